import { MEANINGS, meaningOf, type Meaning } from '../../design/graph/edge-kinds';
import type { DesignNode, FileEdge, Scope } from '../../design/schema';
import { variantOf } from '../../design/schema/kinds';

export type LineStyle = Scope | 'unscoped';

/** What a legend calls each style of line. */
export const LINE_LABELS: Record<LineStyle, string> = {
  private: 'private',
  public: 'public',
  interface: 'interface',
  unscoped: 'no scope',
};

/** The word on each kind of edge. A link is the common case, so it has none. */
const LABELS: Record<Meaning, string> = {
  link: '',
  resources: 'needs',
  generated: 'compiles',
  includes: 'includes',
  holds: 'holds',
  loads: 'loads',
  host: 'calls back',
  tool: 'runs',
  order: 'after',
};

interface EdgeLook {
  meaning?: Meaning;
  line: LineStyle;
  label: string;
  verb: string;
}

export function describeEdge(edge: FileEdge, from: DesignNode, to: DesignNode): EdgeLook {
  const meaning = meaningOf(from, to, edge.kind);
  const { verb, scoped } = meaning ? MEANINGS[meaning] : { verb: 'cannot depend on', scoped: false };
  const line = !scoped
    ? 'unscoped'
    : variantOf(from) === 'interface'
      ? 'interface'
      : (edge.scope ?? 'private');
  return { meaning, line, verb, label: meaning ? LABELS[meaning] : '' };
}

export function edgeSentence(edge: FileEdge, from: DesignNode, to: DesignNode): string {
  return `${from.name} ${describeEdge(edge, from, to).verb} ${to.name}`;
}

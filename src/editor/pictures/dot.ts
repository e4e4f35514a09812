import type { Variant } from '../../design/schema/kinds';
import { LINE_LABELS, type LineStyle } from '../scene/describe-edge';
import type { Scene, SceneItem } from '../scene/scene-items';
import { CYCLE_COLOURS, cycleWord } from './cycle-marks';
import { lineStylesIn } from './legend';
import { contentsOf, numberedIds } from './outline';

const SHAPES: Record<Variant, string> = {
  executable: 'egg',
  test: 'egg',
  plugin: 'tripleoctagon',
  static: 'octagon',
  shared: 'doubleoctagon',
  object: 'hexagon',
  interface: 'pentagon',
  auto: 'octagon',
  resources: 'folder',
  package: 'box3d',
  generator: 'cds',
  step: 'box',
  config: 'note',
};

const STYLES: Record<LineStyle, string> = {
  private: 'solid',
  public: 'bold',
  interface: 'dashed',
  unscoped: 'dotted',
};

/** Graphviz reads backslash codes and HTML entities even inside quotes. */
function quoted(text: string): string {
  return `"${text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ')}"`;
}

function colourOf({ leftOut, severity }: SceneItem): string {
  if (leftOut) return ', color=gray, fontcolor=gray';
  return severity ? `, color=${quoted(CYCLE_COLOURS[severity])}` : '';
}

export function dotText(title: string, scene: Scene): string {
  const [names, contents] = [numberedIds(scene), contentsOf(scene)];
  const boxLines = (parent?: string): string[] =>
    (contents.get(parent) ?? []).flatMap((item) => {
      const id = names.get(item.id);
      if (!('box' in item)) {
        const words = [item.name, item.caption, item.condition && `if ${item.condition}`].filter(Boolean);
        return `${id} [label=${quoted(words.join('\n'))}, shape=${SHAPES[item.variant]}${colourOf(item)}];`;
      }
      const label = `label=${quoted(`${item.name} (${item.count})`)}`;
      if (!item.open) return `${id} [${label}, shape=tab${colourOf(item)}];`;
      // An edge can end only at a node, so a cluster holds an unseen one.
      const inside = [`${label};`, `${id} [shape=point, style=invis];`, ...boxLines(item.id)];
      return [`subgraph cluster_${id} {`, ...inside.map((line) => `  ${line}`), '}'];
    });
  const frames = new Set(scene.groups.flatMap(({ id, open }) => (open ? id : [])));
  const edgeLines = scene.edges.map((edge) => {
    const { from, to, line, label, condition } = edge;
    const words = [label, condition && `if ${condition}`, cycleWord(edge)].filter(Boolean).join('\n');
    const attributes = [
      `style=${STYLES[line]}`,
      words && `label=${quoted(words)}`,
      frames.has(from) && `ltail=cluster_${names.get(from)}`,
      frames.has(to) && `lhead=cluster_${names.get(to)}`,
    ];
    return `${names.get(from)} -> ${names.get(to)} [${attributes.filter(Boolean).join(', ')}${colourOf(edge)}];`;
  });
  const legend = lineStylesIn(scene).map((line) => `${STYLES[line]}: ${LINE_LABELS[line]}`);
  const lines = [
    'rankdir=LR;',
    ...(legend.length > 0 ? [`label=${quoted(legend.join(', '))};`] : []),
    ...(frames.size > 0 ? ['compound=true;'] : []),
    ...boxLines(),
    ...edgeLines,
  ];
  return `digraph ${quoted(title)} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

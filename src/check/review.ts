import type { Fields, Holds } from '../design/field-types';
import { fieldValues, isObject, namedPaths } from '../design/field-values';
import { EDGE_FIELDS, PROJECT_FIELDS } from '../design/fields';
import type { Graph, Node } from '../design/graph';
import { joinPath } from '../design/paths';
import { NODE_FIELDS } from '../design/schema';

/** Something that building the design would run, fetch or compile, and that Targetry did not write. */
export interface ReviewItem {
  kind: 'command' | 'address' | 'code' | 'flag';
  /** The id of the node that brings it, or the project's name. */
  node: string;
  text: string;
  /** For code: its path in the project. */
  path?: string;
}

/** Flags that cannot run a program, load a plugin or pull in a file. */
const HARMLESS_FLAG =
  /^(-[Og]\w*|-W[\w+=-]+|-std=[\w+]+|-m(arch|tune)=[\w-]+|-pedantic|-pthread|-fno-[\w-]+|\/(W\w+|wd\d+|O\w+|EHsc|utf-8|permissive-))$/;
/** A number, a word or one plain string cannot smuggle in a statement. */
const HARMLESS_DEFINE = /^\w+(=([\w.+-]*|"[^"\\]*"))?$/;

function commandLine(command: readonly string[]): string {
  return command.map((word) => (/^[\w{}/.,:=+@-]+$/.test(word) ? word : JSON.stringify(word))).join(' ');
}

type Finding = Omit<ReviewItem, 'node'>;

function toolNames(node: Node): string {
  const tools = node.out.filter((edge) => edge.meaning === 'tool').map((edge) => edge.to.name);
  return tools.join('|') || '{tool}';
}

function flags(texts: string[], harmless: RegExp, prefix = ''): Finding[] {
  return texts.filter((text) => !harmless.test(text)).map((text) => ({ kind: 'flag', text: prefix + text }));
}

/** What the review shows of a field that a node sets, by what the field holds. */
const FINDINGS: Record<Holds, ((texts: string[], node: Node) => Finding[]) | undefined> = {
  text: undefined,
  file: undefined,
  folder: undefined,
  path: undefined,
  same: undefined,
  // codeIn() finds these, on the project and the edges too.
  code: undefined,
  command: (texts, node) => [
    { kind: 'command', text: commandLine(texts).replaceAll('{tool}', () => toolNames(node)) },
  ],
  arguments: (texts, node) => [{ kind: 'command', text: commandLine([node.name, ...texts]) }],
  option: (texts) => flags(texts, HARMLESS_FLAG),
  define: (texts) => flags(texts, HARMLESS_DEFINE, '-D'),
  address: ([address = ''], node) =>
    node.kind === 'package' && node.source === 'fetch'
      ? [{ kind: 'address', text: address === node.git ? `${address} at ${node.tag}` : address }]
      : [],
};

/** Code in full. A property is shown with its name, which decides what its value does. */
function codeIn(fields: Fields, item: object): Finding[] {
  return fieldValues(fields, item)
    .filter(({ field }) => field.holds === 'code')
    .flatMap(({ value, texts }) =>
      isObject(value) ? Object.entries(value).map((entry) => entry.join(' = ')) : texts,
    )
    .filter((text) => text.trim() !== '')
    .map((text) => ({ kind: 'code', text }));
}

export function review(graph: Graph): ReviewItem[] {
  const built = new Set(
    graph.nodes.flatMap((node) => namedPaths(node, 'file').map((path) => joinPath(node.dir, path))),
  );
  // Data is left out, unless it looks like code or some node builds with it.
  const isCode = (path: string): boolean =>
    built.has(path) || /\.(c|cc|cpp|cxx|h|hpp|cmake|sh|bat|cmd|ps1|py|so|dll|dylib|exe)$/i.test(path);
  const ofProject = codeIn(PROJECT_FIELDS, graph.project).map((finding) => ({
    ...finding,
    node: graph.project.name,
  }));
  const ofNodes = graph.nodes.flatMap((node) => {
    const code = [
      ...codeIn(NODE_FIELDS[node.kind], node.written),
      ...node.out.flatMap((edge) => codeIn(EDGE_FIELDS, edge.written)),
    ];
    const settings = fieldValues(NODE_FIELDS[node.kind], node.written).flatMap(({ field, value, texts }) =>
      Array.isArray(value) && value.length === 0 ? [] : (FINDINGS[field.holds]?.(texts, node) ?? []),
    );
    const files = [...node.files.keys()]
      .map((file) => joinPath(node.dir, file))
      .filter((path) => node.kind !== 'resources' || isCode(path))
      .map((path): Finding => ({ kind: 'code', text: path, path }));
    return [...code, ...settings, ...files].map((finding) => ({ ...finding, node: node.id }));
  });
  return [...ofProject, ...ofNodes];
}

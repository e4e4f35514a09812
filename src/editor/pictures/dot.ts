import type { Variant } from '../../design/kinds';
import type { LineStyle } from '../scene/describe-edge';
import type { Scene } from '../scene/scene';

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

export function dotText(title: string, { nodes, edges }: Scene): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const lines = [
    'rankdir=LR',
    ...nodes.map(
      ({ id, name, caption, variant }) =>
        `${names.get(id)} [label=${quoted(`${name}\n${caption}`)}, shape=${SHAPES[variant]}]`,
    ),
    ...edges.map(({ from, to, line, label, condition }) => {
      const words = [label, condition && `if ${condition}`].filter(Boolean).join('\n');
      return `${names.get(from)} -> ${names.get(to)} [style=${STYLES[line]}${words && `, label=${quoted(words)}`}]`;
    }),
  ];
  return `digraph ${quoted(title)} {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}

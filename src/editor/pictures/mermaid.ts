import { MERMAID_SHAPES, mermaidLabel } from '../../generate/repo/mermaid';
import type { Scene } from '../scene/scene-items';
import { CYCLE_COLOURS, cycleWord } from './cycle-marks';
import { contentsOf, numberedIds } from './outline';

export function mermaidText(scene: Scene): string {
  const [ids, contents] = [numberedIds(scene), contentsOf(scene)];
  const boxLines = (parent?: string): string[] =>
    (contents.get(parent) ?? []).flatMap((item) => {
      const id = ids.get(item.id);
      if (!('box' in item)) {
        const [open, close] = MERMAID_SHAPES[item.variant];
        return `${id}${open}${mermaidLabel(item.condition ? `${item.name}, if ${item.condition}` : item.name)}${close}`;
      }
      const box = `${id}[${mermaidLabel(`${item.name}, ${item.count}`)}]`;
      return item.open ? [`subgraph ${box}`, ...boxLines(item.id).map((line) => `  ${line}`), 'end'] : box;
    });
  const edgeLines = scene.edges.map((edge) => {
    const { from, to, line, label, condition } = edge;
    const scope = line === 'public' || line === 'interface' ? line : '';
    const text = [label, scope, condition, cycleWord(edge)].filter(Boolean).join(', ');
    return `${ids.get(from)} ${line === 'unscoped' ? '-.->' : '-->'}${text && `|${mermaidLabel(text)}|`} ${ids.get(to)}`;
  });
  const faded = [...scene.nodes, ...scene.groups].filter(({ leftOut }) => leftOut);
  const styles = [
    ...faded.map(({ id }) => `style ${ids.get(id)} opacity:0.3`),
    ...[...scene.nodes, ...scene.groups].flatMap(({ id, severity }) =>
      severity ? `style ${ids.get(id)} stroke:${CYCLE_COLOURS[severity]},stroke-width:2px` : [],
    ),
  ];
  const lines = [...boxLines(), ...edgeLines, ...styles];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

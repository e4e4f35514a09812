import { FORMAT, type Design } from '../../design/schema';
import { fromFileForm } from '../../design/schema/file-form';

export function emptyDesign(name = 'demo'): Design {
  return { project: { name }, nodes: [], edges: [] };
}

export function exampleDesign(): Design {
  return fromFileForm({
    format: FORMAT,
    project: { name: 'demo' },
    nodes: [
      { kind: 'executable', name: 'app', position: { x: 0, y: 70 } },
      { kind: 'library', name: 'engine', type: 'shared', position: { x: 264, y: 0 } },
      { kind: 'library', name: 'core', position: { x: 528, y: 0 } },
      {
        kind: 'resources',
        name: 'assets',
        position: { x: 264, y: 140 },
        files: { 'hello.txt': 'Hello from a resource file.\n' },
      },
    ],
    edges: [
      { from: 'app', to: 'engine' },
      { from: 'engine', to: 'core' },
      { from: 'app', to: 'assets' },
    ],
  });
}

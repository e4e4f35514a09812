import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolve } from '../../src/design/graph';
import { readDesignData } from '../../src/formats/design-file';
import { cmakeProject } from './import-projects';
import { ROOT } from './targetry';

/** The nodes and edges, one line each. CMake does not know what a package's node was called. */
function outline(file) {
  const { nodes, edges } = resolve(readDesignData(file));
  const name = (node) => (node.kind === 'package' ? node.package : node.name);
  return [
    ...nodes.map((node) => [name(node), node.variant, node.framework, node.mode, node.pgoArgs, node.outputs]),
    ...edges.map(({ from, to, meaning, scope, when }) => [name(from), name(to), meaning, scope, when]),
  ]
    .map((line) => JSON.stringify(line))
    .sort();
}

const example = (name) => JSON.parse(readFileSync(join(ROOT, 'examples', `${name}.json`), 'utf8'));

function generated(design) {
  const project = cmakeProject({});
  project.write('drawn.json', JSON.stringify(design));
  const { status, stderr } = project.targetry(['generate', 'drawn.json', '--out', 'project']);
  expect(status, stderr).toBe(0);
  return project;
}

test('a generated project gives back its nodes and edges from its CMake alone', () => {
  const design = example('orbit');
  design.nodes.push(
    { kind: 'library', name: 'either', type: 'auto' },
    { kind: 'library', name: 'inner', type: 'object' },
    { kind: 'step', name: 'sign', command: ['cmake', '-E', 'true'] },
    { kind: 'package', name: 'kit', source: 'prebuilt', includeDirs: ['include'] },
    { kind: 'package', name: 'zlib', source: 'pkg-config' },
  );
  design.edges.push(
    { from: 'game', to: 'either', when: { config: ['Debug'] } },
    { from: 'platform', to: 'inner' },
    { from: 'game', to: 'sign', when: { config: ['Release'] } },
    { from: 'game', to: 'kit' },
    { from: 'game', to: 'zlib' },
  );
  const project = generated(design);
  rmSync(project.path('project/targetry.json'));
  const imported = project.imported().design;
  expect(outline(imported)).toEqual(outline(design));
  expect(JSON.stringify(imported)).not.toMatch(/targetry cli|_SOURCE_DIR=/);
});

test('a configured header survives an edit to the CMake, or else its loss is a warning', () => {
  const config = { kind: 'config', name: 'config', values: { SIZE: '3' } };
  const project = generated({
    format: 3,
    project: { name: 'sized', language: 'c' },
    nodes: [{ kind: 'executable', name: 'app' }, config],
    edges: [{ from: 'app', to: 'config' }],
  });
  project.write('project/CMakeLists.txt', `${project.read('project/CMakeLists.txt')}# Edited.\n`);
  const { node, edges } = project.imported();
  expect([node('config'), edges('app')]).toEqual([config, ['config private']]);
  rmSync(project.path('project/targetry.json'));
  expect(project.imported().node('config').losses).toHaveLength(1);
});

test('other platforms survive while the CMake is unchanged, and an edit to it shows', () => {
  const design = {
    format: 3,
    project: { name: 'ports', language: 'c' },
    nodes: [
      { kind: 'executable', name: 'app', position: { x: 5, y: 6 } },
      { kind: 'library', name: 'registry' },
    ],
    edges: [{ from: 'app', to: 'registry', when: { platform: ['windows'] } }],
  };
  const project = generated(design);
  expect(project.imported().design).toEqual(design);

  const added = 'add_library(by_hand INTERFACE)\ntarget_link_libraries(app PRIVATE by_hand)\n';
  project.write('project/CMakeLists.txt', project.read('project/CMakeLists.txt') + added);
  const { node, edges, stderr } = project.imported();
  expect(edges('app')).toEqual(['by_hand private']);
  expect(node('app').position).toEqual({ x: 5, y: 6 });
  expect(stderr).toContain('is not what its targetry.json generates');
});

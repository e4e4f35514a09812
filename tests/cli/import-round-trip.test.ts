import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolve } from '../../src/design/graph';
import { FORMAT } from '../../src/design/schema';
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

const PORTS = {
  format: FORMAT,
  project: { name: 'ports', language: 'c', author: 'Ada', license: 'MIT', githubActions: true },
  nodes: [
    {
      kind: 'executable',
      name: 'app',
      id: 'first',
      position: { x: 5, y: 6 },
      note: 'The program.',
      defines: [{ value: 'WIDE', when: { platform: ['windows'] } }, 'LEVEL=1'],
    },
    { kind: 'library', name: 'registry', id: 'by_hand' },
    { kind: 'library', name: 'text', sources: ['src/text.c', 'src/spare.c'] },
  ],
  edges: [{ from: 'first', to: 'by_hand', when: { platform: ['windows'] } }],
};

function edit(project, path, change) {
  project.write(`project/${path}`, change(project.read(`project/${path}`).toString()));
}

test('edits to generated CMake are added to its design, which keeps all that CMake does not show', () => {
  const project = generated(PORTS);
  expect(project.imported().design).toEqual(PORTS);

  const added = 'add_library(by_hand INTERFACE)\ntarget_link_libraries(app PRIVATE by_hand ports::text)\n';
  edit(project, 'CMakeLists.txt', (text) => text + added);
  edit(project, 'apps/app/CMakeLists.txt', (text) => text.replace('LEVEL=1', 'LEVEL=2'));
  edit(project, 'libs/text/CMakeLists.txt', (text) => text.replace('src/spare.c', ''));
  rmSync(project.path('project/libs/text/src/spare.c'));
  const reimport = () => project.run('project', '--out', 'project/targetry.json').stderr;
  expect(reimport()).toContain('Adds the edge from app to text');
  const [app, registry] = PORTS.nodes;
  expect(JSON.parse(project.read('project/targetry.json'))).toEqual({
    ...PORTS,
    nodes: [
      expect.objectContaining({ name: 'by_hand', id: 'by_hand2', type: 'interface' }),
      { ...app, defines: [app.defines[0], 'LEVEL=2'] },
      registry,
      { kind: 'library', name: 'text' },
    ],
    edges: expect.toSatisfy(
      (edges) =>
        edges
          .map(({ to }) => to)
          .sort()
          .join() === 'by_hand,by_hand2,text',
    ),
  });
  expect(reimport()).not.toContain('It is kept');
});

test.each([
  ['', 0],
  ['message(STATUS "extra is on")', 1],
])('a folder that was added by hand and imported, with "%s", updates with status %i', (more, status) => {
  const project = generated(PORTS);
  const script = `# Mine.
add_library(extra STATIC x.c x.h)
target_include_directories(extra PUBLIC \${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(extra PRIVATE A=1)
target_link_libraries(extra PRIVATE text)
${more}`;
  for (const [name, text] of Object.entries({ 'CMakeLists.txt': script, 'x.c': 'int x;', 'x.h': '' }))
    project.write(`project/libs/extra/${name}`, text);
  edit(project, 'CMakeLists.txt', (text) => `${text}add_subdirectory(libs/extra)\n`);
  project.run('project', '--out', 'project/targetry.json');
  expect(project.targetry(['generate', 'project/targetry.json', '--out', 'project']).status).toBe(status);
  expect(project.read(`project/libs/extra/CMakeLists.txt${status ? '' : '.mine'}`).toString()).toBe(script);
  expect(project.targetry(['status', 'project']).status).toBe(status);
});

test('without a record, an import still keeps the licence, notes, ids and positions', () => {
  const project = generated(PORTS);
  rmSync(project.path('project/.targetry'), { recursive: true });
  edit(project, 'apps/app/CMakeLists.txt', (text) => `${text}target_link_libraries(app PRIVATE text)\n`);
  const { design, node, stderr } = project.imported();
  expect(stderr).toContain('is not what its targetry.json generates');
  expect(design.project).toMatchObject(PORTS.project);
  expect(node('app')).toMatchObject({ id: 'first', position: { x: 5, y: 6 }, note: 'The program.' });
  expect(design.edges).toEqual([{ from: 'first', to: 'text' }]);
});

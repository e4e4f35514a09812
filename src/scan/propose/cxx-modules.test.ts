import { expect, test } from 'vitest';
import { problemsOf, sketch } from '../../../tests/support/sketch';
import { sourceTree } from '../../../tests/support/source-tree';
import { withoutFiles } from '../../design/schema/file-form';
import { projectFiles } from '../../generate';
import { scan, withCode } from '..';

const library = (name: string, lines = ''): [string, object] => [
  `static ${name}`,
  {
    sources: [`${name}.cppm`],
    headers: [],
    files: { [`${name}.cppm`]: `export module ${name};\n${lines}\nexport int ${name}() { return 1; }` },
  },
];
const app = (lines: string): [string, object] => [
  'executable app',
  { files: { 'src/main.cpp': `${lines}\nint main() {}` } },
];

// prettier-ignore
test.each([
  [['missing-header'], [app('import geo;'), library('geo')], []],
  [['unused-edge'], [app('// import geo;'), library('geo')], ['app geo']],
  [['include-cycle'], [library('ui', 'import geo;'), library('geo', 'import ui;')], ['ui geo']],
  [[], [app('import ui;'), library('ui', 'import geo;'), library('geo')], ['app ui', 'ui geo']],
  [[], [app('import ui;\nimport geo;'), library('ui', 'export import geo;'), library('geo')], ['app ui', 'ui geo public']],
  [['missing-header'], [app('import ui;\nimport geo;'), library('ui', 'import geo;'), library('geo')], ['app ui', 'ui geo']],
])('imports are checked against the edges: %j', (codes, nodes, edges) => {
  const found = problemsOf(sketch(nodes, edges)).map(({ code }) => code);
  expect(found.filter((code) => code !== 'unused')).toEqual(codes);
});

test('a scan follows imports through partitions and implementation units', async () => {
  const tree = sourceTree({
    'geo/geo.cppm': 'export module geo;\nexport import :area;',
    'geo/area.ixx': 'export module geo:area;\nexport int area();',
    'geo/area.cpp': 'module geo;\nimport units;\nint area() { return unit(); }',
    'units/units.cppm': 'export module units;\nexport int unit() { return 1; }',
    'main.cpp': 'import geo;\nint main() { return area(); }',
  });
  const result = await scan(tree, 'demo');
  const { nodes, edges, project } = result.design;
  expect(edges.map(({ from, to }) => `${from} ${to}`).sort()).toEqual(['demo geo', 'geo units']);
  expect(nodes.find(({ name }) => name === 'geo')).toMatchObject({
    sources: ['area.cpp', 'area.ixx', 'geo.cppm'],
  });
  expect(project.ignore).toBeUndefined();
  expect(problemsOf(await withCode(result, tree, Infinity))).toEqual([]);
});

test('a scan declares a module in a plain source to CMake', async () => {
  const tree = sourceTree({ 'geo/geo.cpp': 'export module geo;', 'main.cpp': 'import geo;\nint main() {}' });
  expect((await scan(tree, 'demo')).design.nodes).toMatchObject([
    { name: 'demo', properties: { CXX_SCAN_FOR_MODULES: 'ON' } },
    { cmake: expect.stringContaining('TYPE CXX_MODULES FILES geo.cpp') },
  ]);
});

test('only a project with a module asks for CMake 3.28 and Ninja, also once its globbed files are left out', () => {
  const build = (files: Record<string, string>) =>
    projectFiles(withoutFiles(sketch([['static core', { glob: true, files }]])))
      .filter(({ path }) => path.startsWith('CMake'))
      .map(({ content }) => content)
      .join();
  expect(build({ 'a.cppm': 'export module a;' })).toMatch(/VERSION 3\.28\)[^]*"generator": "Ninja"/);
  expect(build({ 'a.cpp': '' })).not.toMatch(/3\.28|generator|MODULES/);
});

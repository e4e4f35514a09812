import { describe, expect, test } from 'vitest';
import { problemsOf, sketch } from '../../../tests/support/sketch';
import { regroup } from '../../check/regroup';
import { applyEdits } from '../../design/edits';
import { resolve } from '../../design/graph';
import { copiesFor, fragmentOf } from '../../editor/state/fragment';
import { projectFiles } from '../../generate';
import { relativePath } from '../../util/paths';
import { keepUserCode } from '.';
import { renamePastedCode } from './pasted-code';

const DEMO = sketch(
  ['executable app', 'shared engine', 'static core', 'interface util', 'plugin addon', 'resources assets'],
  ['app engine', 'engine core', 'core util', 'app addon', 'app assets'],
);
const [MAIN, ENGINE, CORE] = [
  'apps/app/src/main.cpp',
  'libs/engine/src/engine.cpp',
  'libs/core/src/core.cpp',
];
const HEADER = 'libs/engine/include/demo/engine.hpp';

const set = (id, patch) => ({ op: 'setNode', id, patch });
const edit = (design, ...edits) => keepUserCode(design, applyEdits(design, edits)).design;
const nodeOf = (design, id) => design.nodes.find((node) => node.id === id);
const textOf = (design, path) => projectFiles(design).find((file) => file.path === path)?.content;
const errorsOf = (design) => problemsOf(design).filter(({ severity }) => severity === 'error');

/** The design after a comment is typed into these starters. */
function edited(design, ...paths) {
  return paths.reduce((now, path) => {
    const file = projectFiles(now).find((each) => each.path === path);
    const { id, dir, written } = resolve(now).byId.get(file.nodes[0]);
    return applyEdits(now, [
      set(id, { files: { ...written.files, [relativePath(dir, path)]: `${file.content}// mine\n` } }),
    ]);
  }, design);
}

test('editing a starter changes no other file', () => {
  const others = (design) =>
    projectFiles(design).filter(({ path }) => ![MAIN, ENGINE, HEADER].includes(path));
  for (const path of [MAIN, ENGINE, HEADER]) {
    expect(others(edited(DEMO, path))).toEqual(others(DEMO));
    for (const other of [MAIN, ENGINE, HEADER].filter((each) => each !== path))
      expect(textOf(edited(DEMO, path), other)).toBe(textOf(DEMO, other));
  }
});

describe('a rename', () => {
  test('keeps only the names that code uses, and gives them up on the way back', () => {
    const renamed = edit(edited(DEMO, MAIN), set('engine', { name: 'motor' }), set('core', { name: 'base' }));
    expect([nodeOf(renamed, 'engine').codeName, nodeOf(renamed, 'core').codeName]).toEqual([
      'engine',
      undefined,
    ]);
    expect(nodeOf(edit(renamed, set('engine', { name: 'engine' })), 'engine')).toEqual(
      nodeOf(DEMO, 'engine'),
    );
  });

  test('through an empty name keeps the name that the code has', () => {
    expect(edit(edited(DEMO, ENGINE), { op: 'setProject', patch: { name: '' } }).project.codeName).toBe(
      'demo',
    );
  });

  test('does not take a comment for a use', () => {
    const design = applyEdits(DEMO, [
      set('app', { files: { 'src/main.cpp': 'int main() {} // demo_core_hello' } }),
    ]);
    expect(nodeOf(edit(design, set('core', { name: 'base' })), 'core').codeName).toBeUndefined();
  });

  test('of the project, a resource folder and a plugin leaves the code as it is, with no error', () => {
    const renamed = edit(
      edited(DEMO, MAIN),
      { op: 'setProject', patch: { name: 'nova' } },
      set('assets', { name: 'data' }),
      set('addon', { name: 'extra' }),
    );
    expect(renamed).toMatchObject({ project: { name: 'nova', codeName: 'demo' } });
    expect([nodeOf(renamed, 'assets').codeName, nodeOf(renamed, 'addon').outputName]).toEqual([
      'assets',
      'addon',
    ]);
    expect(problemsOf(renamed)).toEqual([]);
  });

  test('to a name that another node has kept in code gets another one there', () => {
    const design = edit(
      edit(edited(DEMO, MAIN), set('engine', { name: 'motor' })),
      set('core', { name: 'engine' }),
    );
    expect([nodeOf(design, 'core').codeName, errorsOf(design)]).toEqual(['core', []]);
  });

  test('is followed in the CMake lines of the design', () => {
    const design = applyEdits(DEMO, [
      set('app', {
        cmake:
          'if(DEMO_BUILD_TESTS)\nadd_dependencies(app core) # core\ntarget_link_libraries(app PRIVATE demo::core)\nendif()',
      }),
    ]);
    expect(
      nodeOf(
        edit(design, set('core', { name: 'base' }), { op: 'setProject', patch: { name: 'nova' } }),
        'app',
      ).cmake,
    ).toBe(
      'if(NOVA_BUILD_TESTS)\nadd_dependencies(app base) # core\ntarget_link_libraries(app PRIVATE nova::base)\nendif()',
    );
  });
});

test('a library that is no longer shared keeps its export header, until it is shared again', () => {
  const design = edited(DEMO, HEADER);
  const changed = edit(design, set('engine', { type: undefined }));
  expect([nodeOf(changed, 'engine').exportHeaders, errorsOf(changed)]).toEqual([['engine'], []]);
  expect(nodeOf(edit(changed, set('engine', { type: 'shared' })), 'engine')).toEqual(
    nodeOf(design, 'engine'),
  );
});

test('a function in an edited header is still called when its library becomes shared', () => {
  const design = edit(edited(DEMO, 'libs/util/include/demo/util.hpp'), set('util', { type: 'shared' }));
  expect(textOf(design, CORE)).toContain('demo_util_hello();');
});

test('embedding a folder that the code reads is an error, whose fix takes that back', () => {
  const design = edit(edited(DEMO, MAIN), set('assets', { mode: 'embed' }));
  const [{ code, fixes }] = errorsOf(design);
  expect([code, errorsOf(edit(design, ...fixes[0].edits))]).toEqual(['missing-name', []]);
});

test('a merge keeps the starters around the user’s code as they were, also those of the library that takes it', () => {
  const design = edited(DEMO, CORE);
  const merged = edit(design, ...regroup(design, { from: 'core', to: { id: 'util' } }));
  for (const path of [ENGINE, CORE, 'libs/core/include/demo/core.hpp', 'libs/util/include/demo/util.hpp'])
    expect(textOf(merged, path), path).toBe(textOf(design, path));
  expect(errorsOf(merged)).toEqual([]);
});

test.each([
  [
    'the same design',
    DEMO,
    'libs/engine2/src/engine2.cpp',
    /<demo\/engine2.hpp>[^]*void demo_engine2_hello[^]*\/\/ mine/,
  ],
  [
    'another project',
    sketch(['static core'], [], { name: 'two' }),
    ENGINE,
    /<two\/engine.hpp>[^]*two_core_hello/,
  ],
])('a copy in %s has code with its own names', (_, design, path, text) => {
  const from = edited(DEMO, ENGINE, HEADER);
  const fragment = fragmentOf(from, [nodeOf(from, 'engine')]);
  const nodes = renamePastedCode(design, fragment, copiesFor(design, fragment, () => ({ x: 0, y: 0 })).nodes);
  const pasted = edit(design, { op: 'addNodes', nodes });
  expect(textOf(pasted, path)).toMatch(text);
  const [missingEdge, ...others] = errorsOf(pasted);
  expect([missingEdge.fixes[0].label, others]).toEqual([expect.stringMatching(/^Draw engine2? → core/), []]);
});

test('a copy whose code needs a node that the other project lacks is an error there', () => {
  const [from, design] = [edited(DEMO, ENGINE), sketch([], [], { name: 'two', language: 'c' })];
  const fragment = fragmentOf(from, [nodeOf(from, 'engine')]);
  const nodes = renamePastedCode(design, fragment, copiesFor(design, fragment, () => ({ x: 0, y: 0 })).nodes);
  expect(errorsOf({ ...design, nodes })).toMatchObject([
    { message: expect.stringContaining('"two/core.hpp", which no node has') },
  ]);
});

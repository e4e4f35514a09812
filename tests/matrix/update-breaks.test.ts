// After an update the project builds, or the update has named the file and the cause. CMake is the judge of each.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskTree } from '../../src/cli/disk-tree';
import { diskFolder } from '../../src/cli/write-folder';
import { applyEdits } from '../../src/design/edits';
import { exportedFiles } from '../../src/project/record/record';
import { applyUpdate, planUpdate } from '../../src/project/update';
import { TestFolder } from '../support/memory-folder';
import { Project, sketch } from '../support/project';
import { anyDesign, errorsOf, withoutErrors } from '../support/random-design';

const DEMO = sketch(
  [
    [
      'executable app',
      { defines: ['VALUE=1'], precompile: ['<stdint.h>'], properties: { COMPILE_FLAGS: '-DFLAG=1' } },
    ],
    ['static core', { includeDirs: ['private'] }],
    ['package math', { source: 'system', libraries: ['m'] }],
    'test check',
    'package Threads',
    'resources data',
    ['config config', { values: { LIMIT: '3' }, checks: [{ define: 'HAVE_STDIO_H', header: 'stdio.h' }] }],
    ['package tiny', { source: 'vendored', includeDirs: ['.'], files: { 'tiny.h': '' } }],
    ['executable dump', { when: { option: { TOOLS: true } } }],
  ],
  ['app core', 'core math', 'app Threads', 'app data', 'app config', 'app tiny'],
  {
    language: 'c',
    options: [
      { name: 'TOOLS', default: true },
      { name: 'FAST', default: true },
    ],
  },
);
const [ROOT, MAIN, CORE] = ['CMakeLists.txt', 'apps/app/src/main.c', 'libs/core/src/core.c'];
const set = (id, patch) => ({ op: 'setNode', id, patch });
const remove = (id) => ({ op: 'removeNodes', ids: [id] });
const options = (defaults) => ({
  op: 'setProject',
  patch: { options: Object.entries(defaults).map(([name, on]) => ({ name, default: on })) },
});
const RENAME = set('core', { name: 'engine' });
const ADD_TOOL = { op: 'addNodes', nodes: [{ kind: 'executable', id: 'tool', name: 'tool' }] };
const CALL = {
  [CORE]: 'int real(void) { return 0; }',
  [MAIN]: 'int real(void);\nint f(void) { return real(); }',
};
const usingConfig = (macro) => ({ [MAIN]: `#include <demo/config.h>\nint v = ${macro};` });
const NAMED_AFTER = {
  [ROOT]:
    'add_dependencies(check demo_config demo_data_files demo_tiny)\ntarget_link_libraries(check PRIVATE demo::tiny)',
};
const TOOL = { 'tool.c': '#include <demo/core.h>\nint main(void) { demo_core_hello(); }' };

/** Appends the lines to the files and updates. Gives the notes, and the project. */
async function afterUpdate(lines: Record<string, string>, edit) {
  const files = Object.fromEntries(exportedFiles(DEMO).map(({ path, content }) => [path, content]));
  for (const [path, text] of Object.entries(lines)) files[path] = `${files[path] ?? ''}${text}\n`;
  const project = new Project(files);
  const plan = await planUpdate(applyEdits(DEMO, [edit].flat()), await diskTree(project.source), {
    choose: () => 'design',
  });
  await applyUpdate(plan, diskFolder(project.source));
  return { notes: plan.notes.join('\n'), build: () => project.configure().then(() => project.build()) };
}

// prettier-ignore
test.each([
  ['a define', { [MAIN]: 'int v = VALUE;' }, set('app', { defines: [] }), `the define VALUE. Before you build, look at its use in ${MAIN}`],
  ['an include folder', { 'libs/core/private/p.h': '', [CORE]: '#include "p.h"' }, set('core', { includeDirs: [] }), `${CORE} includes <p.h>`],
  ['a library', { [CORE]: '#include <math.h>\ndouble f(double x) { return cos(x); }' }, remove('math'), `gets m. Before you build, see that your code does without it: ${CORE}`],
  ['a source, on this platform', CALL, set('core', { sources: [{ value: 'src/core.c', when: { platform: ['windows'] } }, 'src/b.c'] }), `${MAIN} uses real of core.c, which app now gets only under a condition`],
  ['a newer standard', { [MAIN]: 'int *restrict p;' }, { op: 'setProject', patch: { cStandard: 90 } }, `nothing newer: ${MAIN}`],
  ['a relative include', { 'libs/core/p.h': '', [MAIN]: '#include "../../../libs/core/p.h"' }, RENAME, `${MAIN} includes <../../../libs/core/p.h>`],
  ['a target in a list', { ...TOOL, [ROOT]: 'add_executable(t tool.c)\ntarget_link_libraries(t PRIVATE "core;m")' }, RENAME, 'It names core,'],
  ['a test', { [ROOT]: 'add_subdirectory(t)', 't/CMakeLists.txt': 'set_property(TEST check PROPERTY TIMEOUT 1)' }, remove('check'), 't/CMakeLists.txt:1: It names check, which is no longer a test'],
  ['a private scope', { 'libs/core/CMakeLists.txt': 'target_compile_options(core PRIVATE -O1)' }, set('core', { type: 'interface' }), 'Give this the scope INTERFACE'],
  ['a way to read resources', { [MAIN]: 'const char* (*dir)(void) = demo_data_dir;' }, set('data', { mode: 'embed' }), `${MAIN}: It uses demo_data_dir, but data is not a copied folder`],
  ['a helper function', { [ROOT]: 'demo_ide_layout(app mine)' }, { op: 'setProject', patch: { ide: false } }, 'It names demo_ide_layout, which is no longer a function'],
  ["a package's target", { [ROOT]: 'target_link_libraries(check PRIVATE Threads::Threads)' }, remove('Threads'), 'It names Threads::Threads,'],
  ['a language', { 't.c': 'int main(void) {}', [ROOT]: 'add_executable(t t.c)' }, { op: 'setProject', patch: { language: 'c++' } }, 'leaves the build, and stays where it is: t.c'],
  ['a file that a module names', { 'libs/core/v.in': '', 'my.cmake': 'configure_file(libs/core/v.in v.h)', [ROOT]: 'include(my.cmake)' }, RENAME, 'my.cmake:1: It names libs/core/v.in'],
  ['a target, on this platform', { [ROOT]: 'target_compile_options(app PRIVATE -O1)' }, set('app', { when: { platform: ['windows'] } }), 'It names app, which is now built only under a condition'],
  ["a target that a test's script names", { 'tests/check/CMakeLists.txt': 'add_dependencies(check app)' }, set('app', { when: { platform: ['windows'] } }), 'It names app, which is now built only under a condition'],
  ['a target, by default', { [ROOT]: 'add_dependencies(app dump)' }, options({ TOOLS: false }), 'It names dump, which is now built only under a condition'],
  ["a resource folder's target", { [ROOT]: 'add_dependencies(check demo_data_files)' }, remove('data'), 'It names demo_data_files, which is no longer a target'],
  ['an option that CMake tests', { [ROOT]: 'if(FAST)\ntarget_compile_definitions(app PRIVATE N=1)\nendif()', [MAIN]: 'int n = N;' }, options({ TOOLS: true }), 'It names FAST, which is no longer set'],
  ["an option's macro", usingConfig('FAST'), options({ TOOLS: true, QUICK: true }), `config no longer has FAST. Before you build, change its use in ${MAIN}`],
  ['a configured value', usingConfig('LIMIT'), set('config', { values: {} }), `config no longer has LIMIT. Before you build, change its use in ${MAIN}`],
  ['a check', usingConfig('HAVE_STDIO_H'), set('config', { checks: [] }), 'config no longer has HAVE_STDIO_H'],
  ["a template's value", { ...usingConfig('SIZE'), 'config/config/c.in': '#define SIZE @LIMIT@' }, set('config', { template: 'c.in', values: {} }), 'no longer has LIMIT. Before you build, change its use in config/config/c.in'],
  ['a precompiled header', { [MAIN]: 'int v = INT32_MAX;' }, set('app', { precompile: [] }), `the precompiled header <stdint.h>. Before you build, see that it does without: ${MAIN}`],
  ['a property', { [MAIN]: 'int v = FLAG;' }, set('app', { properties: {} }), 'no longer gets the property COMPILE_FLAGS -DFLAG=1'],
  ['the extensions', { [MAIN]: 'typeof(int) v;' }, { op: 'setProject', patch: { extensions: false } }, 'no longer gets the language extensions'],
  ["a test's program", { 'tests/check/CMakeLists.txt': 'target_compile_options(check PRIVATE -O1)' }, [set('check', { command: ['cmake', '-E', 'true'] }), { op: 'addEdges', edges: [{ from: 'check', to: 'core' }] }], 'check only runs commands'],
  ['the order of two scripts', { 'apps/app/CMakeLists.txt': 'target_compile_options(core PRIVATE -O1)\nadd_custom_command(TARGET core POST_BUILD COMMAND true)' }, RENAME, 'the target engine, which is made in another folder'],
  ['a link step', { 'libs/core/CMakeLists.txt': 'add_custom_command(TARGET core POST_BUILD COMMAND true)' }, set('core', { type: 'object' }), 'core is never linked'],
  ['a whole export', { [ROOT]: 'add_library(mine INTERFACE)\ntarget_link_libraries(core PRIVATE mine)' }, RENAME, 'Write $<BUILD_INTERFACE:mine>'],
  ['the only main', { [MAIN]: '', 'apps/app/old.c': 'int main(void) {}' }, set('app', { sources: ['src/main.c', 'old.c'] }), `gets main from each of ${MAIN}, apps/app/old.c`],
  ['a name of its own', { [ROOT]: 'function(f n)\nadd_custom_target(${n})\nendfunction()\nf(tool)' }, ADD_TOOL, 'tool is added here and at apps/tool/CMakeLists.txt:1'],
])('an update says so when it breaks the build by taking away %s', async (_, lines, edit, note) => {
  const { notes, build } = await afterUpdate(lines, edit);
  expect(notes).toContain(note);
  await expect(build()).rejects.toThrow();
});

// prettier-ignore
test.each([
  ["a renamed library's header in a target of the user's", { ...TOOL, [ROOT]: 'add_executable(t tool.c)\ntarget_link_libraries(t PRIVATE core)' }, RENAME],
  ["a renamed test's properties", { 'tests/check/CMakeLists.txt': 'set_tests_properties(check PROPERTIES TIMEOUT 9)' }, set('check', { name: 'other' })],
  ["a renamed header's target", NAMED_AFTER, set('config', { name: 'settings' })],
  ["a renamed resource folder's target", NAMED_AFTER, set('data', { name: 'assets' })],
  ["a renamed package's target", NAMED_AFTER, set('tiny', { name: 'small' })],
  ["the targets of a renamed project", NAMED_AFTER, { op: 'setProject', patch: { name: 'nova' } }],
  ['a guarded use of a target that is now off', { [ROOT]: 'if(TOOLS)\nadd_dependencies(app dump)\nendif()' }, options({ TOOLS: false })],
  ['a template that takes over a macro', { ...usingConfig('sizeof DEMO_VERSION'), 'config/config/c.in': '#define DEMO_VERSION "@PROJECT_VERSION@"' }, set('config', { template: 'c.in' })],
  ['a folder that another script adds already', { [ROOT]: 'add_subdirectory(apps)', 'apps/CMakeLists.txt': 'add_subdirectory(tool)', 'apps/tool/CMakeLists.txt': '' }, ADD_TOOL],
  ['a condition on a program', CALL, set('app', { when: { platform: ['linux'] } })],
  ['a function that a shared library would hide', CALL, set('core', { type: 'shared' })],
  ['a source that was rewritten under another name', { 'libs/core/src/impl.c': 'int mine;' }, set('core', { sources: ['src/impl.c'] })],
])('a project builds, with no warning from the update, with %s', async (_, lines, edit) => {
  const { notes, build } = await afterUpdate(lines, edit);
  expect(notes).not.toMatch(/before you build/i);
  await build();
});

test('an update finds no fault in generated CMake when conditions and names change', async () => {
  let updates = 0;
  for (const [index, drawn] of fc
    .sample(anyDesign, { seed: 1, numRuns: Number(process.env.TARGETRY_COUNT ?? 8) })
    .entries()) {
    const design = withoutErrors(drawn);
    const { id } = design.nodes[index % design.nodes.length];
    const flipped = design.project.options?.map((option) => ({ ...option, default: !option.default }));
    for (const edit of [
      set(id, { when: { platform: ['windows'] } }),
      set(id, { name: 'renamed' }),
      { op: 'setProject', patch: { name: 'other', options: flipped } },
    ]) {
      const next = applyEdits(design, [edit]);
      if (errorsOf(next).length > 0) continue;
      updates++;
      const { notes } = await TestFolder.of(design).plan(next);
      expect
        .soft(
          notes.filter((note) => /It names|no longer has|only runs/.test(note)),
          `design ${index}`,
        )
        .toEqual([]);
    }
  }
  expect(updates).toBeGreaterThan(8);
});

import { expect, test } from 'vitest';
import {
  APP,
  CORE,
  MAIN,
  ROOT,
  SOURCE,
  append,
  edited,
  remove,
  replace,
  set,
  statusOf,
  write,
} from '../../../tests/support/hand-edits';
import { TestFolder } from '../../../tests/support/memory-folder';
import { EXAMPLE_NAMES, example } from '../../../tests/support/project';
import { sketch } from '../../../tests/support/sketch';
import { projectStatus } from '.';

test.each(EXAMPLE_NAMES)('finds nothing in the example %s, with a comment in each script', async (name) => {
  const folder = TestFolder.of(example(name));
  for (const path of folder.files.keys())
    if (path.endsWith('CMakeLists.txt')) folder.append(path, '# mine\n');
  expect(await statusOf(folder)).toEqual([]);
});

test.each([
  ['no edit'],
  [
    'a flag and a system library',
    append(APP, 'target_compile_options(app PRIVATE -O1)\ntarget_link_libraries(app PRIVATE m)'),
  ],
  ['another layout', replace(APP, /\(/g, ' (\n  '), replace(APP, 'demo::core', '"core"')],
  [
    'sources in a variable',
    replace(APP, 'src/main.cpp', '${all}'),
    replace(APP, /^/, 'set(all ./src/main.cpp)\n'),
  ],
  ['a custom target', append(ROOT, 'add_custom_target(docs COMMAND doxygen)')],
  [
    'a link through a macro',
    replace(APP, /target_link_libraries\(app PRIVATE (.*)\)/, 'use(app $1)'),
    replace(ROOT, /^/, 'macro(use target)\ntarget_link_libraries(${target} PRIVATE ${ARGN})\nendmacro()\n'),
  ],
  [
    'a source for each system',
    write('libs/core/os_Plan9.c', ''),
    append(CORE, 'target_sources(core PRIVATE os_${CMAKE_SYSTEM_NAME}.c)'),
  ],
  ['a guarded second add', append(ROOT, 'if(NOT TARGET core)\nadd_subdirectory(libs/core)\nendif()')],
  [
    'a function that returns early',
    append(
      ROOT,
      'function(once)\nif(TARGET y)\nreturn()\nendif()\nadd_custom_target(y)\nendfunction()\nonce()\nonce()',
    ),
  ],
  ['a deleted README', remove('README.md')],
  ['a source that another includes', write('apps/app/src/table.c', ''), append(MAIN, '#include "table.c"')],
  ['a build tree', write('out/CMakeCache.txt', ''), write('out/a.c', '')],
])('finds nothing in %s', async (_, ...edits) => {
  expect(await statusOf(edited(...edits))).toEqual([]);
});

test.each([
  [`changed-target ${CORE}`, replace(CORE, 'STATIC', 'SHARED')],
  [`changed-link ${APP}`, replace(APP, 'demo::core', '')],
  [`changed-link ${APP}`, append(APP, 'target_link_libraries(app PRIVATE util)')],
  [`changed-link ${CORE}`, replace(CORE, /PRIVATE(\s+demo::util)/, 'PUBLIC$1')],
  [`changed-source ${ROOT}`, write('x.c', ''), append(ROOT, 'target_sources(app PRIVATE x.c)')],
  [`changed-setting ${ROOT}`, replace(ROOT, '0.1.0', '3.0')],
  [`changed-target ${ROOT}`, replace(ROOT, 'add_subdirectory(apps/app)', '')],
  [
    'added-target t/CMakeLists.txt',
    write('t/t.c', ''),
    write('t/CMakeLists.txt', 'add_executable(t t.c)'),
    append(ROOT, 'add_subdirectory(t)'),
  ],
  [`missing-file ${SOURCE}`, remove(SOURCE)],
  [`missing-file ${CORE}`, remove(CORE)],
  ['unbuilt-source libs/core/src/more.cpp', write('libs/core/src/more.cpp', '')],
  [`conflict-markers ${MAIN}`, append(MAIN, '<<<<<<< a\n=======\n>>>>>>> b')],
  ['conflict-markers targetry.json', append('targetry.json', '<<<<<<< a\n=======\n>>>>>>> b')],
  [`cmake-syntax ${CORE}`, append(CORE, 'if(A)')],
  [`added-twice ${ROOT}`, append(ROOT, 'add_subdirectory(libs/core)')],
  [`unknown-target ${APP}`, append(APP, 'target_link_libraries(app PRIVATE demo::old)')],
  [`unknown-target ${ROOT}`, append(ROOT, 'target_compile_options(old PRIVATE -O1)')],
  [
    `added-target ${ROOT}`,
    write('t.c', ''),
    append(ROOT, 'function(tool name)\nadd_executable(${name} ${name}.c)\nendfunction()\ntool(t)'),
  ],
  [
    `private-include libs/core/include/demo/core.hpp`,
    append('libs/core/include/demo/core.hpp', '#include <demo/util.hpp>'),
  ],
  ['update-pending targetry.json', replace('targetry.json', /"core"/g, '"engine"')],
  [`mixed-link-styles ${APP}`, append(APP, 'target_link_libraries(app m)')],
  [
    `moved-file ${MAIN}`,
    (folder) => folder.move(MAIN, 'apps/app/main.cpp'),
    replace(APP, 'src/main', 'main'),
  ],
  ['update-pending targetry.json', replace('targetry.json', '"name": "app"', '$&, "note": "New."')],
])('finds %s', async (expected, ...edits) => {
  expect(await statusOf(edited(...edits))).toEqual([expected]);
});

test("takes what the design's own CMake lines add for part of the design", async () => {
  const folder = TestFolder.of(set('app', { cmake: 'add_subdirectory(extra)' }));
  folder.files.set('apps/app/extra/CMakeLists.txt', 'add_executable(t t.c)\n').set('apps/app/extra/t.c', '');
  expect(await statusOf(folder)).toEqual([]);
});

test('finds an include with no edge', async () => {
  const [found, ...others] = await projectStatus(edited(append(MAIN, '#include <demo/util.hpp>')).tree());
  expect([found, others]).toMatchObject([
    { path: MAIN, message: expect.stringContaining('Draw app → util') },
    [],
  ]);
});

const CONFIG = 'cmake/config/config.cmake';
const CONFIGURED = sketch(
  [
    ['executable app', { when: { option: { APP: true } } }],
    'static core',
    ['config config', { values: { LIMIT: '3' }, checks: [{ define: 'HAVE_IO', header: 'io.h' }] }],
  ],
  ['app core', 'app config'],
  { options: [{ name: 'APP', default: true }] },
);

// prettier-ignore
test.each([
  [ROOT, '"" ON', '"Build the program" TRUE', undefined],
  [ROOT, 'add_subdirectory(libs/core)', 'if(NOT TARGET core)\n$&\nendif()', undefined],
  [CONFIG, '#pragma once', '$&\n#define MINE 1', undefined],
  [ROOT, '"" ON', '"" OFF', 'option(APP "" ON), which is changed'],
  [ROOT, 'if(APP)', 'if(NOT APP)', 'config is built under if(NOT APP) here, and under if(APP) in the design'],
  [ROOT, 'add_subdirectory(libs/core)', 'if(WIN32)\n$&\nendif()', 'core is built under if(WIN32) here, and always'],
  [CORE, 'demo::core ALIAS', 'demo::base ALIAS', 'core has the alias demo::core, and here it does not'],
  [CONFIG, '"3"', '4', 'set(LIMIT 3), which is changed'],
  [CONFIG, 'io.h', 'stdio.h', 'check_include_files(io.h HAVE_IO LANGUAGE CXX), which is missing'],
  [CONFIG, '#define LIMIT @LIMIT@', '', '#define LIMIT @LIMIT@, which is changed'],
])('compares options, conditions and configured headers: in %s, %j becomes %j', async (path, from, to, words) => {
  const folder = TestFolder.of(CONFIGURED);
  expect(folder.text(path)).toContain(from);
  replace(path, from, to)(folder);
  expect(await projectStatus(folder.tree())).toMatchObject(words ? [{ path, message: expect.stringContaining(words) }] : []);
});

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
} from '../../tests/support/hand-edits';
import { TestFolder } from '../../tests/support/memory-folder';
import { EXAMPLE_NAMES, example } from '../../tests/support/project';
import { sketch } from '../../tests/support/sketch';
import { writeDesign } from '../design/schema/print-json';
import { toContent } from '../util/content';
import { RECORD_FILE } from './record/record';
import { projectStatus } from './status';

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
  [`changed-setting ${ROOT}`, replace(ROOT, '0.1.0', '3.0'), remove(RECORD_FILE)],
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

test('finds each include of a library that depends on the includer', async () => {
  const folder = TestFolder.of(sketch(['static top', 'static mid', 'static low'], ['top mid', 'mid low']));
  const sources = ['libs/low/src/low.cpp', 'libs/mid/src/mid.cpp'];
  for (const path of sources) folder.append(path, '#include <demo/top.hpp>\n');
  expect(await projectStatus(folder.tree())).toMatchObject(
    sources.map((path) => ({
      code: 'missing-header',
      path,
      message: expect.stringContaining('close a cycle'),
    })),
  );
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each: string) => each.codePointAt(0)).buffer);

test.each([
  [CORE, 'UTF-16', (text) => utf16(`\uFEFF${text}`)],
  [CORE, 'UTF-16', (text) => utf16(text).swap16()],
  [ROOT, 'UTF-32', (text) => utf32(`\uFEFF${text}`)],
  ['CMakePresets.json', 'UTF-16', utf16],
  [SOURCE, 'UTF-16', (text) => utf16(`\uFEFF${text}`)],
  ['libs/core/include/demo/core.hpp', 'UTF-16', (text) => utf16(`\uFEFF${text}`)],
])('says that %s is saved as %s', async (path, name, encode) => {
  const folder = edited((each) => each.files.set(path, toContent(encode(each.text(path)))));
  expect(await projectStatus(folder.tree())).toMatchObject([
    { path, message: expect.stringContaining(`saved as ${name}`) },
  ]);
});

// prettier-ignore
test.each([
  [{ configurePresets: [{ name: 'me', inherits: ['debug', 'more'] }, { name: 'more' }] }, undefined],
  [{ include: ['../elsewhere.json'], configurePresets: [{ name: 'me', inherits: 'base' }] }, undefined],
  [{ include: ['CMakePresets.json'] }, undefined],
  [{ configurePresets: [{ name: 'me', inherits: 'base' }] }, 'needs the configure preset "base"'],
  [{ buildPresets: [{ name: 'me', configurePreset: 'base' }] }, 'needs the configure preset "base"'],
  [{ workflowPresets: [{ name: 'me', steps: [{ type: 'test', name: 'ci' }] }] }, 'needs the test preset "ci"'],
  [{ configurePresets: [{ name: 'debug' }] }, '"debug" is in CMakePresets.json too'],
])('checks the user presets %j', async (presets, words) => {
  const folder = edited(write('CMakeUserPresets.json', JSON.stringify({ version: 6, ...presets })));
  expect(await projectStatus(folder.tree())).toMatchObject(words ? [{ code: 'user-presets', message: expect.stringContaining(words) }] : []);
});

const BY_HAND = `project(demo C)
add_library(geo STATIC geo.c)
if(WITH_IO)
add_library(io STATIC io.c)
endif()
add_executable(\${PROJECT_NAME} main.c)
target_link_libraries(demo geo)
`;
const IMPORTED = sketch(
  [
    ['executable demo', { dir: '.', sources: ['main.c'] }],
    ['static geo', { dir: '.', sources: ['geo.c'], headers: [] }],
    ['static io', { dir: '.', sources: ['io.c'], headers: [] }],
  ],
  ['demo geo'],
  { language: 'c', ownSources: true },
);

test.each([
  [[], replace(ROOT, 'demo geo', 'demo PUBLIC geo m')],
  [[], replace(ROOT, 'demo geo', 'demo ${FOUND_ELSEWHERE}')],
  [[], append(ROOT, 'if(WIN32)\nadd_library(more STATIC io.c)\ntarget_link_libraries(geo io)\nendif()')],
  [['added-target'], append(ROOT, 'if(WITH_IO)\nadd_library(more STATIC io.c)\nendif()')],
  [['added-target'], append(ROOT, 'add_library(more STATIC io.c)')],
  [['changed-target'], replace(ROOT, 'geo STATIC', 'geo SHARED')],
  [['changed-target'], replace(ROOT, 'add_library(io STATIC io.c)', '')],
  [['changed-link'], append(ROOT, 'target_link_libraries(geo io)')],
  [['changed-link'], replace(ROOT, 'demo geo', 'demo m')],
  [['changed-source'], replace(ROOT, 'geo.c', 'geo.c io.c')],
  [['changed-source', 'changed-source'], replace(ROOT, 'geo.c', 'io.c')],
])('finds %j in CMake that Targetry did not write (%#)', async (codes, edit) => {
  const sources = ['main.c', 'geo.c', 'io.c'].map((path) => [path, '']);
  const folder = new TestFolder([[ROOT, BY_HAND], ['targetry.json', writeDesign(IMPORTED)], ...sources]);
  edit(folder);
  expect(await statusOf(folder)).toEqual(codes.map((code) => `${code} ${ROOT}`));
});

const CONFIG = 'cmake/config/config.cmake';
const CONFIGURED = sketch(
  [
    ['executable app', { when: { option: { APP: true } } }],
    ['static core', { sources: [{ value: 'src/core.cpp', defines: ['FAST=1'] }] }],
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
  [CORE, 'FAST=1', 'FAST=2', 'COMPILE_DEFINITIONS FAST=1), which is changed'],
  [CONFIG, '"3"', '4', 'set(LIMIT 3), which is changed'],
  [CONFIG, 'io.h', 'stdio.h', 'check_include_files(io.h HAVE_IO LANGUAGE CXX), which is missing'],
  [CONFIG, '#define LIMIT @LIMIT@', '', '#define LIMIT @LIMIT@, which is changed'],
])('compares options, conditions and configured headers: in %s, %j becomes %j', async (path, from, to, words) => {
  const folder = TestFolder.of(CONFIGURED);
  expect(folder.text(path)).toContain(from);
  replace(path, from, to)(folder);
  expect(await projectStatus(folder.tree())).toMatchObject(words ? [{ path, message: expect.stringContaining(words) }] : []);
});

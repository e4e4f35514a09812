import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readLink } from '../../src/formats/link';
import { HEAD, cmakeProject, describeImports } from './import-projects';
import { BIN, expectApp } from './targetry';

/** With no language, CMake has no compiler to test and is quick. */
const bare = (code = 'add_library(only INTERFACE)') => `${HEAD}project(bare NONE)\n${code}\n`;

describeImports('cmake');

test('leaves the tree as it was, even if the project writes into it, and cleans up', () => {
  const project = cmakeProject({
    'conf.h': 'original',
    'version.h': 'original',
    'CMakeLists.txt': bare(`file(RENAME \${CMAKE_SOURCE_DIR}/conf.h \${CMAKE_SOURCE_DIR}/conf.h.included)
file(WRITE \${CMAKE_SOURCE_DIR}/linked.h changed)
file(WRITE \${CMAKE_SOURCE_DIR}/build/made.h new)
execute_process(COMMAND \${CMAKE_COMMAND} -E touch new.txt WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})
execute_process(COMMAND git describe --tags OUTPUT_VARIABLE tag OUTPUT_STRIP_TRAILING_WHITESPACE
  WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})
execute_process(COMMAND git tag written WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})
add_library(\${tag} INTERFACE)`),
  });
  project.write('project/build/CMakeCache.txt', `CMAKE_HOME_DIRECTORY:INTERNAL=${project.path('project')}\n`);
  symlinkSync(project.path('project/version.h'), project.path('project/linked.h'));
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [
    ['init', '-q'],
    ['commit', '-q', '--allow-empty', '-m', 'Start'],
    ['tag', 'v7'],
  ])
    execFileSync('git', [...identity, ...args], { cwd: project.path('project') });
  const before = project.filesIn('project');
  const { node, stderr } = project.imported();
  expect(stderr).toContain("This runs the project's CMake code.");
  expect(node('v7')).toBeDefined();
  expect(project.filesIn('project')).toEqual(before);
  expect(readdirSync(project.path('tmp'))).toEqual(['.keep']);

  expect(project.run('project', '--out', 'design.json', '--in-place').status).toBe(0);
  expect(existsSync(project.path('project/new.txt'))).toBe(true);
});

test('starts the paths higher up when the sources lie above the top CMakeLists.txt', () => {
  const project = cmakeProject({
    '': 'lib/pack.c',
    'build/cmake/CMakeLists.txt': `${HEAD}project(pack C)\nadd_library(pack ../../lib/pack.c)\n`,
  });
  expect(project.imported('project/build/cmake').node('pack')).toMatchObject({
    dir: '.',
    sources: ['lib/pack.c'],
  });
});

test("passes arguments on, and leaves the project's own hooks and policies alone", () => {
  const project = cmakeProject({
    'hook.cmake': 'add_library(hooked INTERFACE)',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.10)
set(CMAKE_PROJECT_TOP_LEVEL_INCLUDES hook.cmake)
project(bare NONE)
cmake_policy(GET CMP0077 state)
add_library(\${WANTED}\${state} INTERFACE)`,
  });
  const { design } = project.imported('project', '-D', 'WANTED=chosen');
  expect(design.nodes.map(({ name }) => name)).toEqual(['hooked', 'chosen']);
});

test("gives CMake's own message, with the project's own paths, and keeps the earlier design", () => {
  const project = cmakeProject({
    'CMakeLists.txt': bare('message(FATAL_ERROR "No ${CMAKE_SOURCE_DIR}/sdk")'),
  });
  const before = project.read('demo.json');
  const { status, stdout, stderr } = project.run('project', '--out', 'demo.json');
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain('CMake Error at CMakeLists.txt:3 (message):');
  expect(stderr).toMatch(/No\s+\S*\/targetry\s+cli\s+\w+\/project\/sdk/);
  expect(stderr).not.toContain('targetry-import-');
  expect(project.read('demo.json')).toEqual(before);
  expect(readdirSync(project.path('tmp'))).toEqual(['.keep']);
});

test('keeps the positions of the design that it replaces', () => {
  const project = cmakeProject({ 'CMakeLists.txt': bare('add_library(app INTERFACE)') });
  expect(project.run('project', '--out', 'demo.json').status).toBe(0);
  expect(JSON.parse(project.read('demo.json')).nodes).toMatchObject([
    { kind: 'library', name: 'app', position: { x: 10, y: -20 } },
  ]);
});

test('keeps a copy of each design that it replaces, and never overwrites a copy', () => {
  const project = cmakeProject({ 'CMakeLists.txt': bare() });
  const run = () => project.run('project', '--out', 'demo.json').stderr;
  const before = project.read('demo.json');
  project.write('demo.old.json', 'an older copy');
  expect(run()).toContain('demo.json is replaced. It is kept as demo.old2.json.');
  expect(run()).not.toContain('It is kept');
  const design = JSON.parse(project.read('demo.json'));
  design.nodes[0].defines = ['MINE'];
  project.write('demo.json', JSON.stringify(design));
  expect(run()).toContain('It is kept as demo.old3.json.');
  expect(JSON.parse(project.read('demo.old3.json'))).toEqual(design);
  expect(project.read('demo.old2.json')).toEqual(before);
  expect(project.read('demo.old.json').toString()).toBe('an older copy');
});

test.each([
  [[], 'needs a SOURCE_DIR'],
  [['project'], 'needs --out FILE'],
  [['missing', '-o', 'x.json'], 'missing: no such file'],
  [['tmp', '-o', 'x.json'], 'has no CMakeLists.txt'],
  [['project/CMakeLists.txt', '-o', 'x.json'], 'Name the folder'],
  [['project', 'more', '-o', 'x.json'], 'after --'],
  [['project', '-o', 'project/CMakeLists.txt'], 'is not a design'],
  [['project', '-o', 'x.json', '--', '-B', 'project/build'], '-B cannot be passed'],
])('refuses import %j', (args, message) => {
  const project = cmakeProject({ 'CMakeLists.txt': bare() });
  expect(project.run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(project.filesIn('project')).toEqual({ 'CMakeLists.txt': bare() });
});

test('says so when there is no CMake', () => {
  const project = cmakeProject({ 'CMakeLists.txt': bare() }, 'no-such-cmake');
  expect(project.run('project', '--out', 'x.json').stderr).toContain(
    'no-such-cmake was not found. Install CMake',
  );
});

function start(project, ...args) {
  const child = spawn(process.execPath, [BIN, 'import', 'project', ...args], {
    cwd: project.dir,
    env: project.env,
  });
  onTestFinished(() => void child.kill());
  return child;
}

test('cleans up when it is interrupted', async () => {
  const project = cmakeProject({
    'CMakeLists.txt': bare(
      'file(TOUCH "${MARK}")\nwhile(TRUE)\nexecute_process(COMMAND sleep 0.1)\nendwhile()',
    ),
  });
  const child = start(project, '--out', 'x.json', '--', `-DMARK=${project.path('running')}`);
  await vi.waitUntil(() => existsSync(project.path('running')), 60_000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(readdirSync(project.path('tmp'))).toEqual(['.keep']);
});

test('--open serves the editor, at an address that leads to the design', async () => {
  const child = start(cmakeProject({ 'CMakeLists.txt': bare() }), '--open', '--port', '0');
  const { value: address } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  const [, link] = /url=([^"]+)"/.exec(await (await fetch(address)).text());
  expect(readLink(link).nodes).toMatchObject([{ name: 'only', type: 'interface' }]);
  await expectApp(new URL(link, address).href);
});

test('reads the output of cmake --graphviz', () => {
  const project = cmakeProject({
    '': 'a.c',
    'CMakeLists.txt': `${HEAD}project(drawn C)
find_package(ZLIB)
add_executable(app a.c)
add_library(core SHARED a.c)
add_library(drawn::core ALIAS core)
add_library(util STATIC a.c)
add_library(api INTERFACE)
add_library(addon MODULE a.c)
add_dependencies(app addon)
target_link_libraries(app PRIVATE drawn::core)
target_link_libraries(core PUBLIC util PRIVATE ZLIB::ZLIB m INTERFACE api)`,
  });
  execFileSync('cmake', ['-S', 'project', '-B', 'build', '-GNinja', '--graphviz=drawn.dot'], {
    cwd: project.dir,
  });
  const { design, node, edges, stderr } = project.imported('drawn.dot');
  expect(design.project.name).toBe('drawn');
  expect(design.nodes.map(({ name, kind, type }) => `${name} ${type ?? kind}`).sort()).toEqual([
    'ZLIB package',
    'addon plugin',
    'api interface',
    'app executable',
    'core shared',
    'util library',
  ]);
  expect(edges('app')).toEqual(['addon order', 'core private']);
  expect(edges('core')).toEqual(['ZLIB private', 'api interface', 'util public']);
  expect(node('core').note).toBe('Also links: m');
  expect(stderr).toContain('A Graphviz file has no sources');
});

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn } from '../support/installed';
import { Project, sketch } from '../support/project';
import { run } from '../support/run';
import { label, type Toolchain } from '../support/toolchain';

const C = { language: 'c' } as const;

/** A library in the manner of many real ones: old policies, tests that are always on, and no package file. */
const OUTSIDE = {
  'build/cmake/CMakeLists.txt': `cmake_minimum_required(VERSION 3.10)
project(outside C)
option(OUTSIDE_DOCS "" ON)
set(OUTSIDE_WORD default CACHE STRING "")
include(CTest)
if(OUTSIDE_DOCS OR BUILD_TESTING)
  message(FATAL_ERROR "Some tool is missing.")
endif()
set(CMAKE_BUILD_TYPE MinSizeRel CACHE STRING "" FORCE)
find_package(Threads REQUIRED)
add_library(base STATIC ../../base.c)
target_compile_definitions(base PRIVATE "WORD=\\"\${OUTSIDE_WORD}\\"")
add_library(outside STATIC ../../outside.c)
add_library(outside::outside ALIAS outside)
target_link_libraries(outside PRIVATE base Threads::Threads)
target_include_directories(outside PUBLIC ../../include)
target_compile_definitions(outside PUBLIC $<$<COMPILE_LANGUAGE:C>:OUTSIDE_READY>)
add_executable(broken ../../broken.c)
enable_testing()
add_test(NAME theirs COMMAND broken)
install(TARGETS broken outside)
`,
  'include/outside.h': '#ifdef OUTSIDE_READY\nconst char* outside(void);\n#endif\n',
  'base.c': 'const char* base(void) { return WORD; }\n',
  'outside.c': 'const char* base(void);\nconst char* outside(void) { return base(); }\n',
  'broken.c': '#error Nothing of ours needs this.\n',
};
const SETTINGS = { subdir: 'build/cmake', options: { OUTSIDE_DOCS: 'OFF', OUTSIDE_WORD: 'ours' } };

const PLAIN = {
  'CMakeLists.txt': 'message(FATAL_ERROR "The design lists the sources instead.")\n',
  'api/plain.h': 'const char* plain(void);\n',
  'src/plain.c': 'const char* plain(void) { return "plain"; }\n',
};
const LISTED = { sources: ['src/plain.c'], includeDirs: ['api'] };

const MAIN = `#include <outside.h>
#include <plain.h>
#include <stdio.h>
int main(void) { printf("%s %s", outside(), plain()); }
`;

async function fetched(files: Record<string, string>) {
  const { root, source } = new Project(files);
  await run('tar', ['czf', '../all.tar.gz', '.'], { cwd: source });
  const archive = join(root, 'all.tar.gz');
  const sha256 = createHash('sha256').update(readFileSync(archive)).digest('hex');
  return { source: 'fetch', url: `file://${encodeURI(archive)}`, sha256 };
}

const vendored = (files: Record<string, string>) => ({ source: 'vendored', files });

export function subprojectsSuite(toolchain: Toolchain) {
  describe.concurrent(`fetched and vendored packages (${label(toolchain)})`, () => {
    const ways = [
      ['fetched', fetched],
      ['vendored', vendored],
    ] as const;

    test.for(ways)('a %s one gets its options, and brings no tests and no install', async ([, bring]) => {
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': MAIN } }],
          'test ours',
          ['package outside', { ...(await bring(OUTSIDE)), ...SETTINGS }],
          ['package plain', { ...(await bring(PLAIN)), ...LISTED }],
        ],
        ['app outside', 'app plain'],
        C,
      );
      const project = Project.of(design, toolchain);
      await project.configure();
      // The package's own cache entries must not win the second time.
      await project.configure();
      expect(readFileSync(join(project.binary, 'CMakeCache.txt'), 'utf8')).not.toContain('=MinSizeRel');
      await project.build();
      expect(await project.run('app')).toBe('ours plain');
      expect(await project.ctest()).toMatch(/100% tests passed.* out of 1\n/);
      const installed = filesIn(await project.install()).filter((path) => !path.endsWith('.dll'));
      expect(installed).toEqual([project.isWindows ? 'bin/app.exe' : 'bin/app']);

      project.replace('CMakeLists.txt', 'TARGETS outside::outside', 'TARGETS outsyde');
      await expect(project.configure()).rejects.toThrow('The package outside has no target called outsyde');
    });

    test.for(ways)(
      'an installed library can pass on a %s one that has no package file',
      async ([, bring]) => {
        const files = { ...OUTSIDE, 'broken.c': 'int main(void) { return 0; }\n' };
        const design = sketch(
          [
            'static core',
            ['package outside', { ...(await bring(files)), ...SETTINGS }],
            ['package plain', { ...(await bring(PLAIN)), ...LISTED }],
          ],
          ['core outside public', 'core plain public'],
          { ...C, pkgConfig: true },
        );
        const project = await Project.built(design, toolchain);
        const prefix = await project.install();
        project.deleteTrees();
        const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::core', MAIN, toolchain, 'C');
        await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
        await consumer.build();
        expect(await consumer.run('consumer')).toBe('ours plain');
        if (project.isWindows) return;
        const compile = 'eval cc main.c $(pkg-config --cflags --libs core) && ./a.out';
        const env = { PKG_CONFIG_PATH: join(prefix, 'lib/pkgconfig') };
        expect(await run('sh', ['-c', compile], { cwd: consumer.source, env })).toBe('ours plain');
      },
    );

    test('a shared library keeps a private one to itself', async () => {
      const core = '#include <outside.h>\nconst char* word(void) { return outside(); }\n';
      const design = sketch(
        [
          ['shared core', { exports: 'all', files: { 'src/core.c': core } }],
          ['package outside', { ...(await fetched(OUTSIDE)), ...SETTINGS }],
        ],
        ['core outside'],
        C,
      );
      const prefix = await (await Project.built(design, toolchain)).install();
      expect(filesIn(prefix).join()).not.toContain('outside');
      const main = '#include <stdio.h>\nconst char* word(void);\nint main(void) { puts(word()); }\n';
      const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::core', main, toolchain, 'C');
      await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
      await consumer.build();
      expect(await consumer.run('consumer', { env: { WINEPATH: join(prefix, 'bin') } })).toBe('ours\n');
    });

    test.for(ways)('a %s one whose CMake passes on no include folder can be given one', async ([, bring]) => {
      const files = { ...PLAIN, 'CMakeLists.txt': 'add_library(plain STATIC src/plain.c)\n' };
      const main = '#include <plain.h>\n#include <stdio.h>\nint main(void) { puts(plain()); }\n';
      const fields = { ...(await bring(files)), targets: ['plain'], includeDirs: ['api'] };
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': main } }],
          ['package plain', fields],
        ],
        ['app plain'],
        C,
      );
      expect(await (await Project.built(design, toolchain)).run('app')).toBe('plain\n');
    });

    test('an empty vendored folder says what to do', async () => {
      const design = sketch(['executable app', ['package sub', { source: 'vendored' }]], ['app sub'], C);
      const project = Project.of(design, toolchain);
      expect(existsSync(project.path('packages/sub')), 'git can put a submodule there').toBe(false);
      await expect(project.configure()).rejects.toThrow(/git\s+submodule\s+update/);
    });

    test('system libraries link where they exist', async () => {
      const main = `#include <math.h>
#ifdef _WIN32
#include <winsock2.h>
#define NATIVE (WSAGetLastError() == 0)
#else
#include <dlfcn.h>
#define NATIVE (dlerror() == 0)
#endif
int main(int count, char** words) { return !(words && cos(count) < 1 && NATIVE); }
`;
      const system = { source: 'system', libraries: ['m', 'dl', 'ws2_32', 'Cocoa.framework'] };
      const design = sketch(
        [['executable app', { files: { 'src/main.c': main } }], 'static core', ['package m', system]],
        ['app core', 'core m'],
        C,
      );
      const prefix = await (await Project.built(design, toolchain)).install();
      const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::core', main, toolchain, 'C');
      await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
      await consumer.build();
      await consumer.run('consumer');
    });
  });
}

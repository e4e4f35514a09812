import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { example, Project, sketch, work } from '../support/project';
import { keepsThePromise } from '../support/promise';
import { configureArguments, label, type Toolchain } from '../support/toolchain';

const SHAPES = {
  'src/shapes.cppm': `module;
#include "detail.h"
#include <hidden.h>
export module shapes;
export import :square;
import units;
export {
inline int sides() { return DETAIL + HIDDEN + OWN; }
}
export int area(int side);
`,
  'src/square.ixx': 'export module shapes:square;\nexport constexpr int square(int x) { return x * x; }\n',
  'src/area.cpp': 'module shapes;\nimport units;\nint area(int side) { return square(side) * unit(); }\n',
  'src/detail.h': '#define DETAIL 1\n',
  'private/hidden.h': '#define HIDDEN 2\n',
};

const MAIN = `#include <cstdio>
import shapes;
int main() { std::printf("%d %d %d", area(3), square(2), sides()); }
`;

/** A shared library of globbed modules, with a partition, an implementation, private headers and a private link. */
const LIBRARY = sketch(
  [
    ['executable app', { files: { 'src/main.cpp': MAIN } }],
    [
      'shared shapes',
      { sources: [], headers: [], glob: true, files: SHAPES, includeDirs: ['private'], defines: ['OWN=1'] },
    ],
    [
      'static units',
      {
        sources: ['units.cppm'],
        headers: [],
        files: { 'units.cppm': 'export module units;\nexport int unit() { return 10; }\n' },
      },
    ],
  ],
  ['app shapes', 'shapes units'],
  { tidy: true },
);

const CONSUMER = `cmake_minimum_required(VERSION 3.28)
project(consumer CXX)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "\${PROJECT_BINARY_DIR}/bin")
find_package(demo REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE demo::shapes)
`;

export function modulesSuite(toolchain: Toolchain) {
  describe.concurrent(`C++20 modules (${label(toolchain)})`, () => {
    test('a library follows an edit and a new file, passes tidy, and serves a consumer once installed', async () => {
      const project = await Project.built(LIBRARY, toolchain);
      expect(await project.run('app')).toBe('90 4 4');
      expect(work(await project.build())).toEqual([]);
      project.write(
        'libs/shapes/src/more.cppm',
        'export module shapes:more;\nexport int more() { return 1; }\n',
      );
      project.replace('libs/shapes/src/shapes.cppm', 'import units;', 'export import :more;\nimport units;');
      project.replace('libs/shapes/src/shapes.cppm', '+ OWN', '+ OWN + more()');
      await project.build();
      expect(await project.run('app')).toBe('90 4 5');

      expect(await project.build('tidy')).not.toContain('warning');
      const fault = 'export int fault() {\n  int* none = nullptr;\n  return *none + square(1);\n}\n';
      const interfaceText = project.read('libs/shapes/src/shapes.cppm');
      project.write('libs/shapes/src/shapes.cppm', interfaceText + fault);
      await expect(project.build('tidy')).rejects.toThrow(/shapes\.cppm:14:10: .*null pointer/);
      project.write('libs/shapes/src/shapes.cppm', interfaceText);
      await project.build();

      const prefix = await project.install();
      project.deleteTrees();
      const consumer = new Project({ 'CMakeLists.txt': CONSUMER, 'main.cpp': MAIN }, toolchain);
      await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
      await consumer.build();
      expect(await consumer.run('consumer')).toBe('90 4 5');
    });

    test('starters build for each kind of target, beside C, headers, conditions and other standards', async () => {
      const module = (name: string, more = {}) => ({ sources: [`src/${name}.cppm`], headers: [], ...more });
      const design = sketch(
        [
          ['executable app', { sources: ['src/main.cpp', 'src/own.cppm'] }],
          ['executable plain', { language: 'c' }],
          ['executable apart', { precompile: ['<cstdio>'] }],
          ['executable later', { cxxStandard: 23, precompile: ['<cstdio>'] }],
          ['shared both', { sources: ['src/both.cppm', 'src/both.cpp', '../../common/far.ixx'] }],
          ['object parts', module('parts', { precompile: ['<cstdio>'] })],
          ['static extra', { sources: ['src/extra.cppm'] }],
          [
            'plugin addon',
            { sources: ['src/addon.cpp', { value: 'linux.cppm', when: { platform: ['linux'] } }] },
          ],
          'config settings',
        ],
        [
          'app both',
          'plain extra',
          'later both',
          'both parts',
          'parts settings',
          'app addon',
          ['addon extra', { platform: ['unix'] }],
        ],
        // As it stands, this name would make each module's name a reserved one.
        { cxxStandard: 17, name: '3d++' },
      );
      const printed = await keepsThePromise(design, toolchain);
      for (const name of ['app', 'later']) expect(printed[name]).toMatch(/from both\n.*from parts\n/);
      for (const name of ['app', 'plain']) expect(printed[name]).toContain('Hello from extra');
    });

    test('the presets choose a generator that can build them, and another is refused with advice', async () => {
      const project = Project.of(example('modules'), toolchain);
      const compilers = configureArguments(toolchain).filter((word) => word.includes('_COMPILER='));
      await project.cmake('--preset', 'strict', ...compilers);
      await project.cmake('--build', '--preset', 'strict');
      expect(await project.cmake('--build', '--preset', 'strict', '--target', 'tidy')).not.toContain(
        'warning',
      );
      expect(readFileSync(project.path('apps/planner/src/main.cpp'), 'utf8')).toContain(
        'import atlas_routes;',
      );
      await expect(project.cmake('-B', 'make', '-G', 'Unix Makefiles', ...compilers)).rejects.toThrow(
        '-G Ninja',
      );
      await expect(
        project.cmake('-B', 'old', '-G', 'Ninja', '-DCMAKE_CXX_COMPILER=/usr/bin/g++'),
      ).rejects.toThrow(/GCC\s+14/);
    });
  });
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, sketch } from '../support/project';
import { run } from '../support/run';
import { label, type Toolchain } from '../support/toolchain';

const MAIN = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int left(int), right(int);
int main(int argc, char** argv) {
  int sum = 0;
  if (argc != 2 || strcmp(argv[1], "--train")) return puts("version 1") < 0;
  for (int i = 0; i < 100000; ++i) sum += argc > 5 ? right(i) : left(i);
  return sum == 0;
}
`;
const LIBRARY =
  '#include <stdio.h>\nint left(int i) { return i % 3; }\nint right(int i) { return printf("%d", i); }\n';

function design() {
  return sketch(
    [
      ['executable app', { pgo: { args: ['--train'] }, files: { 'src/main.c': MAIN } }],
      ['static sides', { files: { 'src/sides.c': LIBRARY }, options: ['-ffunction-sections'] }],
      'plugin extra',
      // Its main() must not be given the profile of the other's.
      'executable other',
    ],
    ['app sides', 'app extra', 'extra app'],
    { language: 'c' },
  );
}

export function pgoSuite(toolchain: Toolchain) {
  describe.concurrent(`profile-guided optimisation (${label(toolchain)})`, () => {
    test('the profile is used, a source change retrains, and a missing profile fails', async () => {
      const project = await Project.built(design(), toolchain);
      expect(existsSync(join(project.binary, 'generated/app_pgo/Release'))).toBe(false);
      expect(readFileSync(join(project.binary, 'compile_commands.json'), 'utf8')).not.toContain('-fprofile');

      await project.build('app_pgo');
      expect(await project.run('app_pgo')).toBe('version 1\n');
      expect(await run('nm', [project.program('app_pgo')])).not.toMatch(/__gcov|__llvm_prof/);
      // Only the training run can tell the compiler that the library's `right` is never called.
      const archive = join(
        'generated/app_pgo/Release/libs/sides',
        project.isMultiConfig ? 'Release' : '',
        'libsides.a',
      );
      const sections = await run('objdump', ['-h', join(project.binary, archive)]);
      expect(sections).toContain('.text.unlikely.right');
      expect(sections).not.toContain('.text.unlikely.left');
      expect(await project.build('app_pgo')).not.toContain('Training');

      const prefix = join(project.root, 'optimised');
      await project.cmake(
        '--install',
        join(project.binary, 'generated/app_pgo/Release'),
        '--config',
        'Release',
        '--prefix',
        prefix,
      );
      expect(await run('nm', [join(prefix, 'lib/demo/plugins/extra.so')])).not.toMatch(/__gcov|__llvm_prof/);

      project.replace('apps/app/src/main.c', 'version 1', 'version 2');
      expect(await project.build('app_pgo')).toContain('Training');
      expect(await project.run('app_pgo')).toBe('version 2\n');

      project.replace('apps/app/src/main.c', 'return sum == 0', '_Exit(sum == 0)');
      await expect(project.build('app_pgo')).rejects.toThrow('wrote no profile');
    });

    test('another compiler gets a clear message', async () => {
      const project = Project.of(design(), toolchain);
      project.write('other.cmake', 'set(CMAKE_C_COMPILER_ID TinyCC)\n');
      await project.configure(`-DCMAKE_PROJECT_INCLUDE=${project.path('other.cmake')}`);
      await expect(project.build('app_pgo')).rejects.toThrow('app_pgo needs GCC or Clang');
    });
  });
}

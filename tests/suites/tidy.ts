import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const SUSPECT = 'static inline double half(int n) { int unused; return 1.0 * (n / 2); }\n';

export function tidySuite(toolchain: Toolchain) {
  describe.concurrent(`static analysis (${label(toolchain)})`, () => {
    test('tidy passes with flags that only GCC knows, and with a precompiled header', async () => {
      const flags = [
        '-Wlogical-op',
        '-fanalyzer',
        '-fno-tree-loop-distribute-patterns',
        '-fsanitize=bounds-strict',
        '-mindirect-branch=keep',
        '-mtune=intel',
        '-ffat-lto-objects',
      ];
      const options = flags.map((value) => ({ value, when: { compiler: ['gcc'] } }));
      const files = { 'src/main.c': 'int main(void) { return puts("") < 0; }\n' };
      const design = sketch([['executable app', { options, precompile: ['<stdio.h>'], files }]], [], {
        language: 'c',
        tidy: true,
      });
      const project = Project.of(design, toolchain);
      await project.configure();
      await project.build('tidy');
      await project.build('app');
      project.write(
        'apps/app/src/main.c',
        `${files['src/main.c']}double half(int n) { return 1.0 * (n / 2); }\n`,
      );
      const failure = await project.build('tidy').catch((error) => error.message);
      expect(failure).toContain('bugprone-integer-division');
      expect(failure).not.toContain('clang-diagnostic-error');
    });

    test('tidy checks what changed, and leaves vendored and generated code alone', async () => {
      const vendored = {
        analyze: false,
        files: { 'include/demo/vendor.h': SUSPECT, 'src/vendor.c': 'int vendor;\n' },
      };
      const generator = {
        command: ['cmake', '-E', 'copy', '{inputs}', '{out}'],
        inputs: ['made.h', 'made.c'],
        outputs: ['made.h', 'made.c'],
        files: {
          'made.h': SUSPECT.replace('half', 'made'),
          'made.c': 'double third(int n) { return 1.0 * (n / 3); }\n',
        },
      };
      const design = sketch(
        [
          'executable app',
          'static core',
          'static other',
          ['static vendor', vendored],
          ['generator made', generator],
        ],
        ['app core', 'app vendor', 'app made'],
        { language: 'c', tidy: true },
      );
      const project = Project.of(design, toolchain);
      project.replace(
        'apps/app/src/main.c',
        '#include',
        '#include <demo/vendor.h>\n#include <made.h>\n#include',
      );
      const tidy = async () => {
        const output = await project.build('tidy');
        expect(work(output)).toEqual([]);
        return [...output.matchAll(/clang-tidy \S+\/(\S+)/g)].map(([, file]) => file).sort();
      };
      await project.configure();
      expect(await tidy()).toEqual(['core.c', 'main.c', 'other.c']);
      expect(await tidy()).toEqual([]);
      expect(await project.build()).not.toContain('clang-tidy');

      const header = project.read('libs/core/include/demo/core.h');
      project.write('libs/core/include/demo/core.h', `${header}\n`);
      expect(await tidy()).toEqual(['core.c', 'main.c']);

      project.replace(
        'libs/other/src/other.c',
        'void demo',
        'double ratio(int n) { return 1.0 * (n / 2); }\nvoid demo',
      );
      await expect(tidy()).rejects.toThrow('bugprone-integer-division');
      await expect(tidy(), 'a failure is not forgotten').rejects.toThrow('bugprone-integer-division');

      await project.configure('-DDEMO_CLANG_TIDY=OFF');
      await project.build();
      await expect(tidy()).rejects.toThrow('needs clang-tidy');
    });
  });
}

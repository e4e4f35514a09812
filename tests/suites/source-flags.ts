import { describe, expect, test } from 'vitest';
import { Project, sketch } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const SHOW = `#include <stdio.h>
#define TEXT(x) #x
#define SHOW(x) printf(" " TEXT(x))
`;
const MAIN = `${SHOW}void part(void);\nint main(void) { SHOW(LEVEL); SHOW(FORCED); part(); return 0; }\n`;
const PART = `${SHOW}#include "which.h"
void part(void) { SHOW(LEVEL); SHOW(FORCED); SHOW(WHICH); SHOW(TWICE(2)); SHOW(DEBUGGING); SHOW(EXTRA); printf(" " NAME); }
`;

export function sourceFlagsSuite(toolchain: Toolchain) {
  describe.concurrent(`flags of single sources (${label(toolchain)})`, () => {
    test('reach that file in that target alone, though another target of the folder compiles it too', async () => {
      const part = {
        value: 'part.c',
        defines: [
          'LEVEL=1',
          'NAME="a;b>,${c}"',
          'TWICE(x)=x x',
          { value: 'DEBUGGING=yes', when: { config: ['Debug'] } },
          { value: 'EXTRA=yes', when: { option: { EXTRA: true } } },
        ],
        includeDirs: ['own headers'],
        options: ['-include', '{folder}/own headers/forced.h'],
      };
      const files = {
        'main.c': MAIN,
        'part.c': PART,
        'own headers/which.h': '#define WHICH own\n',
        'own headers/forced.h': '#define FORCED yes\n',
        'common/which.h': '#define WHICH common\n',
      };
      const both = { dir: 'src', includeDirs: ['common'] };
      const design = sketch(
        [
          ['executable one', { ...both, sources: ['main.c', part], files, precompile: ['<stdio.h>'] }],
          ['executable two', { ...both, sources: ['main.c', { value: 'part.c', defines: ['NAME="two"'] }] }],
        ],
        [],
        { language: 'c', options: [{ name: 'EXTRA' }] },
      );
      const project = await Project.built(design, toolchain);
      expect(await project.run('one')).toBe(' LEVEL FORCED 1 yes own 2 2 yes EXTRA a;b>,${c}');
      expect(await project.run('two')).toBe(' LEVEL FORCED LEVEL FORCED common TWICE(2) DEBUGGING EXTRA two');
      project.config = 'Release';
      await project.configure('-DEXTRA=ON');
      await project.build('one');
      expect(await project.run('one')).toContain('2 2 DEBUGGING yes');
    });
  });
}

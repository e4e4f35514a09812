import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const C = { language: 'c' } as const;

const printing = (format: string, values: string, before = '') => ({
  'src/main.c': `#include <stdio.h>\n${before}\nint main(void) { printf("${format}", ${values}); return 0; }\n`,
});

/** Prints its arguments, and the first line of `here.txt` in its working folder. */
const ECHO = `#include <stdio.h>
int main(int count, char** words) {
  char line[64] = "nowhere";
  FILE* file = fopen("here.txt", "r");
  if (file && !fgets(line, sizeof line, file)) return 1;
  for (int i = 1; i < count; ++i) printf("[%s]", words[i]);
  printf(" in %s\\n", line);
  return 0;
}
`;

function filesBelow(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

export function existingCodeSuite(toolchain: Toolchain) {
  const isWindows = toolchain.compiler === 'mingw';

  describe.concurrent(`existing code (${label(toolchain)})`, () => {
    test('unmarked exports, own standards, properties, CMake lines, a window and precompiled headers', async () => {
      const design = sketch(
        [
          [
            'shared plain',
            {
              exports: 'all',
              cStandard: 99,
              headers: [],
              files: { 'src/plain.c': 'long standard(void) { return __STDC_VERSION__; }\n' },
              properties: { SOVERSION: '3', VERSION: '', FOLDER: 'a "b" \\d ${PROJECT_NAME}' },
              cmake: 'get_target_property(folder plain FOLDER)\nmessage(STATUS "folder: ${folder}")',
            },
          ],
          ['shared starter', { exports: 'all', cStandard: 11 }],
          [
            'executable app',
            {
              gui: true,
              cStandard: 11,
              precompile: ['<string.h>', 'src/common.h'],
              files: {
                ...printing('%ld %ld %d %d', 'standard(), __STDC_VERSION__, COMMON, (int)strlen(OWN)'),
                'src/common.h': 'long standard(void);\n#define COMMON 1\n',
              },
              cmake: 'target_compile_definitions(app PRIVATE [[OWN="own"]])',
            },
          ],
          ['executable usual', { files: printing('%ld', '__STDC_VERSION__') }],
          [
            'step note',
            {
              command: ['cmake', '-E', 'true'],
              cmake: 'if(TARGET note)\n  message(STATUS "after the step")\nendif()',
            },
          ],
        ],
        ['app plain', 'app starter'],
        { ...C, tidy: true },
      );
      const project = Project.of(design, toolchain);
      const log = await project.configure('-DCMAKE_C_VISIBILITY_PRESET=hidden');
      expect(log).toContain('folder: a "b" \\d demo');
      expect(log).toContain('after the step');
      expect(await project.build()).toContain('cmake_pch.h');
      expect(await project.run('app')).toBe('199901 201112 1 3');
      expect(await project.run('usual')).toBe('201710');
      if (!isWindows) await project.build('tidy');

      project.replace('apps/app/src/common.h', 'COMMON 1', 'COMMON 2');
      await project.build();
      const prefix = await project.install();
      expect(await project.run('app', { prefix })).toBe('199901 201112 2 3');
      expect(filesBelow(prefix).filter((path) => path.includes('_export'))).toEqual([]);
      if (isWindows) {
        const program = readFileSync(project.program('app'));
        const subsystem = program.readUInt16LE(program.readUInt32LE(0x3c) + 92);
        expect(subsystem, 'IMAGE_SUBSYSTEM_WINDOWS_GUI').toBe(2);
      } else {
        const libraries = filesBelow(prefix).filter((path) => path.includes('libplain'));
        expect(libraries).toEqual(['lib/libplain.so', 'lib/libplain.so.3']);
      }

      await project.configure('-DCMAKE_C_STANDARD=99');
      await project.build('app');
      expect(await project.run('app'), 'a passed standard wins').toBe('199901 199901 2 3');
    });

    test('the starters and the helpers build in strict C90', async () => {
      const design = sketch(
        [
          ['executable app', { sources: ['src/main.c', 'src/more.c'] }],
          'executable tool',
          'shared core',
          'interface inlined',
          'plugin extra',
          ['resources assets', { index: true, files: { 'a.txt': 'a' } }],
          ['resources packed', { mode: 'embed', files: { 'a.txt': 'packed text' } }],
          ['generator made', { command: ['{tool}'], outputs: ['made.c'] }],
        ],
        ['core', 'inlined', 'extra', 'assets', 'packed', 'made'].map((to) => `app ${to}`).concat('made tool'),
        { ...C, cStandard: 90, extensions: false },
      );
      const project = await Project.built(design, toolchain);
      expect(await project.run('app')).toMatch(/from core[^]*from extra[^]*from inlined[^]*packed text/);
    });

    test('runs, working folders and commands are CTest tests of just their names', async () => {
      const passes = (pattern: string) => ({ PASS_REGULAR_EXPRESSION: pattern });
      const design = sketch(
        [
          ['executable echo', { files: { 'src/main.c': ECHO } }],
          [
            'test many',
            {
              files: { 'src/many.c': ECHO, 'data/here.txt': 'data' },
              runs: [
                { name: 'in data', workingDir: 'data', args: ['a;b', '', '{{folder}}', '${HOME}'] },
                {
                  name: 'paths',
                  args: ['{folder}/x', '{root}', '{build}', '{tool}'],
                  workingDir: '{build}/scratch',
                },
                { name: 'fails', properties: { WILL_FAIL: 'ON', ...passes('^\\d'), LABELS: 'odd;slow' } },
                { name: 'released', when: { config: ['Release'] } },
                { name: 'twice', args: ['macos'], when: { platform: ['macos'] } },
                {
                  name: 'twice',
                  args: ['other'],
                  workingDir: 'empty',
                  when: { platform: ['linux', 'windows'] },
                },
              ],
            },
          ],
          ['test direct', { command: ['{tool}', 'first'], runs: [{ name: 'tool', args: ['second'] }] }],
          [
            'test script',
            {
              command: ['cmake', '-Dtool={tool}', '-P', 'check.cmake'],
              files: { 'check.cmake': 'if(EXISTS "${tool}")\n  message("found the tool")\nendif()\n' },
              properties: passes('found the tool'),
            },
          ],
        ],
        ['many echo', 'direct echo', 'script echo'],
        C,
      );
      const project = await Project.built(design, toolchain);
      const log = await project.ctest('--verbose');
      const results = [...log.matchAll(/Test +#\d+: (.+?) \.+ *\**(Passed|Not Run)/g)];
      expect(results.map(([, name, result]) => `${name}: ${result}`).sort()).toEqual(
        ['fails', 'in data', 'paths', 'released', 'script', 'tool', 'twice'].map(
          (name) => `${name}: ${name === 'released' ? 'Not Run' : 'Passed'}`,
        ),
      );
      expect(log).toContain('[a;b][][{folder}][${HOME}] in data');
      expect(log).toContain(
        `[${project.path('tests/many/x')}][${project.source}][${project.binary}][${project.program('echo')}]`,
      );
      expect(log).toContain('[first][second]');
      expect(log).toContain('[other] in nowhere');
      expect(await project.ctest('-L', 'slow')).toContain('out of 1\n');
    });

    test('a folder that is only installed follows the install folders and DESTDIR', async () => {
      const only = (destination: string, fields: object) => ({ mode: 'install', destination, ...fields });
      const design = sketch(
        [
          'interface core',
          ['resources manual', only('share/man', { files: { 'man1/a.1': 'a', 'odd;[.txt': '' } })],
          ['resources top', only('share/doc/demo', { dir: '.', only: ['README.md', '*.txt.in'] })],
          [
            'resources picked',
            only('opt/x', {
              only: ['*.svg', 'run', 'deep/one.txt', 'all/', 'n[0-9].?'],
              files: Object.fromEntries(
                [
                  'a.svg',
                  'b/c.svg',
                  'c.txt.in',
                  'no/d.png',
                  'run',
                  'no/run',
                  'deep/one.txt',
                  'all/e',
                  'n1.a',
                  'nx.a',
                ].map((path) => [path, '#!/bin/sh\n']),
              ),
            }),
          ],
          ['generator page', { command: ['cmake', '-E', 'touch', '{out}/man5/b.5'], outputs: ['man5/b.5'] }],
        ],
        ['manual page'],
        C,
      );
      const project = await Project.built(
        design,
        toolchain,
        // CMake 4.4 warns of an absolute destination.
        '-Wno-error=dev',
        '-DCMAKE_INSTALL_PREFIX=/p',
        '-DCMAKE_INSTALL_MANDIR=/manuals',
      );
      const stage = join(project.root, 'stage');
      await project.cmake(
        '-E',
        'env',
        `DESTDIR=${stage}`,
        'cmake',
        '--install',
        project.binary,
        '--config',
        'Debug',
        '--component',
        'demo_Runtime',
      );
      expect(filesBelow(stage)).toEqual([
        'manuals/man1/a.1',
        'manuals/man5/b.5',
        'manuals/odd;[.txt',
        ...['a.svg', 'all/e', 'b/c.svg', 'deep/one.txt', 'n1.a', 'run'].map((path) => `p/opt/x/${path}`),
        'p/share/doc/demo/README.md',
        'p/share/doc/demo/resources/picked/c.txt.in',
      ]);
      expect(statSync(join(stage, 'p/opt/x/run')).mode & 0o100).toBe(0o100);
    });

    // The assembly is written for ELF, and MinGW's Fortran is a package of its own.
    if (isWindows) return;

    test('assembly and Fortran turn their languages on, and only where they are built', async () => {
      const blob =
        '.section .rodata\n.globl blob\nblob: .incbin "blob.txt"\n.byte 0\n.section .note.GNU-stack,"",%progbits\n';
      const design = sketch(
        [
          [
            'executable app',
            {
              sources: [
                'src/main.c',
                'src/blob.S',
                'src/starter.S',
                'src/use.f90',
                { value: 'src/gpu.cu', when: { option: { GPU: true } } },
              ],
              includeDirs: ['src'],
              options: ['-Wstrict-prototypes', '-Werror'],
              files: {
                ...printing('%s %d', 'blob, answer()', 'extern const char blob[]; int answer(void);'),
                'src/blob.S': blob,
                'src/blob.txt': 'one',
                'src/use.f90':
                  'integer function answer() bind(c)\n  use numbers\n  answer = six * 7\nend function\n',
              },
            },
          ],
          [
            'static numbers',
            {
              sources: ['n.f90'],
              headers: [],
              files: { 'n.f90': 'module numbers\n  integer :: six = 6\nend module\n' },
            },
          ],
          [
            'executable idle',
            { sources: ['src/main.c', 'a.S', 'b.cu'], otherLanguages: false, files: { 'a.S': 'nonsense' } },
          ],
        ],
        ['app numbers'],
        { ...C, options: [{ name: 'GPU' }] },
      );
      const project = await Project.built(design, toolchain, '-DCMAKE_CUDA_COMPILER=/no/such/nvcc');
      expect(await project.run('app')).toBe('one 42');
      expect(work(await project.build())).toEqual([]);
      project.write('apps/app/src/blob.txt', 'two');
      await project.build();
      expect(await project.run('app')).toBe('two 42');
      await expect(project.configure('-DGPU=ON')).rejects.toThrow('CUDA');
    });
  });
}

import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync } from 'node:fs';
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const C = { language: 'c' } as const;

/** Prints the first line of each file that its arguments name, from the mirrored and the embedded folder. */
const READER = `#include <demo/assets.h>
#include <demo/packed.h>
#include <stdio.h>
int main(int count, char** names) {
  for (int i = 1; i < count; ++i) {
    char path[4096], line[64] = "none";
    snprintf(path, sizeof path, "%s/%s", demo_assets_dir(), names[i]);
    FILE* file = fopen(path, "r");
    if (file && !fgets(line, sizeof line, file)) return 1;
    const unsigned char* packed = demo_packed_get(names[i], NULL);
    printf("%s/%s ", line, packed ? (const char*)packed : "none");
  }
  printf("%d", (int)demo_packed_file_count);
  return 0;
}
`;

export function inputsSuite(toolchain: Toolchain) {
  const isWindows = toolchain.compiler === 'mingw';

  describe.concurrent(`a build follows its inputs (${label(toolchain)})`, () => {
    test('files that options name, below a folder with an awkward name, and for users of the install', async () => {
      const design = sketch(
        [
          [
            'static core',
            {
              options: [
                { value: '-include', scope: 'public' },
                { value: '{folder}/forced.h', scope: 'public' },
                { value: '@{folder}/flags.rsp', scope: 'public' },
              ],
              linkOptions: [{ value: '-Wl,@{folder}/link.rsp', scope: 'interface' }],
              files: {
                'forced.h': '#define FORCED 1\n',
                'flags.rsp': '-DFLAG=1\n',
                'link.rsp': '--wrap=one\n',
              },
            },
          ],
          [
            'executable app',
            {
              glob: true,
              options: ['-DTEXT="{{root}}"', '-I{root}/apps/app/more'],
              linkOptions: ['-Wl,-Map={build}/app.map'],
              files: {
                'more/more.h': 'int one(void);\n',
                'src/[found]/one.c': 'int one(void) { return 1; }\nint __wrap_one(void) { return 2; }\n',
                'src/main.c': `#include <more.h>\n#include <stdio.h>\nint main(void) { printf("%d %d %d %s", FORCED, FLAG, one(), TEXT); return 0; }\n`,
              },
            },
          ],
        ],
        ['app core'],
        C,
      );
      const project = Project.of(design, toolchain);
      const source = join(project.root, 'work [old], c++ (é)', 'p');
      cpSync(project.source, source, { recursive: true });
      const edit = (path: string, text: string) => writeFileSync(join(source, path), text);
      await project.configure('-S', source);
      await project.build();
      expect(await project.run('app')).toBe('1 1 2 {root}');
      expect(existsSync(join(project.binary, 'app.map'))).toBe(true);
      expect(work(await project.build())).toEqual([]);

      edit('libs/core/link.rsp', '--wrap=other\n');
      await project.build();
      expect(await project.run('app')).toBe('1 1 1 {root}');
      edit('libs/core/flags.rsp', '-DFLAG=3\n');
      await project.build();
      expect(await project.run('app')).toBe('1 3 1 {root}');

      const prefix = await project.install();
      renameSync(source, `${source} gone`);
      const main = '#include <stdio.h>\nint main(void) { printf("%d %d", FORCED, FLAG); return 0; }\n';
      const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::core', main, toolchain);
      await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
      await consumer.build();
      expect(await consumer.run('consumer')).toBe('1 3');
    });

    test('generated resources are fresh, and overwritten copies are restored and never installed', async () => {
      const copy = (from: string, to: string) => ['cmake', '-E', 'copy', from, `{out}/${to}`];
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': READER } }],
          ['resources assets', { files: { 'own.txt': 'own', 'sub/b.txt': 'b' } }],
          ['resources packed', { mode: 'embed', index: true, files: { 'own.txt': 'in' } }],
          [
            'generator listed',
            { command: copy('in', 'sub/a.txt'), outputs: ['sub/a.txt'], files: { in: 'one' } },
          ],
          ['generator unlisted', { command: copy('in', 'u.txt'), files: { in: 'u' } }],
        ],
        ['app assets', 'app packed', 'assets listed', 'assets unlisted', 'packed listed'],
        C,
      );
      const project = Project.of(design, toolchain);
      const mirror = (name: string) => join(project.binary, 'share/demo/assets', name);
      const read = (prefix?: string) =>
        project.run('app', { prefix, args: ['own.txt', 'sub/a.txt', 'sub/b.txt', 'u.txt'] });
      await project.configure();
      await project.build('app');
      expect(await read()).toBe('own/in one/one b/none u/none 2');

      project.write('generators/listed/in', 'two');
      await project.build('app');
      const right = 'own/in two/two b/none u/none 2';
      expect(await read()).toBe(right);
      expect(readdirSync(project.path('resources/assets/sub'))).toEqual(['b.txt']);

      writeFileSync(mirror('own.txt'), 'bad');
      writeFileSync(mirror('sub/a.txt'), 'old');
      utimesSync(mirror('sub/a.txt'), 1e9, 1e9);
      writeFileSync(mirror('sub/litter'), '');
      renameSync(mirror('u.txt'), mirror('moved'));
      mkdirSync(mirror('u.txt'));
      expect(work(await project.build('app'))).toEqual([]);
      expect(await read()).toBe(right);
      expect(readdirSync(mirror('.'), { recursive: true }).sort()).toEqual([
        'own.txt',
        'sub',
        'sub/a.txt',
        'sub/b.txt',
        'u.txt',
      ]);

      writeFileSync(mirror('own.txt'), 'bad');
      const prefix = await project.install();
      project.deleteTrees();
      expect(await read(prefix)).toBe(right);
    });

    test('plugins and resources are found under lib64, absolute folders, DESTDIR and a debug postfix', async () => {
      const design = sketch(
        ['executable app', 'plugin extra', ['resources assets', { files: { 'a.txt': 'data' } }]],
        ['app extra', 'app assets'],
        C,
      );
      const project = Project.of(design, toolchain);
      const plugin = `demo/plugins/extra.${isWindows ? 'dll' : 'so'}`;
      const layouts = [
        { lib: 'lib64', data: '/opt/demo/data', installed: `opt/demo/lib64/${plugin}` },
        { lib: '/store/lib/lib', data: '/store/data/share', installed: `store/lib/lib/${plugin}` },
      ];
      for (const [index, { lib, data, installed }] of layouts.entries()) {
        const folders = [`-DCMAKE_INSTALL_LIBDIR=${lib}`, `-DCMAKE_INSTALL_DATADIR=${data}`];
        // CMake 4.4 warns of an absolute destination.
        await project.configure(
          '-Wno-error=dev',
          '-DCMAKE_INSTALL_PREFIX=/opt/demo',
          '-DCMAKE_DEBUG_POSTFIX=d',
          ...folders,
        );
        await project.build();
        const works = /assets: data[^]*Hello from extra/;
        expect(await project.run('app')).toMatch(works);
        const stage = join(project.root, `stage${index}`);
        await project.cmake(
          '-E',
          'env',
          `DESTDIR=${stage}`,
          'cmake',
          '--install',
          project.binary,
          '--config',
          'Debug',
        );
        expect(readFileSync(join(stage, data, 'demo/assets/a.txt'), 'utf8')).toBe('data');
        expect(existsSync(join(stage, installed))).toBe(true);
        expect(await project.run('app', { prefix: join(stage, 'opt/demo') })).toMatch(works);
      }
    });

    if (isWindows) {
      test('a file that a resource script uses, also through another script', async () => {
        const files = {
          'res/app.rc': '#include "more.rc2"\n1 RCDATA "data/first file.txt"\n',
          'res/more.rc2': '2 RCDATA "second.txt"\n',
          'res/data/first file.txt': 'first-one',
          'res/second.txt': 'second-one',
        };
        const design = sketch([['executable app', { sources: ['src/main.c', 'res/app.rc'], files }]], [], C);
        const project = await Project.built(design, toolchain);
        for (const [path, text] of [
          ['data/first file.txt', 'first-two'],
          ['second.txt', 'second-two'],
        ]) {
          project.write(`apps/app/res/${path}`, text);
          await project.build();
          expect(readFileSync(project.program('app'), 'latin1')).toContain(text);
        }
      });
      return;
    }

    test('firmware follows its linker scripts, and gets its .hex with no emulator', async () => {
      const firmware = {
        linkOptions: ['-nostdlib', '-static', '-Wl,--build-id=none', '-L{folder}', '-T', '{folder}/board.ld'],
        files: {
          'board.ld': 'INCLUDE memory.ld\nENTRY(reset)\nSECTIONS { .text : { *(.text*) } > ROM }\n',
          'memory.ld': 'MEMORY { ROM (rx) : ORIGIN = 0x08000000, LENGTH = 64K }\n',
          'src/main.c': 'void reset(void) { for (;;) {} }\n',
        },
      };
      const image = { command: ['objcopy', '-O', 'ihex', '{tool}', '{out}/fw.hex'], outputs: ['fw.hex'] };
      const design = sketch(
        [
          ['executable fw', firmware],
          ['generator image', image],
        ],
        ['image fw'],
        C,
      );
      const cross = ['-DCMAKE_SYSTEM_NAME=Generic', '-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY'];
      const project = await Project.built(design, toolchain, ...cross);
      const hex = () => readFileSync(join(project.binary, 'generated/image/fw.hex'), 'utf8');
      // This record gives the upper half of the address.
      expect(hex()).toContain(':020000040800');
      project.replace('apps/fw/memory.ld', '0x0800', '0x0900');
      await project.build();
      expect(hex()).toContain(':020000040900');
    });
  });
}

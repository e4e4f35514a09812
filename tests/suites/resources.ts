import { randomBytes } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const CAT = `#include <demo/assets.h>
#include <stdio.h>

int main(int argc, char** argv) {
  char path[4096], text[256] = "";
  snprintf(path, sizeof path, "%s/%s", demo_assets_dir(), argc > 1 ? argv[1] : "a.txt");
  FILE* file = fopen(path, "rb");
  if (file && !fgets(text, sizeof text, file)) return 1;
  printf("%s", file ? text : "missing");
  return 0;
}
`;

const CHECKSUM = `#include <demo/assets.h>
#include <stdio.h>

int main(int argc, char** argv) {
  size_t size = 1;
  const unsigned char* bytes = demo_assets_get(argv[argc - 1], &size);
  unsigned sum = 0;
  for (size_t i = 0; i < size; ++i) sum = sum * 31 + bytes[i];
  if (bytes) printf("%lu %u %d", (unsigned long)size, sum, bytes[size]);
  else printf("null");
  return 0;
}
`;

const AWKWARD = [
  'with space.txt',
  '#hash',
  '$dollar${x}',
  'semi;colon',
  'open[bracket',
  'close]',
  '.dot',
  '50%3B',
];

function design(main: string, fields: object) {
  return sketch(
    [
      ['executable app', { files: { 'src/main.c': main } }],
      'executable other',
      ['resources assets', { files: { 'a.txt': 'one' }, ...fields }],
    ],
    ['app assets', 'other assets'],
    { language: 'c', cpack: true },
  );
}

export function resourcesSuite(toolchain: Toolchain) {
  // The test's own program reads with fopen, which takes no UTF-8 on Windows.
  const awkward = [...AWKWARD, 'a;b[/c;d', ...(toolchain.compiler === 'mingw' ? [] : ['日本語/файл.txt'])];

  describe.concurrent(`resources (${label(toolchain)})`, () => {
    test('a mirrored folder holds all twelve behaviours when only the program is built', async () => {
      const project = Project.of(design(CAT, {}), toolchain);
      const original = (name: string) => project.path(`resources/assets/${name}`);
      const copy = (name: string) => join(project.binary, 'share/demo/assets', name);
      const put = (name: string, text: string) => project.write(`resources/assets/${name}`, text);
      const cat = (name: string, prefix?: string) => project.run('app', { args: [name], prefix });
      const rebuild = async () => expect(work(await project.build('app'))).toEqual([]);

      utimesSync(original('a.txt'), 1_700_000_000.25, 1_700_000_000.25);
      await project.configure();
      await project.build('app');
      expect(await cat('a.txt'), 'found from any folder').toBe('one');

      put('a.txt', 'two');
      utimesSync(original('a.txt'), 1_700_000_000.5, 1_700_000_000.5);
      await rebuild();
      expect(await cat('a.txt'), 'same size, same second').toBe('two');

      put('a.txt', 'old');
      utimesSync(original('a.txt'), 1e9, 1e9);
      put('new/deep/b.txt', 'new');
      for (const name of awkward) put(name, name);
      mkdirSync(original('empty'));
      symlinkSync('nowhere', original('dangling'));
      await rebuild();
      expect(await cat('a.txt'), 'older date').toBe('old');
      expect(await cat('new/deep/b.txt'), 'new subfolder').toBe('new');
      for (const name of awkward) expect(await cat(name)).toBe(name);
      expect(readdirSync(copy('empty'))).toEqual([]);
      rmSync(original('dangling'));

      rmSync(original('new'), { recursive: true });
      put('new', 'now a file');
      put('gone;too', '');
      await rebuild();
      rmSync(original('gone;too'));
      rmSync(copy('semi;colon'));
      await rebuild();
      expect(await cat('new/deep/b.txt'), 'deleted').toBe('missing');
      expect(existsSync(copy('gone;too'))).toBe(false);
      expect(await cat('new')).toBe('now a file');
      expect(await cat('semi;colon'), 'deleted copy').toBe('semi;colon');

      const stamps = () => ['a.txt', ...awkward].map((name) => statSync(copy(name)).ctimeMs);
      const before = stamps();
      await rebuild();
      put('new', 'edited');
      await rebuild();
      expect(stamps(), 'nothing else copied').toEqual(before);

      await project.build('clean');
      expect([existsSync(copy('a.txt')), existsSync(original('a.txt'))], 'clean').toEqual([false, true]);
      await project.build();
      expect(await project.run('other'), 'shared by two programs').toContain('assets: old');

      project.write('elsewhere/a.txt', 'override');
      expect(await project.run('app', { cwd: project.source, env: { DEMO_ASSETS_DIR: 'elsewhere' } })).toBe(
        'override',
      );

      const places = [await project.install(), await project.unpackedArchive()];
      project.deleteTrees();
      for (const prefix of places) for (const name of awkward) expect(await cat(name, prefix)).toBe(name);
    });

    test('embedded files keep every byte, and follow the folder', async () => {
      const project = await Project.built(design(CHECKSUM, { mode: 'embed' }), toolchain);
      const files = new Map<string, Uint8Array>([
        ...[0, 1, 7, 8, 9, 70_000].map((size): [string, Uint8Array] => [`size/${size}`, randomBytes(size)]),
        ...awkward.map((name): [string, Uint8Array] => [name, Buffer.from(name)]),
      ]);
      for (const [name, bytes] of files) project.write(`resources/assets/${name}`, bytes);
      rmSync(project.path('resources/assets/a.txt'));
      await project.build('app');
      expect(work(await project.build('app'))).toEqual([]);
      for (const [name, bytes] of files) {
        const sum = bytes.reduce((total, byte) => (Math.imul(total, 31) + byte) >>> 0, 0);
        expect(await project.run('app', { args: [name] }), name).toBe(`${bytes.length} ${sum} 0`);
      }
      expect(await project.run('app', { args: ['a.txt'] })).toBe('null');
    });

    test('the index follows the folder, so a missing file is a compile error', async () => {
      const main = (constant: string) =>
        `#include <demo/assets.h>\n#include <stdio.h>\nint main(void) { printf("%s %d", demo_assets_path(${constant}), (int)demo_assets_file_count); }\n`;
      const project = await Project.built(design(main('DEMO_ASSETS_A_TXT'), { index: true }), toolchain);
      expect(await project.run('app')).toBe('a.txt 1');

      project.write('resources/assets/a.txt', 'edited');
      expect(work(await project.build('app'))).toEqual([]);

      for (const name of ['b/c d.png', 'x-y', 'x_y', 'semi;"colon"??/z'])
        project.write(`resources/assets/${name}`, '');
      project.write('apps/app/src/main.c', main('DEMO_ASSETS_B_C_D_PNG'));
      await project.build('app');
      expect(await project.run('app')).toBe('b/c d.png 5');

      renameSync(project.path('resources/assets/b/c d.png'), project.path('resources/assets/b/e.png'));
      await expect(project.build('app')).rejects.toThrow('DEMO_ASSETS_B_C_D_PNG');
    });
  });
}

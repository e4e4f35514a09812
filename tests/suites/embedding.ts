import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const CHECKSUM = `#include <demo/assets.h>
#include <stdio.h>

int main(int argc, char** argv) {
  size_t size = 1;
  const unsigned char* bytes = demo_assets_get(argv[argc - 1], &size);
  unsigned sum = 0;
  for (size_t i = 0; i < size; ++i) sum = sum * 31 + bytes[i];
  printf("%lu %u %d %d", (unsigned long)size, sum, bytes[size], (int)((size_t)bytes % 8));
  return 0;
}
`;

const DESIGN = sketch(
  [
    ['executable app', { files: { 'src/main.c': CHECKSUM } }],
    ['resources assets', { mode: 'embed', files: { 'a.txt': 'one' } }],
  ],
  ['app assets'],
  { language: 'c', compilerCache: false },
);

function checksum(bytes: Uint8Array) {
  return `${bytes.length} ${bytes.reduce((total, byte) => (Math.imul(total, 31) + byte) >>> 0, 0)} 0 0`;
}

const MARKS = { incbin: '.incbin \\"', embed: '#embed "', numbers: 'uint64_t file_' };

/** The first method is the one that the project must choose by itself. */
export function embeddingSuite(toolchain: Toolchain, methods: (keyof typeof MARKS)[]) {
  describe.concurrent(`embedding (${label(toolchain)})`, () => {
    test.for(methods)('by %s, an edit arrives through a compiler cache and LTO', async (method) => {
      const project = Project.of(DESIGN, toolchain);
      const files = new Map([
        ['empty', Buffer.alloc(0)],
        ['big.bin', randomBytes(70_001)],
        ['odd "name"; %d??!', Buffer.from('odd')],
      ]);
      if (project.isWindows) files.delete('odd "name"; %d??!');
      const write = (name: string) => {
        project.write(`resources/assets/${name}`, files.get(name)!);
        utimesSync(project.path(`resources/assets/${name}`), 1e9, 1e9);
      };
      for (const name of files.keys()) write(name);
      // With this setting ccache keeps what uses .incbin, as sccache does, without looking at the file.
      const cache = `env;CCACHE_DIR=${join(project.root, 'cache')};CCACHE_SLOPPINESS=incbin;ccache`;
      await project.configure(
        `-DCMAKE_C_COMPILER_LAUNCHER=${cache}`,
        '-DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON',
        ...(method === methods[0] ? [] : [`-DDEMO_EMBED_METHOD=${method}`]),
      );
      await project.build();
      const generated = join(project.binary, 'generated/assets');
      expect(readFileSync(join(generated, 'demo_assets.c'), 'utf8')).toContain(MARKS[method]);
      expect(work(await project.build())).toEqual([]);
      for (const [name, bytes] of files)
        expect(await project.run('app', { args: [name] }), name).toBe(checksum(bytes));

      // Another checkout may have other bytes of the same size and time, and share the cache.
      files.set('big.bin', randomBytes(70_001));
      write('big.bin');
      rmSync(join(generated, 'stamps'));
      await project.build();
      expect(await project.run('app', { args: ['big.bin'] })).toBe(checksum(files.get('big.bin')!));

      await project.switchTo('Release');
      await project.build();
      expect(readFileSync(project.program('app')).includes(basename(project.root))).toBe(false);
    });
  });
}

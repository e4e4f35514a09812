import { expect, test } from 'vitest';
import { Project, sketch } from '../support/project';
import { run } from '../support/run';

const MAIN =
  '#include <stdio.h>\n#include <zlib.h>\nint main(void) { return puts(zError(Z_MEM_ERROR)) < 0; }\n';

test('static programs get their packages’ archives and install, beside one with a shared library', async () => {
  const files = { 'src/main.c': MAIN };
  const design = sketch(
    [
      ['executable found', { files, linkOptions: ['-static -Wl,--gc-sections'] }],
      ['executable passed', { files }],
      ['interface alone', { linkOptions: [{ value: '-static-pie', when: { config: ['Debug'] } }] }],
      'executable usual',
      'shared engine',
      'package ZLIB',
      ['package z', { source: 'pkg-config', package: 'zlib' }],
    ],
    ['found ZLIB', 'passed alone', 'passed z', 'usual engine'],
    { language: 'c' },
  );
  const project = await Project.built(design);
  const prefix = await project.install();
  for (const name of ['found', 'passed']) {
    expect(await project.run(name, { prefix })).toBe('insufficient memory\n');
    expect(await run('readelf', ['-d', project.program(name, prefix)])).not.toContain('NEEDED');
  }
  expect(await project.run('usual', { prefix })).toContain('Hello from engine');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyEdit } from '../../src/design/edits';
import { listFiles } from '../../src/design/edits/list-files';
import { Project, sketch } from '../support/project';
import { keepsThePromise } from '../support/promise';
import { label, type Toolchain } from '../support/toolchain';

/** Each function calls the next, which lies in the other archive: a cycle deeper than CMake's two passes. */
function pingPong(name: string, other: string, last: string) {
  const calls = [1, 2, 3].map((step) => {
    const next = name === 'ping' ? `${other}${step}` : step < 3 ? `${other}${step + 1}` : '';
    const body = next ? `int ${next}(void);\nint ${name}${step}(void) { return ${next}(); }\n` : last;
    return [`${name}${step}.c`, body];
  });
  return { sources: calls.map(([path]) => path), files: Object.fromEntries(calls) };
}

export function linkingSuite(toolchain: Toolchain) {
  describe.concurrent(`linking (${label(toolchain)})`, () => {
    test('objects and position-independent code arrive through any chain, in mixed C and C++', async () => {
      const design = sketch(
        [
          ['executable app', { language: 'c' }],
          'interface front',
          'object first',
          ['object second', { language: 'c' }],
          'shared dynamic',
          'static middle',
          'object passed',
          [
            'static bottom',
            {
              files: { 'global.cpp': 'int global;\nint* address() { return &global; }\n' },
              sources: ['src/bottom.cpp', 'global.cpp'],
            },
          ],
        ],
        [
          'app front',
          'front first',
          'first second',
          'app dynamic',
          'dynamic middle',
          'middle bottom',
          'dynamic passed public',
        ],
      );
      const { app } = await keepsThePromise(design, toolchain);
      const names = 'app dynamic middle bottom passed front first second'.split(' ');
      expect(app).toBe(names.map((name) => `Hello from ${name}\n`).join(''));
    });

    test('a cycle of static libraries links, however often it goes back and forth', async () => {
      const main = '#include <stdio.h>\nint ping1(void);\nint main(void) { printf("%d", ping1()); }\n';
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': main } }],
          ['static ping', pingPong('ping', 'pong', '')],
          ['static pong', pingPong('pong', 'ping', 'int pong3(void) { return 6; }\n')],
        ],
        ['app ping', 'ping pong', 'pong ping'],
        { language: 'c' },
      );
      expect(await keepsThePromise(design, toolchain)).toEqual({ app: '6' });
    });

    test('libraries among the link options follow the objects, also in the installed package', async () => {
      const archives = await Project.built(
        sketch(
          [
            ['static ping', pingPong('ping', 'pong', '')],
            ['static pong', pingPong('pong', 'ping', 'int pong3(void) { return 6; }\n')],
            ['static seven', { files: { 'src/seven.c': 'int seven(void) { return 7; }\n' } }],
          ],
          [],
          { language: 'c' },
        ),
        toolchain,
      );
      const built = await archives.install();
      const archive = (name: string) => ({ base64: readFileSync(join(built, `lib/lib${name}.a`), 'base64') });
      const sum = `#include <math.h>
int ping1(void), seven(void);
int sum(double angle) { return ping1() + seven() + (int)(100 * cos(angle)); }
`;
      const main = `#include <stdio.h>
int sum(double angle);
int main(int count, char** words) { (void)words; printf("%d", sum(count)); }
`;
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': main } }],
          [
            'static sum',
            {
              files: {
                'src/sum.c': sum,
                'libping.a': archive('ping'),
                'pre built/libpong.a': archive('pong'),
                'pre built/libseven.a': archive('seven'),
              },
              linkOptions: [
                '-Wl,--start-group',
                'libping.a',
                'pre built/libpong.a',
                '-Wl,--end-group',
                'pre built/libseven.a',
                ...['-l', 'm'].map((value) => ({ value, when: { platform: ['linux'] } })),
                { value: '-lmissing', when: { config: ['MinSizeRel'] } },
                { value: '-framework Missing', when: { platform: ['macos'] } },
              ],
            },
          ],
        ],
        ['app sum'],
        { language: 'c' },
      );
      const project = await Project.built(design, toolchain);
      expect(await project.run('app')).toBe('67');
      const prefix = await project.install();
      project.deleteTrees();
      const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::sum', main, toolchain);
      await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
      await consumer.build();
      expect(await consumer.run('consumer')).toBe('67');
    });

    test('dropped sources build in place of the starters, below a program that is still a starter', async () => {
      const code = (name: string, source: string, header: string) => ({
        files: {
          [source]: `#include "${name}.h"\nint ${name}(void) { return 1; }\n`,
          [header]: `int ${name}(void);\n`,
        },
      });
      const main = `#include <stdio.h>
#include "flat.h"
#include "deep.h"
#include "found.h"
#include "small.h"
int main(void) { printf("%d", flat() + deep() + found() + SMALL); }
`;
      const attached = sketch(
        [
          ['executable app', { files: { 'main.c': main } }],
          'executable starter',
          ['shared flat', code('flat', 'flat.c', 'flat.h')],
          ['static deep', code('deep', 'mine/src/deep.c', 'mine/include/deep.h')],
          ['static found', { glob: true, ...code('found', 'src/found.c', 'src/found.h') }],
          ['interface small', { files: { 'small.h': '#define SMALL 1\n' } }],
        ],
        ['flat', 'deep', 'found', 'small'].flatMap((name) => [`app ${name}`, `starter ${name}`]),
      );
      const design = attached.nodes.reduce(
        (next, { id, files = {} }) =>
          applyEdit(next, { op: 'setNode', id, patch: listFiles(next, id, Object.keys(files)).patch }),
        attached,
      );
      expect(await keepsThePromise(design, toolchain)).toEqual({ app: '4', starter: 'Hello from starter\n' });
    });

    test('ordinary names work, and so do shared folders and an auto library built shared', async () => {
      const design = sketch(
        [
          ['executable my-app', { dir: '.' }],
          ['auto log', { dir: 'lib' }],
          ['static time', { dir: 'lib' }],
          ['shared 2d', { dir: 'two, d' }],
          'interface new',
          ['static c++', { dir: 'bin/my-app' }],
        ],
        ['my-app log', 'log time', 'my-app 2d', '2d new public', 'new c++'],
        { name: 'my-app' },
      );
      const printed = await keepsThePromise(design, toolchain, '-DBUILD_SHARED_LIBS=ON');
      expect(printed['my-app'].match(/Hello/g)).toHaveLength(6);
    });
  });
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectFiles } from '../../src/generate';
import { Project, sketch } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const SHOW = `#include <stdio.h>
#include <demo/config.h>
#include "own.h"
#define TEXT(x) #x
#define SHOW(x) puts(#x "=" TEXT(x))
int main(void) {
  puts(DEMO_VERSION " " TITLE " " OWN_TEXT);
  SHOW(DEMO_VERSION_MINOR); SHOW(DEMO_VERSION_PATCH); SHOW(WITH_TOOLS); SHOW(HAVE_STDIO); SHOW(HAVE_NOTHING);
  SHOW(HAVE_PUTS); SHOW(HAVE_COS); SHOW(HAVE_GUARDED); SHOW(HAVE_CODE); SHOW(HAVE_BAD_CODE); SHOW(SIZEOF_INT32); SHOW(OWN_CHECK);
  SHOW(BY_RESULT);
  return 0;
}
`;

const CHECKS = [
  { define: 'HAVE_STDIO', header: 'stdio.h' },
  { define: 'HAVE_NOTHING', header: 'no/such.h' },
  { define: 'HAVE_PUTS', symbol: 'puts', headers: ['stdio.h'] },
  { define: 'HAVE_COS', symbol: 'cos', libraries: ['m'] },
  { define: 'HAVE_GUARDED', code: 'int main(void) { return GIVEN; }', defines: ['GIVEN=0'] },
  {
    define: 'HAVE_CODE',
    code: 'int main(void) { int a[1] = {0}; const char* s = "${x};\\n"; return a[a[0]] + !s; }',
  },
  { define: 'HAVE_BAD_CODE', code: 'int main(void) { return GIVEN; }' },
  { define: 'SIZEOF_INT32', sizeOf: 'int32_t', headers: ['stdint.h'] },
];

function configured(checks) {
  const app = {
    defines: [{ value: 'BY_RESULT=7', when: { cmake: 'HAVE_STDIO AND NOT HAVE_NOTHING' } }],
    files: { 'src/main.c': SHOW },
  };
  const own = {
    header: 'own.h',
    template: 'own.h.in',
    values: { GREETING: 'a;b' },
    checks: [{ define: 'OWN_CHECK', header: 'stddef.h' }],
    files: { 'own.h.in': '#define OWN_TEXT "@GREETING@ ${kept}"\n#cmakedefine01 OWN_CHECK\n' },
  };
  return sketch(
    [
      ['executable app', app],
      'static core',
      ['config config', { values: { TITLE: '"v{version} ${x} @y@"' }, checks }],
      ['config own', own],
    ],
    ['app core', 'core config public', 'core own', 'app own'],
    { language: 'c', version: '2.08', options: [{ name: 'WITH_TOOLS', default: true }] },
  );
}

export function optionsSuite(toolchain: Toolchain) {
  describe.concurrent(`options and configured headers (${label(toolchain)})`, () => {
    test('a node is built while its condition holds, with what only it needs', async () => {
      const tools = { option: { WITH_TOOLS: true } };
      const design = sketch(
        [
          'executable app',
          ['executable tool', { when: tools }],
          ['executable fallback', { when: { found: { Missing: false }, platform: ['unix', 'windows'] } }],
          'static product',
          ['static helper', { install: false }],
          ['package Missing', { optional: true }],
          'package Required',
        ],
        ['tool product', 'tool helper', ['helper Required', { option: { WITH_MORE: true } }], 'app Missing'],
        { language: 'c', options: [{ name: 'WITH_TOOLS' }, { name: 'WITH_MORE', default: true }] },
      );
      const project = await Project.built(design, toolchain);
      expect(existsSync(project.program('tool'))).toBe(false);
      expect(await project.run('fallback')).toContain('Hello from fallback');
      expect(existsSync(join(await project.install(), 'include/demo/product.h'))).toBe(true);
      await expect(project.configure('-DWITH_TOOLS=ON')).rejects.toThrow('Required');
      await project.configure('-DWITH_MORE=OFF');
      await project.build();
      expect(await project.run('tool')).toMatch(/Hello from helper[^]*Hello from product/);
    });

    test('whatever a condition reads is set first, and names like ours or CMake’s keep both meanings', async () => {
      const first = {
        header: 'first.h',
        template: 'first.h.in',
        files: { 'first.h.in': '#cmakedefine01 HAVE_STDIO\n#cmakedefine01 Threads_FOUND\n' },
      };
      const second = {
        values: { PROJECT_VERSION: '"v{version}"', PROJECT_VERSION_MAJOR: '9', SHOWN: '"{version}"' },
        checks: [CHECKS[0], CHECKS.at(-1)],
      };
      const main = `#include <stdio.h>
#include <demo/second.h>
#include "first.h"
int main(void) {
  printf("%s %s %s %d ", DEMO_VERSION, PROJECT_VERSION, SHOWN, DEMO_VERSION_MAJOR);
  printf("%d %d %d", HAVE_STDIO, Threads_FOUND, SIZEOF_INT32);
  return 0;
}
`;
      const part = {
        source: 'vendored',
        targets: ['part'],
        files: { 'CMakeLists.txt': 'add_library(part INTERFACE)\n' },
      };
      const design = sketch(
        [
          ['executable app', { files: { 'src/main.c': main } }],
          'executable starter',
          'static gui',
          ['config first', first],
          ['config second', second],
          'package Threads',
          ['package part', part],
        ],
        [
          'app first',
          'app second',
          ['app Threads', { cmake: 'HAVE_STDIO' }],
          ['app part', { cmake: 'CMAKE_VERSION AND TARGET Threads::Threads' }],
          'starter second',
          ['starter gui', { option: { DEMO_WITH_GUI: true } }],
        ],
        { language: 'c', version: '1.2', options: [{ name: 'DEMO_WITH_GUI' }] },
      );
      const project = await Project.built(design, toolchain);
      expect(await project.run('app')).toBe('1.2 v1.2 1.2 1 1 1 4');
      expect(project.read('CMakeLists.txt')).toMatch(/find_package\(Threads[^]*demo_add_package\(part/);
      expect(await project.run('starter')).not.toContain('Hello from gui');
      await project.configure('-DDEMO_WITH_GUI=ON');
      await project.build();
      expect(await project.run('starter')).toContain('Hello from gui');
    });

    test('a configured header has the version, options, values and checks, and follows an edited check', async () => {
      const project = await Project.built(configured(CHECKS), toolchain);
      expect((await project.run('app')).trim().split(/\r?\n/)).toEqual([
        '2.08 v2.08 ${x} @y@ a;b ${kept}',
        ...`DEMO_VERSION_MINOR=8 DEMO_VERSION_PATCH=0 WITH_TOOLS=1 HAVE_STDIO=1 HAVE_NOTHING=HAVE_NOTHING HAVE_PUTS=1 HAVE_COS=1
          HAVE_GUARDED=1 HAVE_CODE=1 HAVE_BAD_CODE=HAVE_BAD_CODE SIZEOF_INT32=4 OWN_CHECK=1 BY_RESULT=7`.split(
          /\s+/,
        ),
      ]);
      const prefix = await project.install();
      expect(['demo/config.h', 'own.h'].map((name) => existsSync(join(prefix, 'include', name)))).toEqual([
        true,
        false,
      ]);

      const edited = projectFiles(configured([{ define: 'HAVE_NOTHING', header: 'stdio.h' }]));
      const script = edited.find(({ path }) => path === 'cmake/config/config.cmake');
      project.write(script.path, script.content);
      project.replace('config/own/own.h.in', '${kept}', 'edited');
      await project.build();
      expect(await project.run('app')).toMatch(/a;b edited[^]*HAVE_NOTHING=1/);
    });
  });
}

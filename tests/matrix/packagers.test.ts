import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn } from '../support/installed';
import { nixSettings, PACKAGER_SETTINGS } from '../support/packagers';
import { Project, sketch } from '../support/project';
import { keepsThePromise } from '../support/promise';
import { run } from '../support/run';
import { DEFAULT } from '../support/toolchain';

const C = { language: 'c' } as const;
const CALLS_CORE = '#include <demo/core.h>\nint main(void) { demo_core_hello(); }\n';

const FULL = sketch(
  [
    'executable app',
    'shared core',
    'static util',
    'plugin extra',
    ['resources data', { files: { 'a.txt': 'mirrored' } }],
    ['resources inside', { mode: 'embed', files: { 'a.txt': 'embedded' } }],
    'test check',
  ],
  ['app core', 'app extra', 'app data', 'extra core', 'core util', 'util inside'],
  { ...C, pkgConfig: true },
);

/** Builds and runs a C project that uses the installed package. */
async function consume(prefix: string, main = CALLS_CORE, ...settings: string[]) {
  const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::core', main, DEFAULT, 'C');
  await consumer.configure(`-DCMAKE_PREFIX_PATH=${prefix}`, ...settings);
  await consumer.build();
  return consumer.run('consumer');
}

/** Does the same with the flags that pkg-config gives. */
function consumeByPkgConfig(libraries: string, main = CALLS_CORE) {
  const { source } = new Project({ 'main.c': main });
  const env = { PKG_CONFIG_PATH: join(libraries, 'pkgconfig'), LD_LIBRARY_PATH: libraries };
  return run('sh', ['-c', 'eval cc main.c "$(pkg-config --cflags --libs core)" && ./a.out'], {
    cwd: source,
    env,
  });
}

describe.concurrent('what is passed to CMake wins', () => {
  test('programs that go outside the build folder find their plugins, and their libraries’ data', async () => {
    const design = sketch(
      [
        'executable app',
        'shared core',
        'plugin extra',
        ['resources data', { files: { 'a.txt': 'mirrored' } }],
      ],
      ['app core', 'app extra', 'core data'],
      C,
    );
    const project = Project.of(design);
    await project.configure(`-DCMAKE_RUNTIME_OUTPUT_DIRECTORY=${project.path('bin')}/$<CONFIG>`);
    await project.build();
    expect(await run(project.path('bin/Debug/app'), [])).toMatch(/data: mirrored[^]*Hello from extra/);
  });

  test('all the settings of packagers at once', async () => {
    const usable = PACKAGER_SETTINGS.filter(({ suits }) => suits?.(FULL, DEFAULT) ?? true);
    const printed = await keepsThePromise(FULL, DEFAULT, ...usable.flatMap(({ settings }) => settings));
    expect(printed.app).toMatch(/inside: embedded[^]*data: mirrored[^]*Loaded the plugin extra/);
  });

  test("Nix's absolute folders, through DESTDIR", async () => {
    const project = Project.of(FULL);
    const [store, stage] = [join(project.root, 'store'), join(project.root, 'stage')];
    await project.configure(...nixSettings(store));
    await project.build();
    expect(existsSync(project.program('check'))).toBe(false);
    await run('cmake', ['--install', project.binary], { env: { DESTDIR: stage } });
    expect(existsSync(store)).toBe(false);
    await run('mv', [join(stage, store), store]);
    project.deleteTrees();
    expect(await project.run('app', { prefix: join(store, 'out') })).toContain('Loaded the plugin extra');
    expect(await consume(join(store, 'lib'))).toContain('Hello from core');
    expect(await consumeByPkgConfig(join(store, 'lib/lib'))).toContain('Hello from core');
  });

  test('the standard and the extensions', async () => {
    const main = `#include <stdio.h>
int main(void) {
#ifdef __STRICT_ANSI__
  printf("strict ");
#endif
#ifdef __STDC_VERSION__
  printf("%ld", __STDC_VERSION__);
#endif
  return 0;
}
`;
    const design = (fields: object) =>
      sketch([['executable app', { files: { 'src/main.c': main } }]], [], { ...C, ...fields });
    const project = await Project.built(design({ cStandard: 90, extensions: false }));
    expect(await project.run('app')).toBe('strict ');
    await project.configure('-DCMAKE_C_STANDARD=11', '-DCMAKE_C_EXTENSIONS=ON');
    await project.build();
    expect(await project.run('app')).toBe('201112');

    const plain = await Project.built(design({ cStandard: 'default' }));
    expect(readFileSync(join(plain.binary, 'compile_commands.json'), 'utf8')).not.toContain('-std=');
  });

  test('C++26 on a toolchain that lacks it says what to do', async () => {
    const project = Project.of(sketch(['executable app'], [], { cxxStandard: 26 }));
    await expect(project.configure()).rejects.toThrow('C++26 needs CMake 3.30');
    await project.configure('-DCMAKE_CXX_STANDARD=20');
  });

  test.for(['-static', '-static-pie'])('%s takes the archives of packages', async (flag) => {
    const main = '#include <zlib.h>\nint main(void) { return !zlibVersion(); }\n';
    const design = sketch(
      [['executable app', { files: { 'src/main.c': main } }], 'package ZLIB'],
      ['app ZLIB'],
      C,
    );
    const project = await Project.built(design, DEFAULT, `-DCMAKE_EXE_LINKER_FLAGS=${flag}`);
    const prefix = await project.install();
    await project.run('app', { prefix });
    expect(await run('objdump', ['-p', project.program('app', prefix)])).not.toContain('NEEDED');
  });

  test('two builds in different folders install the same bytes', async () => {
    const { root, source } = Project.of(FULL);
    const stages = ['one', 'a-longer-name'].map((name) => join(root, name));
    for (const cwd of stages) {
      cpSync(source, cwd, { recursive: true });
      const flags = `-DCMAKE_C_FLAGS=-g "-ffile-prefix-map=${cwd}=."`;
      await run('cmake', ['-B', 'build', '-G', 'Ninja', '-DBUILD_TESTING=OFF', flags], { cwd });
      await run('cmake', ['--build', 'build', '--target', 'install'], {
        cwd,
        env: { DESTDIR: join(cwd, 'stage') },
      });
    }
    expect(filesIn(join(stages[0], 'stage'))).toContain('usr/local/lib/pkgconfig/core.pc');
    await run('diff', ['-r', ...stages.map((folder) => join(folder, 'stage'))]);
  });
});

describe.concurrent('the installed package', () => {
  test('has two components that make up the whole, and an option that leaves it out', async () => {
    const project = await Project.built(FULL);
    const part = async (name: string, ...args: string[]) => {
      const prefix = join(project.root, name);
      mkdirSync(prefix);
      await project.cmake('--install', project.binary, '--prefix', prefix, ...args);
      return filesIn(prefix);
    };
    const runtime = await part('runtime', '--component', 'demo_Runtime');
    expect(runtime).toEqual([
      'bin/app',
      'lib/demo/plugins/extra.so',
      'lib/libcore.so.0.1',
      'lib/libcore.so.0.1.0',
      'share/demo/data/a.txt',
    ]);
    const development = await part('development', '--component', 'demo_Development');
    expect([...runtime, ...development].sort()).toEqual(await part('all'));
    await project.configure('-DDEMO_INSTALL=OFF');
    expect(await part('none')).toEqual([]);
  });

  test('of headers alone serves another architecture', async () => {
    const project = Project.of(sketch(['interface core'], [], C));
    await project.configure('-DCMAKE_INSTALL_LIBDIR=lib/x86_64-linux-gnu');
    const user = new Project({
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
project(user NONE)
set(CMAKE_SIZEOF_VOID_P 4)
set(CMAKE_LIBRARY_ARCHITECTURE arm-linux-gnueabihf)
find_package(demo 0.1 REQUIRED)
`,
    });
    expect(await user.configure(`-DCMAKE_PREFIX_PATH=${await project.install()}`)).toContain(
      'Generating done',
    );
  });

  test('of C++ code serves a C project, through CMake and pkg-config', async () => {
    const files = {
      'include/demo/core.h': '#ifdef __cplusplus\nextern "C"\n#endif\nint width(void);\n',
      'src/core.cpp': `#include <demo/core.h>
#include <omp.h>
#include <string>
#include <zlib.h>
int width() { return std::to_string(omp_get_thread_num() + crc32(0, 0, 0) + 100).size(); }
`,
    };
    const defines = [{ value: 'GREETING="a #1 b"', scope: 'public' }];
    const design = sketch(
      [
        ['static core', { headers: ['include/demo/core.h'], defines, files }],
        ['package OpenMP', { targets: ['OpenMP::OpenMP_CXX'] }],
        'package ZLIB',
        // The C++ runtime has a library of this name.
        ['step m', { command: ['cmake', '-E', 'true'] }],
      ],
      ['core OpenMP', 'core ZLIB'],
      { pkgConfig: true, description: 'A "b" ${c} $<d> #e ]==] \\' },
    );
    const main =
      '#include <demo/core.h>\n#include <stdio.h>\nint main(void) { printf("%s %d", GREETING, width()); }\n';
    const prefix = await (await Project.built(design)).install();
    expect(await consume(prefix, main)).toBe('a #1 b 3');
    expect(await consumeByPkgConfig(join(prefix, 'lib'), main)).toBe('a #1 b 3');

    const bare = {
      ...files,
      'src/core.cpp': files['src/core.cpp'].replace(/omp_get_thread_num\(\) \+ crc32\(0, 0, 0\) \+ /, ''),
    };
    const alone = sketch([['static core', { headers: ['include/demo/core.h'], defines, files: bare }]]);
    expect(await consume(await (await Project.built(alone)).install(), main)).toBe('a #1 b 3');
  });

  test('asks for an optional package only if the build found it', async () => {
    const core = `#include <stdio.h>
#if defined DEMO_WITH_ZLIB && !defined DEMO_WITH_NOWHERE && !defined DEMO_WITH_NO_MODULE
#include <zlib.h>
void demo_core_hello(void) { puts(zlibVersion() ? "with" : ""); }
#else
void demo_core_hello(void) { puts("without"); }
#endif
`;
    const design = sketch(
      [
        [
          'static core',
          { files: { 'src/core.c': core, 'include/demo/core.h': 'void demo_core_hello(void);\n' } },
        ],
        ['package ZLIB', { optional: true }],
        ['package nowhere', { optional: true, targets: ['plain'] }],
        ['package no_module', { optional: true, source: 'pkg-config' }],
      ],
      ['core ZLIB', 'core nowhere', 'core no_module'],
      C,
    );
    const hidden = '-DCMAKE_DISABLE_FIND_PACKAGE_ZLIB=ON';
    const project = Project.of(design);
    expect(await project.configure()).not.toContain('CMake Warning');
    await project.build();
    expect(await consume(await project.install())).toBe('with\n');
    expect(
      await consume(await (await Project.built(design, DEFAULT, hidden)).install(), CALLS_CORE, hidden),
    ).toBe('without\n');
  });

  test('names a library by its alias, so two projects can each offer a core', async () => {
    const library = (name: string) =>
      Project.of(sketch([[`static ${name}_core`, { alias: 'core' }]], [], { ...C, name }));
    const [one, two] = [library('one'), library('two')];
    const main = `#include <one/one_core.h>
#include <two/two_core.h>
int main(void) { one_one_core_hello(); two_two_core_hello(); }
`;
    const lines = `set(CMAKE_C_STANDARD 90)\nadd_subdirectory("${one.source}" one)\nadd_subdirectory("${two.source}" two)`;
    const parent = Project.consumer(lines, 'one::core two::core', main, DEFAULT, 'C');
    await parent.configure();
    await parent.build();
    const found = 'find_package(one REQUIRED)\nfind_package(two REQUIRED)';
    const user = Project.consumer(found, 'one::core two::core', main, DEFAULT, 'C');
    await user.configure(`-DCMAKE_PREFIX_PATH=${await parent.install()}`);
    await user.build();
    expect(await user.run('consumer')).toBe('Hello from one_core\nHello from two_core\n');
  });

  test('keeps its configured header and its checks apart from those of another project', async () => {
    const configured = (name: string, header: string) => {
      const checks = [
        { define: 'HAVE_IT', header },
        { define: 'HAVE_PASSED', header },
      ];
      const nodes = [`static ${name}_core`, ['config config', { checks }]];
      return Project.of(sketch(nodes, [`${name}_core config public`], { ...C, name }));
    };
    const [one, two] = [configured('one', 'stdio.h'), configured('two', 'no_such.h')];
    const lines = `add_subdirectory("${one.source}" one)\nadd_subdirectory("${two.source}" two)`;
    const main = '#include <one/config.h>\n#include <two/config.h>\nint main(void) { return 0; }\n';
    const parent = Project.consumer(lines, 'one::config two::config', main, DEFAULT, 'C');
    await parent.configure('-DHAVE_PASSED=1');
    await parent.configure();
    await parent.build();
    const prefix = await parent.install();
    const defined = (name: string) =>
      readFileSync(join(prefix, 'include', name, 'config.h'), 'utf8').match(/(?<=#define )HAVE_\w+/g);
    expect([defined('one'), defined('two')]).toEqual([['HAVE_IT', 'HAVE_PASSED'], ['HAVE_PASSED']]);
    const found = 'find_package(one REQUIRED)\nfind_package(two REQUIRED)';
    const user = Project.consumer(found, 'one::config two::config', main, DEFAULT, 'C');
    await user.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
    await user.build();
  });

  test('finds Threads for a project that has neither C nor C++ on', async () => {
    const design = sketch(['static core', 'package Threads'], ['core Threads'], C);
    const prefix = await (await Project.built(design)).install();
    const list = 'cmake_minimum_required(VERSION 3.25)\nproject(user NONE)\nfind_package(demo REQUIRED)\n';
    const user = new Project({ 'CMakeLists.txt': list });
    expect(await user.configure(`-DCMAKE_PREFIX_PATH=${prefix}`)).toContain('Found Threads');
  });
});

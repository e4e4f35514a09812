// cl's flags, with the programs run under Wine.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { examplesSuite } from '../suites/examples';
import { randomSuite } from '../suites/random';
import { Project, sketch } from '../support/project';
import { CLANG_CL, DEFAULT, type Toolchain } from '../support/toolchain';

const MINGW: Toolchain = { ...DEFAULT, compiler: 'mingw' };

examplesSuite(CLANG_CL, ['code-generator', 'cross-platform']);
randomSuite(CLANG_CL, { count: 2, seed: 3 });

describe.concurrent("a compiler that takes cl's flags", () => {
  test('assembles a source in a Debug build', async () => {
    const files = {
      'src/main.c': '#include <stdio.h>\nint seven(void);\nint main(void) { printf("%d", seven()); }\n',
      'seven.S': '.text\n.globl seven\nseven: movl $7, %eax\nret\n',
    };
    const design = sketch([['executable app', { sources: Object.keys(files), files }]], [], {
      language: 'c',
    });
    expect(await (await Project.built(design, CLANG_CL)).run('app')).toBe('7');
  });

  test('gets C23, UTF-8, the flags for msvc, cacheable debug information, and a .pdb for each file', async () => {
    const main = `#if __STDC_VERSION__ <= 201710L || !defined FOR_MSVC || defined FOR_CLANG
#error Wrong flags
#endif
int unmarked(void);
int main(void) { return unmarked(); }
`;
    const defines = ['msvc', 'clang'].map((name) => ({
      value: `FOR_${name.toUpperCase()}`,
      when: { compiler: [name] },
    }));
    const library = {
      outputName: 'app',
      exports: 'all',
      files: { 'src/core.c': 'int unmarked(void) { return 0; }\n' },
    };
    const design = sketch(
      [
        ['executable app', { defines, files: { 'src/main.c': main } }],
        ['shared core', library],
        'plugin extra',
      ],
      ['app core', 'app extra'],
      { language: 'c', cStandard: 23, compilerCache: true },
    );
    const project = await Project.built(design, CLANG_CL, '-DDEMO_COMPILER_CACHE=/usr/bin/env');
    const commands = readFileSync(join(project.binary, 'compile_commands.json'), 'utf8');
    expect(commands).toContain('/utf-8');
    expect(commands.match(/[-/]Z[7i]\b/)?.[0]).toMatch(/Z7/);
    for (const file of ['app.pdb', 'app.dll.pdb'])
      expect(existsSync(join(project.binary, 'bin', file)), file).toBe(true);
    await project.run('app', { prefix: await project.install() });
  });

  test('has a working tidy, with a precompiled header', async () => {
    const files = {
      'src/main.c': '#include "one.h"\nint main(void) { return ONE - TWO / 2; }\n',
      'src/one.h': '#define ONE 1\n',
      'src/two.h': '#define TWO 2\n',
    };
    const design = sketch([['executable app', { files, precompile: ['src/two.h'] }]], [], {
      language: 'c',
      tidy: true,
    });
    const project = await Project.built(design, CLANG_CL);
    expect(await project.build('tidy')).toContain('clang-tidy');
    expect(await project.build('tidy')).not.toContain('clang-tidy');
    project.write('apps/app/src/one.h', '#define ONE 1\ndouble half(int n) { return 1.0 * (n / 2); }\n');
    await expect(project.build('tidy')).rejects.toThrow('bugprone-integer-division');
  });
});

/** A stand-in for SDL2's package, with its way of taking over main(). */
const SDL = {
  'sdl/SDL.h': '#define main SDL_main\nint SDL_main(int argc, char** argv);\n',
  'sdl/main.c': `int SDL_main(int argc, char** argv);
#ifdef LIKE_MSVC
int main(int argc, char** argv) { return SDL_main(argc, argv); }
#else
#include <windows.h>
int WINAPI WinMain(HINSTANCE a, HINSTANCE b, LPSTR c, int d) { (void)a, (void)b, (void)c, (void)d; return SDL_main(0, 0); }
#endif
`,
  'sdl/SDL2Config.cmake': `add_library(SDL2::SDL2 INTERFACE IMPORTED)
target_include_directories(SDL2::SDL2 INTERFACE "\${CMAKE_CURRENT_LIST_DIR}")
add_library(SDL2main STATIC "\${CMAKE_CURRENT_LIST_DIR}/main.c")
add_library(SDL2::SDL2main ALIAS SDL2main)
target_compile_definitions(SDL2main PRIVATE $<$<BOOL:\${MSVC}>:LIKE_MSVC>)
target_link_options(SDL2main INTERFACE $<$<BOOL:\${MINGW}>:-Wl,--undefined=WinMain>)
`,
};

test.concurrent.for([MINGW, CLANG_CL])(
  'a program links with $compiler whether SDL2 renames its main() or not',
  async (toolchain) => {
    const main =
      '#include <SDL.h>\n#include <stdio.h>\nint main(int argc, char** argv) { (void)argc, (void)argv; return puts("renamed") < 0; }\n';
    const design = sketch(
      [
        ['executable game', { files: { 'src/main.c': main } }],
        'executable plain',
        ['static engine', { install: false }],
        ['package sdl2', { package: 'SDL2' }],
      ],
      ['game engine', 'engine sdl2 public', 'plain sdl2'],
      { language: 'c' },
    );
    const project = Project.of(design, toolchain);
    for (const [path, text] of Object.entries(SDL)) project.write(path, text);
    await project.configure(`-DSDL2_DIR=${project.path('sdl')}`);
    await project.build();
    expect(await project.run('game')).toBe('renamed\n');
    expect(await project.run('plain')).toContain('Hello');
  },
);

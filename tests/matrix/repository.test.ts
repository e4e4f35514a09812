import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectFiles } from '../../src/generate';
import { example, Project, sketch, work } from '../support/project';
import { run } from '../support/run';

const C = { language: 'c' } as const;

function shell(project: Project, line: string, env?: Record<string, string>) {
  return run('sh', ['-ec', line], { cwd: project.source, env });
}

function cmakeLines(design) {
  const files = projectFiles(design).filter(({ path }) => /CMakeLists\.txt$|\.cmake(\.in)?$/.test(path));
  return (
    files
      .map(({ content }) => content)
      .join('')
      .split('\n').length - 1
  );
}

test('small designs give small CMake, counting blank lines, comments and helper modules', () => {
  expect(cmakeLines(sketch(['executable app']))).toBeLessThanOrEqual(35);
  expect(cmakeLines(sketch(['executable app', 'shared core'], ['app core']))).toBeLessThanOrEqual(155);
});

describe.concurrent('the exported repository', () => {
  test.for(['Unix Makefiles', 'Ninja'])("the README's commands work with %s", async (generator) => {
    const project = Project.of(sketch(['executable app', 'test check'], [], { ...C, cpack: true }));
    const readme = project.read('README.md');
    const env = { CMAKE_GENERATOR: generator };
    expect(await shell(project, /```sh\n([^]*?)```/.exec(readme)![1], env)).toMatch(
      /1 - check|Passed[^]*Hello from app/,
    );

    project.replace('apps/app/src/main.c', 'Hello', 'Goodbye');
    const oneFile = new RegExp(`\`(${generator === 'Ninja' ? 'ninja' : 'make'} -C .*?)\``).exec(readme)![1];
    expect(work(await shell(project, oneFile))).toEqual([expect.stringContaining('main.c.o')]);

    await shell(project, 'cmake --workflow --preset release', env);
    expect(readdirSync(project.path('build/release'))).toContain('demo-0.1.0-Linux.tar.gz');
  });

  test('the strict, sanitize and coverage presets each catch what they are for', async () => {
    const main =
      '#include <stdlib.h>\nint main(int argc, char** argv) { int* p = malloc(4); return p[argc] == 7; }\n';
    const project = Project.of(sketch([['executable app', { files: { 'src/main.c': main } }]], [], C));
    const use = (preset: string) =>
      shell(project, `cmake --workflow --preset ${preset} && build/${preset}/bin/app`);
    await expect(use('strict')).rejects.toThrow('unused-parameter');
    await expect(use('sanitize')).rejects.toThrow('heap-buffer-overflow');
    await use('coverage');
    expect(await shell(project, 'find build/coverage -name "*.gcda"')).toContain('main.c.gcda');
  });

  test('starters and helper code pass the strict preset and tidy', async () => {
    const project = Project.of(example('game'));
    const output = await shell(
      project,
      'cmake --preset strict && cmake --build --preset strict -j 3 -t all tidy',
    );
    expect(output).toContain('clang-tidy apps/starfall/src/main.cpp');
  });

  test('each flavor has a preset and a build folder of its own', async () => {
    const project = Project.of(example('flavors'));
    await shell(project, 'cmake --workflow --preset debug-qa');
    expect(await shell(project, 'build/debug-qa/bin/client')).toBe('Connecting to qa.example.com\n');
  });

  test("after the README's commands, clangd finds the project's headers", async () => {
    const project = Project.of(sketch(['executable app', 'shared core'], ['app core'], C));
    const log = await shell(project, 'cmake --preset debug && clangd --check=apps/app/src/main.c');
    expect(log).toMatch(/Loaded compilation database from .*build\/debug[^]*All checks completed, 0 errors/);
  });

  test('without cpack and ide there are no such targets, presets or helpers', async () => {
    const design = sketch(['executable app', 'static core'], ['app core'], {
      ...C,
      ide: false,
      cmake: 'add_compile_definitions(MINE)',
    });
    const project = Project.of(design);
    await shell(project, 'cmake --workflow --preset release');
    const texts = projectFiles(design)
      .map(({ content }) => content)
      .join('');
    expect(texts).not.toMatch(/cpack|source_group|USE_FOLDERS|VS_|tidy/i);
    expect(project.read('build/release/compile_commands.json')).toMatch(/-DMINE .*core\.c/);
  });

  test('an in-source build is refused with what to do', async () => {
    await expect(Project.of(sketch(['executable app'])).cmake('.')).rejects.toThrow(
      /run:\s+cmake\s+-B\s+build/,
    );
  });

  test('the Makefile forwards, and the compiler cache is used', async () => {
    const design = sketch(['executable apps', 'executable other', 'test check'], [], {
      ...C,
      makefile: true,
      compilerCache: true,
    });
    const project = Project.of(design);
    project.write('tools/ccache', '#!/bin/sh\necho through the cache\nexec "$@"\n');
    const make = (goal: string) =>
      shell(project, `chmod +x tools/ccache; PATH="$PWD/tools:$PATH" make ${goal}`);
    expect(await make('apps')).toContain('through the cache');
    expect(readdirSync(project.path('build/debug/bin'))).toEqual(['apps']);
    await make('');
    expect(readdirSync(project.path('build/debug/bin'))).toHaveLength(3);
    expect(await make('test')).toContain('100% tests passed');
  });

  test('a source package leaves the build trees out, whatever the path holds', async () => {
    const project = Project.of(sketch(['executable app'], [], { ...C, cpack: true }));
    const pack = 'cmake -B build/a && cmake -B out && cmake --build out -t package_source';
    const listing = await shell(
      project,
      `cp -r . ../c++; cd ../c++; (${pack}) >/dev/null; tar tf out/*.tar.gz`,
    );
    expect(listing).toContain('apps/app/src/main.c');
    expect(listing).not.toContain('CMakeCache.txt');
  });

  test('git keeps an empty resource folder and ignores the build', async () => {
    const project = Project.of(sketch(['executable app', 'resources empty'], ['app empty'], C));
    const tracked = await shell(
      project,
      'cmake --preset debug >/dev/null; git init -q; git add .; git ls-files',
    );
    expect(tracked).toContain('resources/empty/.gitkeep');
    expect(tracked).not.toContain('build/');
  });

  test('an IDE sees source groups that mirror the folders, and folders of targets', async () => {
    const core = {
      sources: ['src/core.c', 'src/a/b/deep.c', { value: 'debug/x.c', when: { config: ['Debug'] } }, 'top.c'],
    };
    const project = Project.of(sketch([['static core', core]], [], C));
    const api = join(project.binary, '.cmake/api/v1');
    mkdirSync(join(api, 'query'), { recursive: true });
    writeFileSync(join(api, 'query/codemodel-v2'), '');
    await project.configure();
    const reply = readdirSync(join(api, 'reply')).find((file) => file.startsWith('target-core'))!;
    const target = JSON.parse(readFileSync(join(api, 'reply', reply), 'utf8'));
    const groups = target.sources.map((source) => target.sourceGroups[source.sourceGroupIndex].name);
    expect(groups).toEqual(['src', 'src\\a\\b', 'debug', '', 'include\\demo']);
    expect(target.folder.name).toBe('libs');
    expect(existsSync(join(project.binary, 'compile_commands.json'))).toBe(true);
  });

  test("users' text stays text", async () => {
    const text = 'a "b" ;c ${D} $<E> @F@ ]] */ <g>\n#[[\n)\nmessage(FATAL_ERROR injected)\n\\';
    const design = sketch(
      [
        ['executable app', { note: text }],
        ['shared core', { note: `[[${text}` }],
      ],
      ['app core'],
      {
        ...C,
        cpack: true,
        description: text,
      },
    );
    const project = await Project.built(design);
    expect(readFileSync(join(project.binary, 'CMakeCache.txt'), 'utf8')).toContain(text.replace(/\s+/g, ' '));
    expect(await project.run('app', { prefix: await project.unpackedArchive() })).toContain(
      'Hello from core',
    );
    expect(project.read('README.md')).toContain('\\$\\<E\\> @F@ \\]\\] \\*/ \\<g\\> \\#');
  });
});

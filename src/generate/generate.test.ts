import { describe, expect, test } from 'vitest';
import { sketch } from '../../tests/support/sketch';
import { resolve } from '../design/graph';
import { projectFiles } from '.';
import { mermaidGraph } from './repo/mermaid';
import { cString } from './starters/c-syntax';

function filesOf(...parts: Parameters<typeof sketch>) {
  return Object.fromEntries(projectFiles(sketch(...parts)).map(({ path, content }) => [path, content]));
}

describe('the files of a project', () => {
  test('one executable brings no helper that it does not use', () => {
    expect(Object.keys(filesOf(['executable app']))).toEqual([
      '.clangd',
      '.gitignore',
      'CMakeLists.txt',
      'CMakePresets.json',
      'README.md',
      'apps/app/CMakeLists.txt',
      'apps/app/src/main.cpp',
      'targetry.json',
    ]);
  });

  test.each([false, true])('an unlisted public header follows installListedOnly: %s', (installListedOnly) => {
    const files = { 'include/listed.h': '', 'include/other.h': '' };
    const core = { dir: '.', headers: ['include/listed.h'], files, installListedOnly };
    const text = String(filesOf([['static core', core]])['CMakeLists.txt']);
    expect(text.includes('include/other.h')).toBe(!installListedOnly);
  });

  test('an attached file replaces a starter, but never a build file', () => {
    const attached = { 'src/main.cpp': 'mine', 'CMakeLists.txt': 'mine', 'targetry.json': 'mine' };
    const files = filesOf([['executable app', { dir: '.', files: attached }]]);
    expect(Object.keys(attached).filter((path) => files[path] === 'mine')).toEqual(['src/main.cpp']);
  });

  test('a starter calls other starters, and never code that the user supplied', () => {
    const files = filesOf(
      ['executable app', 'static ours', ['static theirs', { files: { 'src/theirs.cpp': '' } }]],
      ['app ours', 'app theirs'],
    );
    expect(files['apps/app/src/main.cpp']).toContain('demo_ours_hello();');
    expect(files['apps/app/src/main.cpp']).not.toContain('theirs');
  });

  test('a design full of errors still gives a preview', () => {
    const files = filesOf(
      ['shared a', 'object b', 'interface c', 'generator d', 'step e', ['plugin f', { dir: '../out' }]],
      ['a b', 'b c', 'c a', 'a a', 'a d', 'e f', 'd e', 'e d order'],
    );
    expect(files['libs/a/CMakeLists.txt']).toContain('add_library(a SHARED)');
  });

  test('vcpkg.json lists the ports of packages and frameworks, each for its platforms', () => {
    const files = filesOf(
      [
        'executable app',
        ['package json', { package: 'nlohmann_json' }],
        ['package threads', { package: 'Threads' }],
        ['package zlib', { package: 'ZLIB' }],
        ['test unit', { framework: 'googletest' }],
      ],
      ['app json', 'app threads', ['app zlib', { platform: ['windows', 'macos'] }]],
      { name: 'My_App', vcpkg: true },
    );
    expect(JSON.parse(files['vcpkg.json'])).toEqual({
      name: 'my-app',
      'version-string': '0.1.0',
      'builtin-baseline': expect.stringMatching(/^[0-9a-f]{40}$/),
      dependencies: ['gtest', 'nlohmann-json', { name: 'zlib', platform: 'windows | osx' }],
    });
  });

  test('the workflow installs the packages that the build must find, and takes no other text', () => {
    const files = filesOf(
      [
        'executable app',
        'package fmt',
        ['package x', { package: 'X11' }],
        ['package qt', { package: 'Qt6', components: ['Core', 'Svg'] }],
        ['package zlib', { package: 'ZLIB' }],
        ['package png', { package: 'PNG', optional: true }],
        ['package odd', { vcpkg: ['a; b'] }],
      ],
      ['app fmt', 'app x', 'app qt', ['app zlib', { platform: ['windows'] }], 'app png', 'app odd'],
      { githubActions: true },
    );
    const workflow = files['.github/workflows/build.yml'];
    expect(workflow.match(/(?<=vcpkg" install |if: ).*/g)).toEqual([
      'fmt qtbase qtsvg',
      "runner.os == 'Windows'",
      'zlib',
    ]);
    expect(workflow).toContain('--toolchain');
  });

  test('only the preset for MSVC depends on the system, and vcpkg has its own', () => {
    const { configurePresets } = JSON.parse(
      filesOf(['executable app'], [], { vcpkg: true })['CMakePresets.json'],
    );
    const having = (key: string) => configurePresets.filter((preset) => preset[key]).map(({ name }) => name);
    expect(having('condition')).toEqual(['strict-msvc']);
    expect(having('toolchainFile')).toEqual(['vcpkg-debug', 'vcpkg-release']);
  });

  test('the workflow covers three systems, and names only presets that exist', () => {
    const files = filesOf(['executable app', 'test unit'], [], { githubActions: true, cpack: true });
    const workflow = files['.github/workflows/build.yml'];
    const presets = JSON.parse(files['CMakePresets.json']);
    expect(workflow).toContain('[ubuntu-latest, windows-latest, macos-latest]');
    expect(new Set(workflow.match(/(?<=--preset )\S+/g))).toEqual(new Set(['release']));
    for (const kind of ['configure', 'build', 'test', 'package'])
      expect(presets[`${kind}Presets`].map(({ name }) => name)).toContain('release');
  });
});

describe('text stays text', () => {
  test('in a C string', () => {
    expect(cString('a"\\??/\né1')).toBe('"a\\"\\\\\\?\\?/\\012\\303\\2511"');
  });

  test('in Mermaid', () => {
    const design = sketch(['executable end', 'static x'], ['end x public']);
    design.nodes[1].name = '"]\n<b>`';
    expect(mermaidGraph(resolve(design))).toBe(
      'flowchart LR\n  n0["#34;#93;#10;#60;b#62;#96;"]\n  n1(["end"])\n  n1 -->|"public"| n0\n',
    );
  });
});

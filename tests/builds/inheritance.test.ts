import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/check';
import { hasErrors } from '../../src/check/problem';
import { holds } from '../../src/design/conditions/when';
import { resolve } from '../../src/design/graph';
import { codeNodes } from '../../src/design/graph/linking';
import type { Design } from '../../src/design/schema';
import { inheritanceOf, inheritancePath, type Inherited } from '../../src/design/targets/inheritance';
import { readDesignData } from '../../src/formats/design-file';
import { projectFiles } from '../../src/generate';
import { contentBytes } from '../../src/util/content';

const NOW = { platform: 'linux', compiler: 'gcc', config: 'Debug', flavor: 'dev' };

/** The targets as CMake's File API describes them, by name. */
function configure(design: Design) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'targetry-inheritance-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const query = { path: 'build/.cmake/api/v1/query/codemodel-v2', content: '' };
  for (const { path, content } of [...projectFiles(design), query]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contentBytes(content));
  }
  execFileSync('cmake', ['-S', root, '-B', join(root, 'build'), '-GNinja', '-DCMAKE_BUILD_TYPE=Debug']);
  const replies = join(root, 'build/.cmake/api/v1/reply');
  const targets = readdirSync(replies)
    .filter((name) => name.startsWith('target-'))
    .map((name) => JSON.parse(readFileSync(join(replies, name), 'utf8')));
  return { root, targets: new Map(targets.map((target) => [target.name, target])) };
}

/** Every name that a node owns holds `_NAME_` or `/NAME/`, so that what it inherits can be told from what is its own. */
function compareWithCMake(design: Design): number {
  const graph = resolve(design);
  expect(hasErrors(check(graph))).toBe(false);
  const { root, targets } = configure(design);
  let compared = 0;
  for (const node of codeNodes(graph).filter(({ variant }) => variant !== 'interface')) {
    const found = inheritanceOf(graph, node);
    const {
      compileGroups: [group],
      link,
      sources,
    } = targets.get(node.name);
    const same = (what: string, ours: Inherited[], theirs: string[]): void => {
      const now = ours.filter(({ condition }) => condition.some((when) => holds(when, NOW)));
      const inherited = theirs.filter((value) => !new RegExp(`[_/]${node.name}([_/]|$)`).test(value));
      expect(new Set(now.map(({ value }) => value)), `${what} of ${node.name}`).toEqual(new Set(inherited));
      compared += now.length;
    };
    const ownMarks = node.out.map(({ to }) => `DEMO_WITH_${to.name.toUpperCase()}`);
    const isOwnMark = (define: string): boolean => ownMarks.includes(define);
    const folders = (group.includes ?? []).map(({ path }) =>
      relative(root, path).replace(/^build\//, '<build>/'),
    );
    same(
      'include folders',
      found.includeDirs,
      folders.filter((path) => !path.includes('plugin_loader')),
    );
    same(
      'defines',
      found.defines.filter(({ value }) => !isOwnMark(value)),
      (group.defines ?? [])
        .map(({ define }) => define)
        .filter((define) => !isOwnMark(define) && !/(EXPORTS|BUILDING)$/.test(define)),
    );
    same(
      'options',
      found.options,
      group.compileCommandFragments.map(({ fragment }) => fragment).filter((flag) => flag.startsWith('-U')),
    );
    if (!link) continue;
    const files = [
      ...(link.commandFragments ?? []).map(({ fragment }) => fragment),
      ...sources.map(({ path }) => path),
    ];
    const libraries = files.flatMap(
      (file) =>
        /(?:^|\/)lib(?:demo_)?(\w+)\.(?:a|so)[\d.]*$|CMakeFiles\/(\w+)\.dir\/.*\.o$/
          .exec(file)
          ?.slice(1)
          .filter(Boolean) ?? [],
    );
    same(
      'libraries',
      found.libraries,
      libraries.filter((name) => !name.includes('plugin_loader')),
    );
  }
  return compared;
}

const when = fc.constantFrom(
  undefined,
  undefined,
  undefined,
  { platform: ['linux'] },
  { platform: ['windows'] },
  { config: ['Release'] },
  { config: ['Debug'] },
  { flavor: ['live'] },
);
const scope = fc.constantFrom('private', 'public', 'public', 'interface');
const type = fc.constantFrom('static', 'static', 'shared', 'object', 'interface', 'auto');

/** An executable over libraries, each of which may link those after it. */
const cluster = fc.record({
  libraries: fc.array(fc.record({ type, scope, when }), { minLength: 5, maxLength: 5 }),
  edges: fc.array(fc.option(fc.record({ scope, when }), { freq: 2 }), { minLength: 36, maxLength: 36 }),
});

test('what random targets inherit is what CMake gives them', () => {
  const clusters = fc.sample(cluster, { numRuns: 25, seed: 5 }).map(({ libraries, edges }, number) => {
    const name = (index: number): string => `n${number}x${index}`;
    const nodes = libraries.map(({ type, scope, when }, index) => {
      const own = name(index + 1);
      const entry = (value: string) => [{ value, scope, when }];
      return {
        kind: 'library',
        name: own,
        type,
        defines: entry(`D_${own}_=1`),
        includeDirs: entry('more'),
        options: entry(`-U_${own}_`),
      };
    });
    const drawn = edges.map((edge, index) => edge && { ...edge, from: Math.floor(index / 6), to: index % 6 });
    // An order edge from the executable keeps every library in the build.
    const kept = libraries.map((_, index) => ({ from: name(0), to: name(index + 1), kind: 'order' }));
    return {
      nodes: [{ kind: 'executable', name: name(0) }, ...nodes],
      edges: [
        ...kept,
        ...drawn.flatMap((edge) =>
          edge && edge.from < edge.to ? [{ ...edge, from: name(edge.from), to: name(edge.to) }] : [],
        ),
      ],
    };
  });
  const file = {
    format: 3,
    project: { name: 'demo', flavors: ['dev', 'live'] },
    nodes: clusters.flatMap(({ nodes }) => nodes),
    edges: clusters.flatMap(({ edges }) => edges),
  };
  expect(compareWithCMake(readDesignData(JSON.parse(JSON.stringify(file))))).toBeGreaterThan(200);
});

const EVERY_KIND = readDesignData({
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'host', defines: [{ value: 'FROM_host_', scope: 'public' }] },
    { kind: 'plugin', name: 'addon' },
    { kind: 'library', name: 'engine', type: 'shared' },
    { kind: 'resources', name: 'assets', files: { 'a.txt': 'a' } },
    { kind: 'generator', name: 'tables', command: ['cmake', '-E', 'touch', '{out}/t.h'], outputs: ['t.h'] },
    {
      kind: 'package',
      name: 'vendor',
      source: 'prebuilt',
      includeDirs: ['inc'],
      release: { library: 'libvendor.a' },
      files: { 'inc/v.h': '', 'libvendor.a': '' },
    },
  ],
  edges: [
    { from: 'host', to: 'addon' },
    { from: 'addon', to: 'host' },
    { from: 'host', to: 'engine', scope: 'public' },
    ...['assets', 'tables', 'vendor'].map((to) => ({ from: 'engine', to, scope: 'public' })),
  ],
});

test('resources, generators, prebuilt packages and a plugin’s host pass on what CMake says', () => {
  expect(compareWithCMake(EVERY_KIND)).toBeGreaterThan(20);
});

test('each item names the path that it came by', () => {
  const graph = resolve(EVERY_KIND);
  const found = inheritanceOf(
    graph,
    codeNodes(graph).find(({ name }) => name === 'addon')!,
  );
  const item = found.includeDirs.find(({ value }) => value === 'packages/vendor/inc')!;
  expect(inheritancePath(found, item).map(({ name }) => name)).toEqual(['host', 'engine', 'vendor']);
});

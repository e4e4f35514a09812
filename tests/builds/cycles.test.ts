import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { problemsOf, sketch } from '../support/sketch';

const COUNT = Number(process.env.TARGETRY_COUNT ?? 120);
const SEED = Number(process.env.TARGETRY_SEED ?? 1);

const variant = fc.constantFrom(
  ...'static static static static shared object interface interface auto step'.split(' '),
);
const how = fc.constantFrom('private', 'private', 'public', 'public', 'interface', 'order');

const graphs = fc.array(variant, { minLength: 2, maxLength: 5 }).chain((variants) => {
  const edge = fc.tuple(fc.nat(variants.length - 1), fc.integer({ min: 1, max: variants.length - 1 }), how);
  return fc.array(edge, { minLength: 2, maxLength: 7 }).map((drawn) => ({
    variants,
    edges: drawn.map(([from, distance, kind]) => {
      const to = (from + distance) % variants.length;
      return { from, to, kind: [variants[from], variants[to]].includes('step') ? 'order' : kind };
    }),
  }));
});

/** The graph as a person would write it, with no help from the generator. */
function plainCMake({ variants, edges }) {
  const declare = (type, index) => {
    if (type === 'step') return `add_custom_target(n${index})`;
    if (type !== 'interface')
      return `add_library(n${index} ${type === 'auto' ? '' : type.toUpperCase()} a.c)`;
    return `add_library(n${index} INTERFACE)\ntarget_sources(n${index} INTERFACE FILE_SET HEADERS FILES a.h)`;
  };
  const connect = ({ from, to, kind }) =>
    kind === 'order'
      ? `add_dependencies(n${from} n${to})`
      : `target_link_libraries(n${from} ${variants[from] === 'interface' ? 'INTERFACE' : kind.toUpperCase()} n${to})`;
  return [
    'cmake_minimum_required(VERSION 3.25)',
    'project(plain C)',
    ...variants.map(declare),
    ...edges.map(connect),
    '',
  ].join('\n');
}

test('a cycle is an error exactly where plain CMake refuses the graph', () => {
  const dir = mkdtempSync(join(tmpdir(), 'targetry-cycles-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const name of ['a.c', 'a.h']) writeFileSync(join(dir, name), '');
  const refuses = (shared) => {
    const args = ['-S', dir, '-B', join(dir, 'build'), '-G', 'Ninja', `-DBUILD_SHARED_LIBS=${shared}`];
    const { status, stderr, error } = spawnSync('cmake', args, { encoding: 'utf8' });
    if (error) throw error;
    if (status !== 0) expect(stderr).toContain('strongly connected component');
    return status !== 0;
  };
  const verdicts = { error: 0, warning: 0, none: 0 };

  fc.assert(
    fc.property(graphs, (graph) => {
      const design = sketch(
        graph.variants.map((type, index) => `${type} n${index}`),
        graph.edges.map(({ from, to, kind }) => `n${from} n${to} ${kind}`),
      );
      const found = problemsOf(design).filter(({ code }) => code.endsWith('cycle'));
      const verdict = found[0]?.severity ?? 'none';
      verdicts[verdict]++;
      writeFileSync(join(dir, 'CMakeLists.txt'), plainCMake(graph));
      const refused = refuses('OFF') || (graph.variants.includes('auto') && refuses('ON'));
      const isHeaderOnly = (id) => graph.variants[id.slice(1)] === 'interface';
      const errors = found.filter(({ severity }) => severity === 'error');
      // The one listed exception that these graphs can hold: CMake does not look at unused header-only libraries.
      const counted = refused ? errors : errors.filter(({ nodes }) => !nodes.every(isHeaderOnly));
      expect(counted.length > 0, plainCMake(graph)).toBe(refused);
    }),
    { seed: SEED, numRuns: COUNT },
  );
  for (const count of Object.values(verdicts)) expect(count).toBeGreaterThan(COUNT / 12);
});

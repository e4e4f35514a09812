import fc from 'fast-check';
import { test } from 'vitest';
import { resolve } from '../../src/design/graph';
import { projectMacro } from '../../src/design/graph/names';
import type { Design } from '../../src/design/schema';
import { writeDesign } from '../../src/design/schema/print-json';
import { PACKAGER_SETTINGS } from '../support/packagers';
import { Project } from '../support/project';
import { keepsThePromise } from '../support/promise';
import { OPTIONS } from '../support/random-conditions';
import { anyDesign, errorsOf, withoutErrors } from '../support/random-design';
import { archiveOf, partFiles } from '../support/random-packages';
import { label, seesSystemLibraries, type Toolchain } from '../support/toolchain';

export interface RandomRun {
  count: number;
  seed: number;
  shrink?: boolean;
}

/** Saves time: the answers to CMake's own probes of the compiler, no debug information, and few empty slots. */
function shortcuts(design: Design, { compiler }: Toolchain) {
  const probes =
    compiler === 'clang-cl' ? [] : ['DEPRECATED_ATTR', 'HIDDEN_VISIBILITY', 'HIDDEN_INLINE_VISIBILITY'];
  return [
    ...probes.map((probe) => `-DCOMPILER_HAS_${probe}=1`),
    '-DCMAKE_HAVE_LIBC_PTHREAD=1',
    '-DCMAKE_C_FLAGS_DEBUG=',
    '-DCMAKE_CXX_FLAGS_DEBUG=',
    `-D${projectMacro(resolve(design), 'GENERATOR_SLOTS')}=2`,
  ];
}

/**
 * The tests fetch no framework. The options that are drawn are GCC's, which cl would refuse, and
 * modules need a new compiler and Ninja.
 */
function suitedTo(toolchain: Toolchain, node) {
  const buildsModules =
    toolchain.newest && toolchain.cmake === '4' && toolchain.generator !== 'Unix Makefiles';
  const canCompile = (source) => buildsModules || !(source.value ?? source).endsWith('.cppm');
  const gnuOnly =
    toolchain.compiler === 'clang-cl' && node.kind !== 'package' ? ['options', 'linkOptions'] : [];
  return {
    ...node,
    ...Object.fromEntries(gnuOnly.filter((field) => node[field]).map((field) => [field, undefined])),
    ...(node.globModules && !buildsModules && { globModules: undefined }),
    ...(node.sources && { sources: node.sources.filter(canCompile) }),
    ...(node.framework && !seesSystemLibraries(toolchain) && { framework: 'none' }),
  };
}

/** Serves each fetched package from an archive here. A packager who is offline hands CMake the folder instead. */
function withLocalPackages(design: Design) {
  const offline: string[] = [];
  const nodes = design.nodes.map((node) => {
    if (node.kind !== 'package' || node.source !== 'fetch') return node;
    const { source } = new Project(partFiles(node.package!));
    offline.push(`-DFETCHCONTENT_SOURCE_DIR_${node.package!.toUpperCase()}=${source}`);
    return { ...node, ...archiveOf(source) };
  });
  return { design: { ...design, nodes }, offline };
}

const SWITCHES = fc.tuple(
  ...['BUILD_SHARED_LIBS', ...OPTIONS.map(({ name }) => name)].map((name) =>
    fc.constantFrom(`-D${name}=ON`, `-D${name}=OFF`),
  ),
);
const PACKAGERS = fc.subarray(PACKAGER_SETTINGS, { maxLength: 3 });

const HOUR = 3_600_000;

export function randomSuite(toolchain: Toolchain, { count, seed, shrink = false }: RandomRun) {
  test.concurrent(
    `${count} random designs with no error keep the promise (${label(toolchain)}, seed ${seed})`,
    { timeout: HOUR },
    async () => {
      const designs = anyDesign.map(withoutErrors).filter((design) => errorsOf(design).length === 0);
      const property = fc.asyncProperty(designs, SWITCHES, PACKAGERS, async (drawn, switches, packagers) => {
        const nodes = drawn.nodes.map((node) => suitedTo(toolchain, node));
        const { design, offline } = withLocalPackages({ ...drawn, nodes });
        const suited = packagers.filter(({ suits }) => suits?.(design, toolchain) ?? true);
        await keepsThePromise(
          design,
          toolchain,
          ...switches,
          ...suited.flatMap(({ settings }) => settings),
          ...(suited.some(({ name }) => name === 'offline') ? offline : []),
          ...shortcuts(design, toolchain),
        );
      });
      const result = await fc.check(property, {
        numRuns: count,
        seed,
        unbiased: true,
        endOnFailure: !shrink,
      });
      if (!result.failed) return;
      const [design, switches, packagers] = result.counterexample!;
      const cause = result.errorInstance as Error;
      throw new Error(
        `Design ${result.numRuns}, with ${[...switches, ...packagers.map(({ name }) => name)].join(', ')}:\n${writeDesign(design)}\n${cause.message}`,
        { cause },
      );
    },
  );
}

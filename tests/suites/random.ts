import fc from 'fast-check';
import { test } from 'vitest';
import { resolve } from '../../src/design/graph';
import { writeDesign } from '../../src/design/print-json';
import { projectMacro } from '../../src/design/names';
import type { Design } from '../../src/design/schema';
import { PACKAGER_SETTINGS } from '../support/packagers';
import { keepsThePromise } from '../support/promise';
import { OPTIONS } from '../support/random-conditions';
import { anyDesign, errorsOf, withoutErrors } from '../support/random-design';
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

/** The tests fetch no framework, and the options that are drawn are GCC's, which cl would refuse. */
function suitedTo(toolchain: Toolchain, node) {
  const gnuOnly =
    toolchain.compiler === 'clang-cl' && node.kind !== 'package' ? ['options', 'linkOptions'] : [];
  return {
    ...node,
    ...Object.fromEntries(gnuOnly.filter((field) => node[field]).map((field) => [field, undefined])),
    ...(node.framework && !seesSystemLibraries(toolchain) && { framework: 'none' }),
  };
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
        const design = { ...drawn, nodes: drawn.nodes.map((node) => suitedTo(toolchain, node)) };
        const suited = packagers.filter(({ suits }) => suits?.(design, toolchain) ?? true);
        await keepsThePromise(
          design,
          toolchain,
          ...switches,
          ...suited.flatMap(({ settings }) => settings),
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

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Design } from '../../src/design/schema';
import { Project, sketch } from '../support/project';
import { anyRegrouping, regrouped } from '../support/random-regrouping';

/** What each program prints with the option EXTRA off and on. The order of constructors is the linker's, so lines are sorted. */
async function printed(design: Design): Promise<string[][]> {
  // A source that the linker drops before a regrouping must be dropped afterwards too.
  const project = Project.of(design, undefined, ['dropped-source']);
  const outputs: string[][] = [];
  for (const value of ['OFF', 'ON']) {
    await project.configure(`-DEXTRA=${value}`);
    await project.build();
    for (const { kind, name } of design.nodes)
      if (kind === 'executable') outputs.push((await project.run(name)).trim().split('\n').toSorted());
  }
  return outputs;
}

const EXTRA = { option: { EXTRA: true } };
const says = (text: string): string => `#include <cstdio>\nstatic const int said = std::puts(${text});\n`;

describe.concurrent('regrouping', () => {
  test('a merge keeps conditions, flags, hand-written CMake and code that registers itself', async () => {
    const own = (files: Record<string, string>) => ({
      sources: Object.keys(files).filter((path) => path.startsWith('src/')),
      headers: [],
      files,
    });
    const design = sketch(
      [
        ['executable app', own({ 'src/main.cpp': 'void core();\nint main() { core(); }\n' })],
        [
          'static core',
          {
            defines: ['NAME="core"'],
            ...own({ 'src/core.cpp': '#include <cstdio>\nvoid core() { std::puts(NAME); }\n' }),
          },
        ],
        ['object shapes', { defines: ['NAME="shapes"'], ...own({ 'src/circle.cpp': says('NAME') }) }],
        [
          'object extra',
          {
            when: EXTRA,
            cmake:
              'target_sources(extra PRIVATE more/more.cpp)\ntarget_compile_definitions(extra PRIVATE MORE="more")',
            ...own({ 'src/extra.cpp': says('"extra"'), 'more/more.cpp': says('MORE') }),
          },
        ],
        [
          'static windows',
          { when: { platform: ['windows'] }, ...own({ 'src/windows.cpp': '#include <windows.h>\n' }) },
        ],
      ],
      ['app core', 'app shapes', ['app extra', EXTRA], ['core windows', { platform: ['windows'] }]],
      { options: [{ name: 'EXTRA' }] },
    );
    const merged = ['windows', 'shapes', 'extra'].reduce(
      (each, from) => regrouped(each, { from, to: { id: 'core' } }),
      design,
    );
    expect(merged.nodes.map(({ name }) => name)).toEqual(['app', 'core']);
    expect(await printed(merged)).toEqual([
      ['core', 'shapes'],
      ['core', 'extra', 'more', 'shapes'],
    ]);
  });

  const [count, seed] = [Number(process.env.REGROUPINGS ?? 3), Number(process.env.REGROUPINGS_SEED ?? 1)];
  const samples = fc.sample(anyRegrouping, { seed, numRuns: count, unbiased: true });

  test('most random regroupings are done, and not refused', () => {
    const steps = samples.flatMap(({ log }) => log);
    expect(steps.filter(({ refusal }) => !refusal).length).toBeGreaterThan(steps.length / 2);
  });

  test.for(samples)(
    'programs print the same after random merges, splits and moves: %#',
    async ({ before, after, log }) => {
      expect(await printed(after), JSON.stringify(log)).toEqual(await printed(before));
    },
  );
});

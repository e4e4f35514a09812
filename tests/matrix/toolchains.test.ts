import { expect, test } from 'vitest';
import { featureSuites } from '../suites';
import { conditionsSuite } from '../suites/conditions';
import { consumersSuite } from '../suites/consumers';
import { embeddingSuite } from '../suites/embedding';
import { examplesSuite } from '../suites/examples';
import { existingCodeSuite } from '../suites/existing-code';
import { generatorsSuite } from '../suites/generators';
import { linkingSuite } from '../suites/linking';
import { packagesSuite } from '../suites/packages';
import { pgoSuite } from '../suites/pgo';
import { subprojectsSuite } from '../suites/subprojects';
import { randomSuite } from '../suites/random';
import { resourcesSuite } from '../suites/resources';
import { tidySuite } from '../suites/tidy';
import { example, Project } from '../support/project';
import { MAKE, MULTI, type Toolchain } from '../support/toolchain';

const CLANG_4: Toolchain = { compiler: 'clang', generator: 'Ninja', cmake: '4' };
const WINDOWS: Toolchain = { compiler: 'mingw', generator: 'Ninja Multi-Config', cmake: '3' };

// `npm test` runs every suite with GCC and Ninja. Each toolchain here repeats those that it could change.
const embedding = (toolchain: Toolchain) => embeddingSuite(toolchain, ['incbin']);
const SUITES: [Toolchain, ((toolchain: Toolchain) => void)[]][] = [
  [MAKE, [featureSuites, packagesSuite]],
  [MULTI, [resourcesSuite, generatorsSuite, conditionsSuite, pgoSuite, tidySuite]],
  [
    CLANG_4,
    [embedding, existingCodeSuite, linkingSuite, consumersSuite, subprojectsSuite, pgoSuite, tidySuite],
  ],
  [WINDOWS, [featureSuites, linkingSuite, consumersSuite, packagesSuite, subprojectsSuite]],
];

for (const [toolchain, suites] of SUITES) {
  for (const suite of suites) suite(toolchain);
  examplesSuite(toolchain, ['orbit']);
  randomSuite(toolchain, { count: 2, seed: 3 });
}

test('a cross build with no emulator asks for a host copy of the tool, and uses it', async () => {
  const design = example('code-generator');
  const host = await Project.built(design);
  const cross = Project.of(design, WINDOWS);
  await expect(cross.configure('-DCMAKE_CROSSCOMPILING_EMULATOR=')).rejects.toThrow(
    'PALETTE_LISTGEN_EXECUTABLE',
  );
  await cross.configure(
    '-DCMAKE_CROSSCOMPILING_EMULATOR=',
    `-DPALETTE_LISTGEN_EXECUTABLE=${host.program('listgen')}`,
  );
  await cross.build('palette');
  expect(await cross.run('palette')).toBe('crimson\nteal\namber\n');
});

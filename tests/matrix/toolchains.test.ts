import { beforeAll, expect, test } from 'vitest';
import { featureSuites } from '../suites';
import { consumersSuite } from '../suites/consumers';
import { examplesSuite } from '../suites/examples';
import { linkingSuite } from '../suites/linking';
import { packagesSuite } from '../suites/packages';
import { subprojectsSuite } from '../suites/subprojects';
import { randomSuite } from '../suites/random';
import { example, Project } from '../support/project';
import { keepWineRunning } from '../support/wine';
import { MAKE, MULTI, type Toolchain } from '../support/toolchain';

const CLANG_4: Toolchain = { compiler: 'clang', generator: 'Ninja', cmake: '4' };
const WINDOWS: Toolchain = { compiler: 'mingw', generator: 'Ninja Multi-Config', cmake: '3' };

beforeAll(keepWineRunning);

for (const toolchain of [MAKE, MULTI, CLANG_4, WINDOWS]) {
  featureSuites(toolchain);
  linkingSuite(toolchain);
  consumersSuite(toolchain);
  packagesSuite(toolchain);
  subprojectsSuite(toolchain);
  examplesSuite(toolchain, ['orbit', 'code-generator', 'cross-platform']);
  randomSuite(toolchain, { count: 3, seed: 3 });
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

// The newest GCC, Clang, clang-tidy, Ninja and CMake, from conda-forge.
import { expect, test } from 'vitest';
import { examplesSuite } from '../suites/examples';
import { randomSuite } from '../suites/random';
import { example, Project, sketch } from '../support/project';
import { NEW_CLANG, NEW_GCC } from '../support/toolchain';

examplesSuite(NEW_GCC, ['options']);
for (const toolchain of [NEW_GCC, NEW_CLANG]) randomSuite(toolchain, { count: 2, seed: 4 });

test.concurrent.for(['c', 'c++'] as const)(
  'the starters in %s pass the newest clang-tidy',
  async (language) => {
    const design = sketch(
      [
        'executable app',
        'shared core',
        'plugin extra',
        ['resources assets', { files: { 'a.txt': 'text' } }],
        ['resources icons', { mode: 'embed' }],
        'executable tool',
        ['generator made', { command: ['{tool}'], outputs: ['made.h'] }],
      ],
      ['app core', 'app extra', 'extra app', 'app assets', 'app icons', 'app made', 'made tool'],
      { language, tidy: true },
    );
    const project = Project.of(design, NEW_CLANG);
    await project.configure();
    expect(await project.build('tidy')).not.toContain('warning');
  },
);

test.concurrent('orbit passes the newest clang-tidy', async () => {
  const project = Project.of(example('orbit'), NEW_GCC);
  await project.configure('-DBUILD_TESTING=OFF');
  expect(await project.build('tidy')).not.toContain('warning');
});

import { expect, test } from 'vitest';
import { examplesSuite } from '../suites/examples';
import { example, EXAMPLE_NAMES, Project } from '../support/project';
import { DEFAULT, MAKE } from '../support/toolchain';

// Modules need a newer toolchain than `npm test` may ask for, so the matrix builds that example.
examplesSuite(
  DEFAULT,
  EXAMPLE_NAMES.filter((name) => name !== 'modules'),
);

test('a toolchain that cannot build modules is told what they need', async () => {
  // Makefiles cannot build them with any version of CMake.
  const project = Project.of(example('modules'), MAKE);
  await expect(project.configure()).rejects.toThrow(/has\s+C\+\+20\s+modules[^]*(CMake\s+3\.28|-G\s+Ninja)/);
});

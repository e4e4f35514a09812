import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

function slowProject(name: string, minutes: number, more = {}) {
  const timeout = minutes * MINUTE;
  return {
    test: {
      name,
      include: [`tests/${name}/**/*.test.ts`],
      testTimeout: timeout,
      hookTimeout: timeout,
      ...more,
    },
  };
}

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two is half.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}', 'tests/expected/*.test.ts'],
          testTimeout: 3 * MINUTE,
        },
      },
      slowProject('cli', 5, { globalSetup: 'tests/cli/build.ts' }),
      slowProject('builds', 5),
      slowProject('matrix', 10, { globalSetup: 'tests/matrix/setup.ts' }),
      slowProject('random', 10),
    ],
  },
});

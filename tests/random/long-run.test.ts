import { beforeAll } from 'vitest';
import { randomSuite } from '../suites/random';
import { targetsWindows } from '../support/toolchain';
import { keepWineRunning } from '../support/wine';

if (!process.env.TARGETRY_RANDOM_RUNS) throw new Error('Start this with `npm run test:random`.');
const runs = JSON.parse(process.env.TARGETRY_RANDOM_RUNS);

if (runs.some(({ toolchain }) => targetsWindows(toolchain))) beforeAll(keepWineRunning);
for (const { toolchain, ...run } of runs) randomSuite(toolchain, run);

// Writes the expected output in tests/expected again, and the tables of fields in the manual.
import { runTool } from './run.mjs';

runTool('vitest', ['run', '--project=unit', 'tests/expected'], {
  env: { ...process.env, TARGETRY_RENEW: '1' },
});

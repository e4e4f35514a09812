import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, run } from './run';

/** Gives the tests a Wine of their own, which stays up between programs. Returns the function that ends it. */
export async function keepWineRunning() {
  const prefix = mkdtempSync(join(tmpdir(), 'targetry-wine-'));
  process.env.WINEPREFIX = prefix;
  await run('wineserver', ['--persistent=3600']);
  await run('wine', ['wineboot', '--init']);
  return async () => {
    await attempt('wineserver', ['--kill']);
    await attempt('wineserver', ['--wait']);
    rmSync(prefix, { recursive: true, force: true });
  };
}

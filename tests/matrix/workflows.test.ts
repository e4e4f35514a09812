import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../cli/targetry';
import { attempt } from '../support/run';

test('actionlint accepts the workflows of this repository', async () => {
  const actionlint = process.env.TARGETRY_ACTIONLINT;
  expect(
    actionlint,
    'run this through npm run test:matrix, with actionlint or micromamba on PATH',
  ).toBeTruthy();
  const workflows = readdirSync(`${ROOT}/.github/workflows`).map((name) => `.github/workflows/${name}`);
  expect(workflows).toContain('.github/workflows/pages.yml');
  expect(await attempt(actionlint!, workflows, { cwd: ROOT })).toMatchObject({ output: '', ok: true });
});

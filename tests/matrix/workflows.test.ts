import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { condaPath } from '../../scripts/conda-packages.mjs';
import { ROOT } from '../cli/targetry';
import { attempt } from '../support/run';

test('actionlint accepts the workflows of this repository', async () => {
  const actionlint = condaPath('cmake', 'bin', 'actionlint');
  const workflows = readdirSync(`${ROOT}/.github/workflows`).map((name) => `.github/workflows/${name}`);
  expect(workflows).toContain('.github/workflows/pages.yml');
  expect(await attempt(actionlint, workflows, { cwd: ROOT })).toMatchObject({ output: '', ok: true });
});

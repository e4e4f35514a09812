import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { condaPath } from '../../scripts/conda-packages.mjs';
import { ROOT } from '../cli/targetry';
import { Project, sketch } from '../support/project';
import { attempt } from '../support/run';

test('actionlint accepts the workflows of this repository', async () => {
  const actionlint = condaPath('cmake', 'bin', 'actionlint');
  const workflows = readdirSync(`${ROOT}/.github/workflows`).map((name) => `.github/workflows/${name}`);
  expect(workflows).toContain('.github/workflows/pages.yml');
  expect(await attempt(actionlint, workflows, { cwd: ROOT })).toMatchObject({ output: '', ok: true });
});

test.for([
  ['the simplest design', sketch(['executable app'], [], { githubActions: true })],
  ...[false, true].map((vcpkg) => [
    `packages, with vcpkg.json ${vcpkg ? 'on' : 'off'}`,
    sketch(
      [
        'executable app',
        'test unit',
        'package fmt',
        ['package zlib', { package: 'ZLIB' }],
        ['package x', { package: 'X11' }],
        ['package web', { package: 'CURL' }],
        ['package own', { source: 'vendored' }],
      ],
      [
        'app fmt',
        ['app zlib', { platform: ['windows', 'macos'] }],
        ['app x', { platform: ['linux'] }],
        'app web',
        'app own',
      ],
      { githubActions: true, cpack: true, vcpkg },
    ),
  ]),
])('actionlint accepts the exported workflow of %s', async ([, design]) => {
  const actionlint = condaPath('cmake', 'bin', 'actionlint');
  const cwd = Project.of(design).source;
  expect(await attempt(actionlint, ['.github/workflows/build.yml'], { cwd })).toMatchObject({
    output: '',
    ok: true,
  });
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, sketch } from '../support/project';
import { run } from '../support/run';

test("a Debian package passes Debian's checks", async () => {
  const project = await Project.built(
    sketch(['executable app', 'shared core'], ['app core'], {
      language: 'c',
      name: 'My_Tool',
      description: 'Counts the words in a file',
      author: 'Some Team <team@example.org>',
      license: 'Apache-2.0',
      cpack: true,
    }),
  );
  const cwd = join(project.root, 'packed');
  await run('cpack', ['-G', 'DEB', '-B', cwd], { cwd: project.binary });
  const file = readdirSync(cwd).find((name) => name.endsWith('.deb'))!;
  expect(file).toMatch(/^my-tool_0\.1\.0_\w+\.deb$/);
  const control = await run('dpkg-deb', ['--field', file], { cwd });
  expect(control).toContain('Maintainer: Some Team <team@example.org>');
  expect(control).toMatch(/Depends: libc6/);
  expect(await run('lintian', ['--fail-on', 'error', file], { cwd })).not.toMatch(/^E:/m);
});

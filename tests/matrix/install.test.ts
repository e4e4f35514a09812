import { expect, test } from 'vitest';
import { consumersSuite } from '../suites/consumers';
import { linkingSuite } from '../suites/linking';
import { packagesSuite } from '../suites/packages';
import { subprojectsSuite } from '../suites/subprojects';
import { Project, sketch } from '../support/project';
import { DEFAULT } from '../support/toolchain';

linkingSuite(DEFAULT);
consumersSuite(DEFAULT);
packagesSuite(DEFAULT);
subprojectsSuite(DEFAULT);

test('a pkg-config package links, here and for users of the install', async () => {
  const root = '#include <root.h>\ndouble root(double x) { return sqrt(x) * SCALE; }\n';
  const main = '#include <stdio.h>\ndouble root(double);\nint main(void) { printf("%g", root(9)); }\n';
  const outside = new Project({ 'root.h': '#include <math.h>\n' });
  const flags = `Cflags: "-I${outside.source}" -DSCALE=2\nLibs: -lm`;
  outside.write('lib/pkgconfig/root-1.pc', `Name: root\nDescription: root\nVersion: 1.5\n${flags}\n`);
  const design = sketch(
    [
      ['static user', { files: { 'src/user.c': root } }],
      ['package root', { source: 'pkg-config', package: 'root-1', version: '1.2' }],
    ],
    ['user root'],
    { language: 'c' },
  );
  const project = await Project.built(design, DEFAULT, `-DCMAKE_PREFIX_PATH=${outside.source}`);
  const consumer = Project.consumer('find_package(demo REQUIRED)', 'demo::user', main);
  await consumer.configure(`-DCMAKE_PREFIX_PATH=${await project.install()};${outside.source}`);
  await consumer.build();
  expect(await consumer.run('consumer')).toBe('6');
});

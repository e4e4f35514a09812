import { expect, test } from 'vitest';
import { diskTree } from '../../src/cli/disk-tree';
import { diskFolder } from '../../src/cli/write-folder';
import { applyEdits } from '../../src/design/edits';
import { projectFiles } from '../../src/generate';
import { readProject } from '../../src/project/reopen/read-project';
import { applyUpdate, planUpdate } from '../../src/project/update';
import { Project, example, sketch, work } from '../support/project';

const DEMO = sketch(
  ['executable app', 'shared core', ['resources assets', { index: true, files: { 'a.txt': 'A\n' } }]],
  ['app core', 'app assets'],
);

const patched = (design, patches) =>
  applyEdits(
    design,
    Object.entries(patches).map(([id, patch]) => ({ op: 'setNode', id, patch })),
  );

async function update(project, design) {
  const plan = await planUpdate(design, await diskTree(project.source));
  expect([...plan.obstacles, ...plan.conflicts]).toEqual([]);
  await applyUpdate(plan, diskFolder(project.source));
  return plan;
}

async function exported(design) {
  const project = new Project({ LICENSE: '' });
  await update(project, design);
  return project;
}

async function outputOf(project, program) {
  await project.configure();
  await project.build();
  return project.run(program);
}

test("a working project builds after its nodes are renamed and moved, with the user's code unchanged", async () => {
  const project = await exported(DEMO);
  project.replace('libs/core/src/core.cpp', '"Hello from core"', 'MINE');
  project.write(
    'libs/core/CMakeLists.txt',
    `${project.read('libs/core/CMakeLists.txt')}target_compile_definitions(core PRIVATE MINE="my line")\n`,
  );
  project.replace('apps/app/src/main.cpp', 'return 0;', 'std::puts(demo_assets_path(DEMO_ASSETS_A_TXT));');
  project.write('resources/assets/a.txt', 'my text\n');
  const before = await outputOf(project, 'app');
  expect(before).toMatch(/my text\nmy line\na.txt/);

  const design = patched(DEMO, {
    core: { name: 'engine' },
    assets: { name: 'data' },
    app: { name: 'game', dir: '.' },
  });
  await update(project, design);
  await project.build();
  expect(await project.run('game')).toBe(before);

  expect((await update(project, design)).steps).toEqual([]);
  expect(work(await project.build())).toEqual([]);
});

test('a header that the user extended survives two renames and a new project name, also when installed', async () => {
  const project = await exported(DEMO);
  project.replace('libs/core/include/demo/core.hpp', 'hello();', 'hello();\nDEMO_CORE_EXPORT int answer();');
  project.replace('libs/core/src/core.cpp', 'void demo', 'int answer() { return 42; }\nvoid demo');
  project.replace('apps/app/src/main.cpp', 'return 0;', 'std::printf("%d", answer());');
  await update(project, patched(DEMO, { core: { name: 'engine' } }));
  const design = patched(DEMO, { core: { name: 'motor' } });
  await update(project, { ...design, project: { name: 'other' } });
  expect(await outputOf(project, 'app')).toMatch(/assets: A\nHello from core\n42/);

  const consumer = new Project({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
      project(consumer CXX)
      find_package(other REQUIRED)
      add_executable(consumer main.cpp)
      target_link_libraries(consumer PRIVATE other::motor)`,
    'main.cpp': '#include <demo/core.hpp>\nint main() { return answer(); }\n',
  });
  await consumer.configure(`-DCMAKE_PREFIX_PATH=${await project.install()}`);
  await consumer.build();
});

test('a project builds after a rename is undone, and after a reopened design undoes it', async () => {
  const project = await exported(DEMO);
  project.replace('libs/core/src/core.cpp', 'Hello from core', 'my line');
  const renamed = patched(DEMO, { core: { name: 'engine' } });
  for (const design of [renamed, DEMO]) await update(project, design);
  expect(await outputOf(project, 'app')).toContain('my line');

  await update(project, renamed);
  const { design } = await readProject(await diskTree(project.source));
  await update(project, patched(design, { core: { name: 'core' } }));
  await project.build();
});

test('a project with every kind of node and every source edited runs after all of its nodes are renamed', async () => {
  const orbit = example('orbit');
  const project = await exported(orbit);
  for (const { path, role } of projectFiles(orbit))
    if (role === 'starter' && /\.c(pp)?$/.test(path)) project.write(path, `${project.read(path)}// mine\n`);
  const { design } = await readProject(await diskTree(project.source));
  const patches = design.nodes.flatMap(({ id, kind, name }) =>
    kind === 'package' ? [] : [[id, { name: `new_${name}` }]],
  );
  await update(project, patched(design, Object.fromEntries(patches)));
  expect(await outputOf(project, 'new_game')).toMatch(/Hello from asteroids[^]*Hello from engine/);
  expect(await project.ctest()).toContain('100% tests passed');
});

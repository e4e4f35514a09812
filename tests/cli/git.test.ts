import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { DEMO, workspace } from './targetry';

const UPDATE = ['generate', 'out/targetry.json', '--out', 'out'];

/** Applies each design on a branch of its own, and merges the two. */
function merged(designs, style = 'merge') {
  const space = workspace();
  const settings = [
    'user.name=a',
    'user.email=a@example.org',
    'commit.gpgsign=false',
    `merge.conflictStyle=${style}`,
  ];
  const git = (...args) =>
    spawnSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
      cwd: space.path('out'),
      encoding: 'utf8',
    });
  const commit = (design, lines = '') => {
    space.write('next.json', JSON.stringify(design));
    expect(space.targetry(['generate', 'next.json', '--out', 'out']).status).toBe(0);
    space.write('out/CMakeLists.txt', space.read('out/CMakeLists.txt') + lines);
    git('init', '-b', 'main');
    git('add', '-A');
    git('commit', '-m', 'Step');
  };
  commit(DEMO, '# mine\n');
  git('branch', 'other');
  commit(designs[0]);
  git('checkout', 'other');
  commit(designs[1]);
  git('checkout', 'main');
  git('merge', 'other');
  return {
    ...space,
    conflicts: git('diff', '--name-only', '--diff-filter=U').stdout.split('\n').filter(Boolean),
  };
}

const withLibraries = (...names) => ({
  ...DEMO,
  nodes: [...DEMO.nodes, ...names.map((name) => ({ kind: 'library', name }))],
  edges: [...DEMO.edges, ...names.map((name) => ({ from: 'app', to: name }))],
});
const withDefine = (name, define) => ({
  ...DEMO,
  nodes: DEMO.nodes.map((node) => (node.name === name ? { ...node, defines: [define] } : node)),
});

test('branches that edit different nodes merge with no conflict, and leave nothing to update', () => {
  const { conflicts, targetry } = merged([withDefine('app', 'A'), withDefine('core', 'B')]);
  expect([conflicts, targetry(UPDATE).stdout, targetry(['status', 'out']).status]).toEqual([
    [],
    'out is up to date\n',
    0,
  ]);
});

test.each(['merge', 'diff3'])('an update settles branches that each add a node, in the style %s', (style) => {
  const { conflicts, targetry, write, read, filesIn } = merged(
    [withLibraries('net'), withLibraries('nut')],
    style,
  );
  expect(conflicts).toEqual(
    expect.arrayContaining(['CMakeLists.txt', 'apps/app/src/main.cpp', 'targetry.json']),
  );
  expect(targetry(['status', 'out']).stdout).toContain('To keep the nodes and edges of both sides');
  expect(targetry(UPDATE)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('targetry.json held conflict markers'),
  });

  write('both.json', JSON.stringify(withLibraries('net', 'nut')));
  targetry(['generate', 'both.json', '--out', 'expected']);
  write('expected/CMakeLists.txt', `${read('expected/CMakeLists.txt')}# mine\n`);
  const files = Object.entries(filesIn('out')).filter(([path]) => !path.startsWith('.git/'));
  expect(Object.fromEntries(files)).toEqual(filesIn('expected'));
});

test('branches that disagree about one node are left to the user', () => {
  const { targetry, filesIn } = merged([withDefine('app', 'A'), withDefine('app', 'B')]);
  const before = filesIn('out');
  expect(targetry(UPDATE)).toMatchObject({ status: 2, stderr: expect.stringContaining('conflict marker') });
  expect(filesIn('out')).toEqual(before);
});

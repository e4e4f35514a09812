import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { resolve } from '../../design/graph';
import { pathOwners } from './path-owners';

test('a node owns the files that its options name, and an installer of some files does not own the root', () => {
  const design = sketch([
    ['executable app', { linkOptions: ['-T{root}/boards/a.ld'], sources: [] }],
    ['resources docs', { mode: 'install', destination: 'share', dir: '.', only: ['README.md', 'NEWS'] }],
  ]);
  const { named, folderOwners } = pathOwners(resolve(design));
  expect([...named].map(([path, { name }]) => `${name}: ${path}`)).toEqual([
    'docs: NEWS',
    'app: boards/a.ld',
  ]);
  expect([...folderOwners.keys()]).toEqual(['apps/app']);
});

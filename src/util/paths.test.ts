import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ancestors,
  basename,
  dirname,
  extension,
  isAbsolute,
  isInside,
  joinPath,
  leavesRoot,
  relativePath,
} from './paths';

test.each([
  [['libs/core', 'src/a.cpp'], 'libs/core/src/a.cpp'],
  [['libs\\core', '.\\src//a.cpp'], 'libs/core/src/a.cpp'],
  [['libs/core', '../..'], '.'],
  [['libs', '../../../x'], '../../x'],
  [[''], '.'],
])('joinPath(%j) is %s', (paths, joined) => {
  expect(joinPath(...paths)).toBe(joined);
});

test('absolute paths of every system are known', () => {
  expect(['/etc', '\\\\host\\share', 'C:\\x', 'c:x', '~', '~/x'].filter((path) => !isAbsolute(path))).toEqual(
    [],
  );
  expect(['src', './a', '~backup.cpp', ''].filter(isAbsolute)).toEqual([]);
});

test('only a whole .. leaves the root, and only a whole folder name contains', () => {
  expect(['..', '../a', '..a', 'a'].map(leavesRoot)).toEqual([true, true, false, false]);
  expect(['.', 'libs/a', 'libs/ab', 'libs/ab/c'].map((dir) => isInside('libs/ab', dir))).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test('the parts of a path', () => {
  expect([dirname('a/b/c.C'), dirname('c'), basename('a/b/c.C')]).toEqual(['a/b', '.', 'c.C']);
  expect(['a/c.C', 'a.b/c', '.gitignore', 'x.h.in'].map(extension)).toEqual(['C', '', '', 'in']);
  expect(ancestors('a/b/c')).toEqual(['a/b', 'a']);
});

test('joining a relative path to its folder gives the path back', () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'ab'), { maxLength: 4 }).map((parts) => joinPath(...parts));
  fc.assert(
    fc.property(path, path, (dir, to) => joinPath(dir, relativePath(dir, to)) === to),
    { seed: 1 },
  );
});

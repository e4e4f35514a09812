import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renameIn } from '../../languages/cmake/rename';
import { contentBytes, toContent } from '../../util/content';
import { diffLines } from '../update/diff';
import { mergeFile } from './merge-file';
import { mergeLines } from './three-way-merge';

/** Each letter is a line. */
const lines = (letters) => [...letters].map((letter) => `${letter}\n`).join('');
const merge = (base, mine, design, choice) => mergeLines(lines(base), lines(mine), lines(design), { choice });
const mergeAt = (path, base, mine, design) =>
  mergeFile({ path, base, mine, design, rewrite: (text) => text });

test.each([
  ['changes apart', 'abcde', 'aXcde', 'abcdY', 'aXcdY'],
  ['changes side by side', 'abcd', 'aXcd', 'abYd', 'aXYd'],
  ['an insertion after a changed line', 'abc', 'abXc', 'aYc', 'aYXc'],
  ['an insertion before a changed line', 'abc', 'aXbc', 'aYc', 'aXYc'],
  ['insertions at one place', 'ab', 'abX', 'abY', 'abYX'],
  ['the same change on both sides', 'abc', 'aXc', 'aXc', 'aXc'],
  ['an insertion that the user has made already', 'ab', 'aXYb', 'aYb', 'aXYb'],
  ['a deletion by the user', 'abcd', 'acd', 'abcY', 'acY'],
])('%s merge', (_, base, mine, design, expected) => {
  expect(merge(base, mine, design)).toMatchObject({ text: lines(expected), conflicts: [] });
});

test.each([
  ['one line changed twice', 'abc', 'aXc', 'aYc', { line: 2, mine: ['X'], design: ['Y'] }],
  ['an edit inside a deleted block', 'abcd', 'abXcd', 'ad', { line: 2, mine: [...'bXc'], design: [] }],
  ['a deleted line that the design changes', 'abc', 'ac', 'aYc', { line: 2, mine: [], design: ['Y'] }],
  ['insertions that overlap', 'ab', 'aXZb', 'aYZb', { line: 2, mine: [...'XZ'], design: [...'YZ'] }],
])('%s is a conflict', (_, base, mine, design, part) => {
  expect(merge(base, mine, design).conflicts).toEqual([part]);
});

test('a choice settles the conflict and the rest still merges', () => {
  const texts = ['mine', 'design', 'markers'].map(
    (choice) => merge('abcde', 'MaXcde', 'aYcdeD', choice).text,
  );
  expect(texts).toEqual([
    lines('MaXcdeD'),
    lines('MaYcdeD'),
    `${lines('Ma')}<<<<<<< mine\nX\n=======\nY\n>>>>>>> design\n${lines('cdeD')}`,
  ]);
});

test("the user's line endings and byte-order mark are kept, and are no edit", () => {
  expect(mergeAt('a.txt', 'a\nb\n', '\uFEFFa\r\nb', 'a\nY\n')).toMatchObject({
    content: '\uFEFFa\r\nY\r\n',
    edited: false,
  });
  expect(mergeAt('a.txt', 'a\nb\nc\n', 'a\r\nX\nb\r\nc\r\n', 'a\nb\nY\n').content).toBe('a\r\nX\nb\r\nY\r\n');
});

test('text in a legacy code page keeps its bytes, and UTF-16 is a conflict', () => {
  const latin = (text) => toContent(Buffer.from(text, 'latin1'));
  const merged = mergeAt('a.txt', 'a\nb\n', latin('café\na\nb\n'), 'a\nY\n');
  expect(Buffer.from(contentBytes(merged.content)).toString('latin1')).toBe('café\na\nY\n');
  expect(mergeAt('a.txt', 'a\n', toContent(Buffer.from('a\nX\n', 'utf16le')), 'Y\n').conflicts).toHaveLength(
    1,
  );
});

test('lines that merge cleanly into nonsense are a conflict', () => {
  const links = (...items) => `link(app\n${items.join('\n')}\n)\n`;
  const scoped = mergeAt(
    'CMakeLists.txt',
    links('PRIVATE', 'a'),
    links('PRIVATE', 'a', 'mine'),
    links('PUBLIC', 'a'),
  );
  const json = mergeAt('a.json', '[\n]\n', '[\n1\n]\n', '[\n2\n]\n');
  expect([scoped, json].map(({ conflicts }) => conflicts.length > 0)).toEqual([true, true]);
});

test('a target is renamed where CMake takes a target, and nowhere else', () => {
  const script = (name) => `
    target_compile_definitions(${name} PRIVATE core NAME="core") # core
    TARGET_LINK_LIBRARIES(other PRIVATE "${name}" demo::${name} core2)
    set_property(TARGET ${name} PROPERTY FOLDER core)
    add_custom_command(TARGET ${name} POST_BUILD COMMAND echo "$<TARGET_FILE:${name}>" core)
    message(core [[target_sources(core)]])
    add_subdirectory(core)`;
  const names = new Map([
    ['core', 'engine'],
    ['demo::core', 'demo::engine'],
  ]);
  expect(renameIn(script('core'), { targets: names, movedPath: () => undefined })).toBe(script('engine'));
});

test('a path follows its file, in quotes if it needs them', () => {
  const renaming = { targets: new Map(), movedPath: (path) => ({ 'a.c': 'b.c', 'x.c': 'my dir/x.c' })[path] };
  expect(renameIn('f(a.c "a.c" ${CMAKE_CURRENT_SOURCE_DIR}/a.c x.c other/a.c)', renaming)).toBe(
    'f(b.c "b.c" ${CMAKE_CURRENT_SOURCE_DIR}/b.c "my dir/x.c" other/a.c)',
  );
});

const letters = fc.string({ unit: fc.constantFrom(...'abcdef'), maxLength: 14 });

test('a merge keeps every line that the user added, and takes the design where they changed nothing', () => {
  const additions = fc.array(fc.nat(14), { maxLength: 4 });
  fc.assert(
    fc.property(
      letters,
      letters,
      additions,
      fc.constantFrom('mine', 'markers'),
      (base, design, places, choice) => {
        const mine = places.reduce(
          (text, place, index) => text.slice(0, place) + index + text.slice(place),
          base,
        );
        const digits = (text) => text.replace(/\D/g, '');
        expect(digits(merge(base, mine, design, choice).text)).toBe(digits(mine));
        expect(merge(base, base, design).text).toBe(lines(design));
        expect(merge(base, design, base).text).toBe(lines(design));
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test('the diff is a patch that turns the old text into the new', () => {
  fc.assert(
    fc.property(letters, letters, letters, (start, end, other) => {
      const [before, after] = [lines(`${start}1234567890${end}`), lines(`${other}1234567890${start}`)];
      const patch = ['--- a', '+++ b', ...diffLines({ kind: 'update', path: 'a', before, after }), ''];
      expect(applyPatch(before, patch.join('\n'))).toBe(after);
    }),
    { seed: 1, numRuns: 300 },
  );
});

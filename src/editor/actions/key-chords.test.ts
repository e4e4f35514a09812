import { expect, test } from 'vitest';
import { chordOf } from './key-chords';

test.each([
  ['Cmd on a Mac', { key: 'z', code: 'KeyZ', metaKey: true }, 'Mod+Z'],
  ['Russian', { key: 'Я', code: 'KeyZ', ctrlKey: true, shiftKey: true }, 'Mod+Shift+Z'],
  ['Greek', { key: 'κ', code: 'KeyK', ctrlKey: true }, 'Mod+K'],
  ['AZERTY, by the letter', { key: 'z', code: 'KeyW', ctrlKey: true }, 'Mod+Z'],
  ['Dvorak, whose Z key types a semicolon', { key: ';', code: 'KeyZ', ctrlKey: true }, 'Mod+;'],
  ['a digit with Shift', { key: '!', code: 'Digit1', shiftKey: true }, 'Shift+1'],
  ['a German question mark', { key: '?', code: 'Minus', shiftKey: true }, '?'],
])('%s', (_layout, press, chord) => {
  expect(chordOf({ ctrlKey: false, metaKey: false, shiftKey: false, altKey: false, ...press })).toBe(chord);
});

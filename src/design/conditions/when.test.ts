import { expect, test } from 'vitest';
import { describeWhen, holds, normalizeWhen } from './when';

const when = { config: ['Release'], flavor: [], platform: ['linux', 'macos'] };

test('every key must match, by any one of its values', () => {
  const situation = { platform: 'macos', compiler: 'clang', config: 'Release', flavor: 'dev' };
  expect(holds(when, situation)).toBe(true);
  expect(holds(when, { ...situation, config: 'Debug' })).toBe(false);
  expect(holds(when, { ...situation, platform: 'windows' })).toBe(false);
  expect(holds(undefined, situation)).toBe(true);
});

test('an empty list restricts nothing, and keys come in a fixed order', () => {
  expect(normalizeWhen({ flavor: [] })).toBeUndefined();
  expect(describeWhen(when)).toBe('linux or macos, Release');
});

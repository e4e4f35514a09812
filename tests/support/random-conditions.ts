import fc from 'fast-check';
import type { Situation } from '../../src/design/conditions/when';

export const pick = <Value>(values: Value[]) => fc.constantFrom(...values);
export const rarely = <Value>(value: fc.Arbitrary<Value>, inOne = 4) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: inOne - 1 }, { arbitrary: value, weight: 1 });
const some = (values: string[]) => fc.subarray(values, { minLength: 1, maxLength: values.length - 1 });

/** What every random design has for its conditions to test. */
export const FLAVORS = ['dev', 'qa'];
export const OPTIONS = [
  { name: 'USE_A', default: true, description: 'The "a" ${part};' },
  { name: 'use-b' },
  { name: 'DEMO_WITH_CORE' },
];
export const OPTIONAL_PACKAGES = [
  { kind: 'package', name: 'here', package: 'Threads', optional: true },
  { kind: 'package', name: 'gone', package: 'NoSuchPackage', optional: true },
];

export const CHECKED_HEADER = {
  kind: 'config',
  name: 'checked',
  checks: [{ define: 'HAVE_STDDEF', header: 'stddef.h' }],
};

/** How the packages and the user's own tests come out on a test machine. */
export const KNOWN_RESULTS: Situation = {
  'found:here': 'on',
  'found:gone': 'off',
  'cmake:CMAKE_VERSION VERSION_GREATER 3': 'on',
  'cmake:NEVER_SET OR NOT CMAKE_VERSION': 'off',
  'cmake:NEVER_SET': 'off',
  'cmake:HAVE_STDDEF': 'on',
};

const states = (names: string[]) => fc.dictionary(pick(names), fc.boolean(), { minKeys: 1, maxKeys: 2 });

export const when = fc.record({
  platform: rarely(some(['linux', 'windows', 'macos', 'unix']), 3),
  compiler: rarely(some(['gcc', 'clang', 'msvc']), 6),
  config: rarely(some(['Debug', 'Release', 'MinSizeRel'])),
  flavor: rarely(some(FLAVORS), 6),
  option: rarely(states(OPTIONS.map(({ name }) => name)), 3),
  found: rarely(states(['here', 'gone']), 6),
  cmake: rarely(
    pick([
      'CMAKE_VERSION VERSION_GREATER 3',
      'NOT NEVER_SET',
      'HAVE_STDDEF',
      'NEVER_SET OR NOT CMAKE_VERSION',
    ]),
    6,
  ),
});

/** A node's own condition cannot test the configuration. */
export const nodeWhen = when.map((drawn) => ({ ...drawn, config: undefined }));

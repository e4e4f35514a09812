import { extension } from '../util/paths';

/** A source with one of these extensions is a C++20 module, or a partition of one. */
export const MODULE_EXTENSIONS = ['cppm', 'ixx', 'ccm', 'cxxm', 'c++m', 'mpp'];

/** Each language that Targetry compiles, in the order that `project()` lists them. */
export const LANGUAGES = {
  c: {
    cmakeName: 'C',
    extensions: ['c'],
    starterExtensions: { source: 'c', header: 'h' },
    standardField: 'cStandard',
    standards: [90, 99, 11, 17, 23, 'default'],
  },
  'c++': {
    cmakeName: 'CXX',
    extensions: ['cc', 'cpp', 'cxx', 'c++', 'C', 'CPP', ...MODULE_EXTENSIONS],
    starterExtensions: { source: 'cpp', header: 'hpp' },
    standardField: 'cxxStandard',
    standards: [11, 14, 17, 20, 23, 26, 'default'],
  },
} as const;

export type Language = keyof typeof LANGUAGES;
export type Standard<Of extends Language> = (typeof LANGUAGES)[Of]['standards'][number];

export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as Language[];

const BY_EXTENSION = new Map<string, Language>(
  LANGUAGE_NAMES.flatMap((name) => LANGUAGES[name].extensions.map((ending) => [ending, name] as const)),
);

export const SOURCE_EXTENSIONS = [...BY_EXTENSION.keys()];

export function sourceLanguage(path: string): Language | undefined {
  return BY_EXTENSION.get(extension(path));
}

export function isModuleSource(path: string): boolean {
  return MODULE_EXTENSIONS.includes(extension(path));
}

export function isHeader(path: string): boolean {
  return /^(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp)$/i.test(extension(path));
}

import { extension, leavesRoot } from '../../util/paths';
import type { CodeNode, Item, Node } from '../graph';
import { ownLinks } from '../graph/linking';

/**
 * The languages besides C and C++, by their names in CMake. A source enables one through its extension. If two claim
 * an extension, CMake uses the later one, so ASM comes before the other assemblers.
 */
export const OTHER_LANGUAGES = {
  ASM: { extensions: ['s', 'S'], takesCFlags: true },
  ASM_NASM: { extensions: ['asm', 'nasm'], takesCFlags: false },
  ASM_MASM: { extensions: [], takesCFlags: false },
  CUDA: { extensions: ['cu'], takesCFlags: false },
  Fortran: {
    extensions: ['f', 'for', 'fpp', 'ftn', 'f77', 'f90', 'f95', 'f03', 'f08'].flatMap((each) => [
      each,
      each.toUpperCase(),
    ]),
    takesCFlags: false,
  },
  OBJC: { extensions: ['m'], takesCFlags: true },
  OBJCXX: { extensions: ['mm', 'M'], takesCFlags: true },
} satisfies Record<string, { extensions: string[]; takesCFlags: boolean }>;

export type OtherLanguage = keyof typeof OTHER_LANGUAGES;

export const OTHER_LANGUAGE_NAMES = Object.keys(OTHER_LANGUAGES) as OtherLanguage[];

const BY_EXTENSION = new Map(
  OTHER_LANGUAGE_NAMES.flatMap((name) =>
    OTHER_LANGUAGES[name].extensions.map((each) => [each, name] as const),
  ),
);

/** An `.asm` file is NASM's, unless it is only built with Microsoft's tools. */
export function otherLanguageOf({ value, when }: Pick<Item, 'value' | 'when'>): OtherLanguage | undefined {
  const ending = extension(value);
  return ending === 'asm' && when?.compiler?.join() === 'msvc' ? 'ASM_MASM' : BY_EXTENSION.get(ending);
}

export type OtherSource = Item & { language: OtherLanguage };

function inOtherLanguages(items: Item[]): OtherSource[] {
  return items.flatMap((item) => {
    const language = otherLanguageOf(item);
    return language ? [{ ...item, language }] : [];
  });
}

/**
 * The node's listed and globbed sources in other languages, including `interface` sources that its dependents
 * compile.
 */
export function otherSources(node: CodeNode): OtherSource[] {
  if (!node.otherLanguages) return [];
  const listed = new Set(node.sources.map(({ value }) => value));
  const found =
    node.glob && node.variant !== 'interface'
      ? [...node.files.keys()].filter((path) => !listed.has(path) && !leavesRoot(path))
      : [];
  return inOtherLanguages([...node.sources, ...found.map((value): Item => ({ value, scope: 'private' }))]);
}

/** The outputs of a generator that the node builds in other languages. */
export function otherOutputs(node: CodeNode, generator: Node): OtherSource[] {
  const outputs = node.otherLanguages && generator.kind === 'generator' ? (generator.outputs ?? []) : [];
  return inOtherLanguages(outputs.map((value) => ({ value, scope: 'private' })));
}

/** Each use of another language by the node, with its condition. */
export function otherLanguageUses(node: CodeNode): OtherSource[] {
  const generated = ownLinks(node).flatMap(({ to, when }) =>
    otherOutputs(node, to).map((output) => ({ ...output, when })),
  );
  return [...otherSources(node), ...generated];
}

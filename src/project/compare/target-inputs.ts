// Reads from CMake what each target is built with, so that an update can warn when code loses something it needs.
import type { Usage } from '../../languages/cmake/build-facts';
import { projectPathOf } from '../../languages/cmake/read-build';
import { groupBy, reachable } from '../../util/collections';

/** What a target is compiled and linked with, from its own commands and from the targets that it links. */
export interface TargetInputs {
  /** The sources and headers of the target and of all that it links. */
  files: Set<string>;
  includeFolders: Set<string>;
  macros: Set<string>;
  /** The names of all that it links, and its compiler and linker options. */
  others: Set<string>;
}

function includeFoldersOf({ value, call }: Usage): string[] {
  if (call.name === 'target_include_directories') return [value];
  const bases = call.values.flatMap((word, index) =>
    call.name === 'target_sources' && word === 'BASE_DIRS'
      ? call.values.slice(index + 1, call.values.indexOf('FILES', index))
      : [],
  );
  return bases.flatMap((base) => projectPathOf(base, call.dir) ?? []);
}

/** Options that code does not depend on: warnings, optimisation, debugging and exports. Any with a `$` matches too. */
const HARMLESS_OPTION = /^[-/](W(?!l,)|[wOg])|\$|--export-all-symbols/;

/** Whether a usage counts as an input. A generated file does not, because its path changes with its target's name. */
export function isInput({ kind, isOpaque, call }: Usage): boolean {
  return kind === 'setting' ? /^target_.*_(directories|definitions|options)$/.test(call.name) : !isOpaque;
}

export function inputsFrom(usages: Usage[]): (target: string) => TargetInputs {
  const byTarget = groupBy(usages, ({ target }) => target);
  return (target) => {
    const gather = (isInherited: (usage: Usage) => boolean): Usage[] => {
      const usagesOf = (name: string): Usage[] =>
        (byTarget.get(name) ?? []).filter((usage) => name === target || isInherited(usage));
      const links = (name: string): string[] => valuesWhere(usagesOf(name), ({ kind }) => kind === 'link');
      return [...reachable([target], links)].flatMap(usagesOf);
    };
    const [linked, visible] = [gather(() => true), gather(({ scope }) => scope !== 'PRIVATE')];
    const defines = valuesWhere(visible, ({ call }) => call.name === 'target_compile_definitions');
    // All files of one target_sources() call share its BASE_DIRS, so one usage for each call is enough.
    const folderUsages = new Map(
      visible.map((usage) => [usage.call.name === 'target_sources' ? usage.call : usage, usage]),
    );
    return {
      files: new Set(valuesWhere(linked, ({ kind }) => kind === 'source')),
      includeFolders: new Set([...folderUsages.values()].flatMap(includeFoldersOf)),
      macros: new Set(defines.flatMap((define) => /(?<=^|^-D|>:)[A-Za-z_]\w*/.exec(define) ?? [])),
      others: new Set([
        ...valuesWhere(linked, ({ kind, isOpaque }) => kind === 'link' && !isOpaque),
        ...valuesWhere(
          visible,
          ({ call, value }) => call.name.endsWith('_options') && !HARMLESS_OPTION.test(value),
        ),
      ]),
    };
  };
}

function valuesWhere(usages: Usage[], test: (usage: Usage) => boolean): string[] {
  return usages.filter(test).map(({ value }) => value);
}

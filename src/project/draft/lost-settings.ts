// Notes about settings that the user's code loses, such as a language standard. They are found by comparing the
// designs.
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/schema/kinds';
import { LANGUAGES, LANGUAGE_NAMES, sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { shortList } from '../folder/short-list';
import type { Inventory } from '../inventory/take-inventory';
import type { DesiredFiles } from './desired-files';

/** Warns when the user's code is to be compiled to an older standard. */
export function standardNotes({ matches }: Inventory, { code }: DesiredFiles): string[] {
  const codeOf = groupBy(code, ({ owner }) => owner?.id);
  return LANGUAGE_NAMES.flatMap((language) => {
    const { standardField, standards } = LANGUAGES[language];
    // GCC and Clang default to C17 and C++17.
    const rank = (node: Node): number => {
      const standard = compiles(node) && node[standardField];
      return standards.findIndex((each) => each === (standard === 'default' ? 17 : standard));
    };
    const paths = [...matches]
      .flatMap(([old, now]) => (rank(now) < rank(old) && codeOf.get(now.id)) || [])
      .filter(
        ({ path, owner }) => (sourceLanguage(path) ?? (compiles(owner!) && owner.language)) === language,
      )
      .map(({ path }) => path);
    return paths.length > 0
      ? `Your ${language.toUpperCase()} code gets an older standard. Before you build, see that it needs nothing newer: ${shortList(paths)}.`
      : [];
  });
}

/** The target properties that can affect code. The others only name, place or describe the binary. */
const AFFECTS_CODE = /COMPILE|LINK_|INCLUDE|STANDARD|EXTENSIONS|VISIBILITY|EXPORT_ALL|^AUTO/;

function settingsOf({ project }: Graph, node: Node): string[] {
  if (!compiles(node)) return [];
  return [
    ...(project.extensions === false ? [] : ['the language extensions']),
    ...node.precompile.map((header) => `the precompiled header ${header}`),
    ...Object.entries(node.properties).flatMap(([name, value]) =>
      AFFECTS_CODE.test(name) ? `the property ${name} ${value}` : [],
    ),
  ];
}

/** Warns once for each such setting that some of the user's code loses. */
export function settingNotes(
  { previous, matches }: Inventory,
  graph: Graph,
  { code }: DesiredFiles,
): string[] {
  const codeOf = groupBy(code, ({ owner }) => owner?.id);
  const losses = [...matches].flatMap(([old, now]) => {
    const kept = new Set(settingsOf(graph, now));
    return (compiles(now) ? settingsOf(previous.graph, old) : [])
      .filter((setting) => !kept.has(setting))
      .flatMap((setting) => (codeOf.get(now.id) ?? []).map(({ path }) => ({ setting, path })));
  });
  return [...groupBy(losses, ({ setting }) => setting)].map(
    ([setting, files]) =>
      `Your code no longer gets ${setting}. Before you build, see that it does without: ${shortList(files.map(({ path }) => path))}.`,
  );
}

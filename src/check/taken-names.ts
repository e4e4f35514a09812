// Names of the user's that CMake, the generated scripts or the starters have a use for already.
import { userMacros } from '../design/code/user-macros';
import type { Graph, Node } from '../design/graph';
import { includersOf } from '../design/graph/linking';
import { codeMacro, codeSymbol, projectMacro } from '../design/graph/names';
import { compiles } from '../design/schema/kinds';
import { packageThatSets } from '../design/targets/configure-order';
import { exportMacrosOf } from './export-macros';
import { problem, shown, type LeadFinder, type Problem } from './problem';

/** `if()` reads these as constants or operators, and never as a variable. */
const IF_WORDS =
  /^(.*-NOTFOUND|NOT|AND|OR|COMMAND|POLICY|TARGET|TEST|DEFINED|EXISTS|IN_LIST|MATCHES|IS_(ABSOLUTE|DIRECTORY|EXECUTABLE|NEWER_THAN|READABLE|SYMLINK|WRITABLE)|(STR|VERSION_|PATH_)?(EQUAL|LESS|GREATER)(_EQUAL)?)$/;
const IF_CONSTANTS = /^(on|off|yes|no|true|false|y|n|ignore|notfound)$/i;
/** CMake sets these itself, and the generated scripts depend on them. */
const CMAKE_FACTS =
  /^(WIN32|UNIX|LINUX|APPLE|MSVC|MINGW|XCODE|PROJECT_\w+|CMAKE_(SYSTEM|CURRENT|SOURCE|BINARY)_\w+|CMAKE_(CROSSCOMPILING|COMMAND|GENERATOR|VERSION|DL_LIBS))$/;
/** CMake's settings that hold a path, a program or flags, and so cannot be ON or OFF. */
const CMAKE_SETTINGS =
  /^(CMAKE|CPACK|FETCHCONTENT)_(\w*_)?(STANDARD|FLAGS(_\w+)?|COMPILER|LAUNCHER|EMULATOR|PROGRAM|LINKER|AR|FILE|[A-Z]*DIR|DIRECTORY|PATH|INSTALL_RPATH|PREFIX|SUFFIX(ES)?|TYPES?|GENERATOR|ARCHITECTURES|PRESET|TIDY|LIBRARIES|INCLUDES|DEFINITIONS)$/;
/** A verb makes a switch of such a name, as in CMAKE_SKIP_INSTALL_RPATH. */
const SWITCH_WORDS = /_(SKIP|USE|NO|WITH|INCLUDE_(CURRENT|TOPLEVEL))_/;
/** What the generated scripts set outside any function, where it would hide a cache variable. */
const SCRIPT_VARIABLES = new Set(
  `after before beside_compiler bin_to_lib byproducts choices cxx_runtime data_destination dll generated hash origin out
  outputs package_dir result stamp tool tool_file tool_parts`.split(/\s+/),
);
/** What follows the project's name in variables of CMake's and of ours. */
const PROJECT_VARIABLES =
  /^(FLAVORS?|COMPILER_CACHE|CLANG_TIDY|EMBED_METHOD|HAS_EMBED|GENERATOR_SLOTS|PGO_(PHASE|PROGRAM)|PLUGIN_(DESTINATION|FOLDER|PATH))$/;
const PROJECT_FACTS = /^((SOURCE|BINARY)_DIR|VERSION(_(MAJOR|MINOR|PATCH|TWEAK))?|IS_TOP_LEVEL)$/;

function hasEnding(name: string, stem: string, endings: RegExp): boolean {
  return name.startsWith(`${stem}_`) && endings.test(name.slice(stem.length + 1));
}

/** Why a cache variable of the user's, an option or the result of a check, cannot have this name. */
export function whyNotVariable(graph: Graph, name: string): string | undefined {
  if (IF_WORDS.test(name) || IF_CONSTANTS.test(name)) return 'if() reads it as a word of its own';
  if (CMAKE_SETTINGS.test(name) && !SWITCH_WORDS.test(name))
    return 'CMake has a setting of that name, which is no switch';
  const { flavors, name: project } = graph.project;
  const isUnusedFlavor = flavors.length === 0 && /_FLAVORS?$/.test(name);
  const isTaken =
    CMAKE_FACTS.test(name) ||
    SCRIPT_VARIABLES.has(name) ||
    hasEnding(name, project, PROJECT_FACTS) ||
    (hasEnding(name, projectMacro(graph), PROJECT_VARIABLES) && !isUnusedFlavor && isInUse(graph, name));
  if (isTaken) return 'the build has a variable of that name already';
  const found = packageThatSets(graph, name);
  return found && `the search for ${found.name} sets a variable of that name`;
}

/** Projects often have these two switches of their own, which clash only once the design asks for ours. */
function isInUse({ project }: Graph, name: string): boolean {
  if (name.endsWith('_CLANG_TIDY')) return project.tidy;
  return !name.endsWith('_COMPILER_CACHE') || project.compilerCache;
}

/** The words of C that starters, and the system headers behind them, cannot do without. */
const STARTER_WORDS = new Set(
  'main int void char return if for std puts printf FILE NULL EOF _WIN32 __cplusplus'.split(' '),
);

/** The functions that the node's starter or its generated headers declare. */
function functionsOf(graph: Graph, node: Node): string[] {
  const endings =
    node.kind === 'resources' ? ['dir', 'get', 'file', 'path'] : compiles(node) ? ['hello'] : [];
  return endings.map((ending) => codeSymbol(graph, node.codeName, ending));
}

export function* macroClashes(graph: Graph, leadsOf: LeadFinder): Iterable<Problem> {
  const definers = graph.nodes.filter((node) => userMacros(graph, node).length > 0);
  if (graph.project.ownSources || definers.length === 0) return;
  const functions = new Set(graph.nodes.flatMap((node) => functionsOf(graph, node)));
  const exportMacros = new Set(graph.nodes.flatMap((node) => exportMacrosOf(graph, node)));
  for (const node of definers) {
    const isHeader = node.kind === 'config';
    for (const name of new Set(userMacros(graph, node))) {
      const isForTests = isHeader && name === codeMacro(graph, 'SOURCE_DIR');
      // An export header gives way to a define on purpose, so that a build can override its macros.
      if (
        !STARTER_WORDS.has(name) &&
        !functions.has(name) &&
        !(isHeader && exportMacros.has(name)) &&
        !isForTests
      )
        continue;
      const isPassed =
        !compiles(node) ||
        node.defines.some(({ value, scope }) => scope !== 'private' && value.startsWith(name));
      const user = [node, ...(isPassed ? includersOf([node]) : [])].find(
        (each) => compiles(each) && (!isForTests || each.kind === 'test') && leadsOf(graph, each).length > 0,
      );
      if (!user) continue;
      const message = `${node.name} defines the macro ${shown(name)}, but the starter code of ${user.name} needs that name for something else. Rename the ${isHeader ? 'option, value or check' : 'define'}.`;
      yield problem('macro-clash', [node, user], message);
    }
  }
}

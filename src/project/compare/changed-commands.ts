import type { Graph } from '../../design/graph';
import { isHelperModule } from '../../generate/lists/helper-modules';
import { isListCommand } from '../../languages/cmake/argument-lists';
import { isKeyword } from '../../languages/cmake/parse';
import { readable, type Build, type Call } from '../../languages/cmake/read-build';
import { groupBy } from '../../util/collections';

/** A command that the design generates, and the different command that the project has instead, if any. */
export interface ChangedCommand {
  wanted: Call;
  found?: Call;
  /** A short form of the wanted command, for the message. */
  text: string;
}

function subjectOf({ name, values }: Call): string {
  return `${name} ${values[isKeyword(values[0] ?? '') && !/^(set|option)$/.test(name) ? 1 : 0]}`;
}

/** The arguments to compare. An option's help text is left out, and a multi-line argument is split into its lines. */
function partsOf({ name, values }: Call): string[] {
  if (name === 'option')
    return [
      values[0]!,
      (values[2] ?? 'OFF').replace(/^(on|true|yes|y|1)$/i, 'ON').replace(/^(off|false|no|n|0)$/i, 'OFF'),
    ];
  return values.flatMap((value) => (value.includes('\n') ? (value.match(/\S(.*\S)?/g) ?? []) : value));
}

/** The first of `wanted` that `parts` does not contain in order. Extra parts are allowed: `a c` is found in `a b c`. */
function firstMissing(wanted: string[], parts: string[]): string | undefined {
  let next = 0;
  for (const part of parts) if (part === wanted[next]) next++;
  return wanted[next];
}

function describe(wanted: Call, found?: Call): string {
  const spansLines = wanted.values.some((value) => value.includes('\n'));
  if (spansLines && found) return readable(firstMissing(partsOf(wanted), partsOf(found))!);
  const values = wanted.values.map((value) => (value.includes('\n') ? '…' : value || '""'));
  return readable(`${wanted.name}(${values.join(' ')})`);
}

/** Returns a function that tells whether a command expresses a setting of the design, as opposed to boilerplate. */
function isDesignSetting(graph: Graph): (call: Call) => boolean {
  const nodes = new Set(graph.nodes.map(({ name }) => name));
  const configured = new Set(
    graph.nodes.flatMap((node) => (node.kind === 'config' ? Object.keys(node.values) : [])),
  );
  return (call) => {
    const { name, path, values } = call;
    const [first = ''] = values;
    // `driftOf` compares targets and their lists itself, value by value.
    if (isListCommand(call) || /^add_(library|executable|subdirectory)$/.test(name) || isHelperModule(path))
      return false;
    if (/^\.?cmake\/config\//i.test(path))
      return (
        /^check_|^configure_file$/.test(name) ||
        (name === 'set' ? configured.has(first) : first === 'CONFIGURE')
      );
    if (!path.endsWith('CMakeLists.txt')) return false;
    if (name === 'set_property' && first === 'SOURCE') return true;
    if (name === 'set') return /^CMAKE_\w+_(STANDARD|EXTENSIONS)$/.test(first);
    return (
      /^(project|option|find_package|add_test|fetchcontent_declare|pkg_check_modules)$/.test(name) ||
      values.some((value) => nodes.has(value))
    );
  };
}

/** The commands of the design that the project's CMake lacks, or has with other arguments. */
export function* changedCommands(graph: Graph, designed: Build, actual: Build): Iterable<ChangedCommand> {
  const bySubject = groupBy(actual.calls, subjectOf);
  for (const wanted of designed.calls.filter(isDesignSetting(graph))) {
    if (!actual.scripts.has(wanted.path)) continue;
    const [parts, candidates] = [partsOf(wanted), bySubject.get(subjectOf(wanted)) ?? []];
    if (candidates.some((call) => firstMissing(parts, partsOf(call)) === undefined)) continue;
    const found = candidates.find(({ path }) => path === wanted.path) ?? candidates[0];
    yield { wanted, found, text: describe(wanted, found) };
  }
}

import type { ConfigNode, Graph } from '../design/graph';
import { hidesVersion, kindsOf, standardMacros, type Check } from '../design/graph/config-headers';
import { projectMacro } from '../design/graph/names';
import { groupBy } from '../util/collections';
import { isAbsolute, joinPath, leavesRoot } from '../util/paths';
import { whyUnusable } from './paths';
import { problem, shown, type Problem } from './problem';
import { whyNotVariable } from './taken-names';

const MACRO = /^[A-Za-z_]\w*$/;

/** CMake's check modules paste each of these into C code and pass it through lists, so only plain text is safe. */
const PARTS = {
  header: [/^[\w./+-]+$/, 'a header such as sys/types.h, with no < >'],
  headers: [/^[\w./+-]+$/, 'a header such as sys/types.h, with no < >'],
  symbol: [/^[A-Za-z_]\w*(::\w+)*$/, 'the name of a function, variable or macro'],
  sizeOf: [/^[A-Za-z_(][\w :*<>,()&.-]*$/, 'a type such as long or struct stat'],
  defines: [/^[A-Za-z_]\w*(=[\w.+-]*)?$/, 'NAME, or NAME=VALUE with a plain value'],
  libraries: [/^\w[\w.+-]*$/, 'the name of a system library, such as m'],
} as const;

function whyNotMacro(name: string): string | undefined {
  if (!MACRO.test(name)) return `${shown(name)} is not a macro's name: use letters, digits and _`;
  return /^(PROJECT_BINARY_DIR|PROJECT_SOURCE_DIR)$/.test(name)
    ? `the build needs ${shown(name)} itself`
    : undefined;
}

export function* checkFaults(check: Check): Iterable<string | undefined> {
  const { define } = check;
  yield whyNotMacro(define);
  // A result is a cache variable, and so is seen by the whole build.
  if (
    /^(CMAKE_|PROJECT_|(WIN32|UNIX|LINUX|APPLE|MSVC|MINGW|ON|OFF|TRUE|FALSE|YES|NO|Y|N|NOT|AND|OR|DEFINED|CACHE|LANGUAGE)$)/.test(
      define,
    )
  )
    yield `CMake has a use of its own for ${shown(define)}, so it cannot hold a check's result`;
  if (kindsOf(check).length !== 1)
    yield `the check ${shown(define)} needs exactly one of header, symbol, code and sizeOf`;
  for (const [key, [pattern, wanted]] of Object.entries(PARTS)) {
    const texts = [check[key as keyof typeof PARTS] || []].flat();
    for (const text of texts)
      if (!pattern.test(text)) yield `${shown(text)} in the check ${define} must be ${wanted}`;
  }
  if (check.code?.includes('\0')) yield `the code of the check ${shown(define)} holds a zero byte`;
}

/** A check's result must not take the place of a variable that the build, or another check, relies on. */
function* resultFaults(graph: Graph, node: ConfigNode, { define, sizeOf }: Check): Iterable<string> {
  const switches = [
    'BUILD_SHARED_LIBS',
    'BUILD_TESTING',
    projectMacro(graph, 'BUILD_TESTS'),
    projectMacro(graph, 'INSTALL'),
  ];
  const reason = switches.includes(define)
    ? 'the build has a switch of that name'
    : whyNotVariable(graph, define);
  if (reason) yield `a check cannot be called ${shown(define)}: ${reason}`;
  if (!sizeOf) return;
  const names = [
    ...graph.project.options.map(({ name }) => name),
    ...Object.keys(node.values),
    ...graph.nodes.flatMap((each) =>
      each.kind === 'config' ? each.checks.map((check) => check.define) : [],
    ),
  ];
  // check_type_size() skips its work if HAVE_NAME is set already. A value is set only after the checks.
  for (const name of [`HAVE_${define}`, `${define}_CODE`].filter((each) => names.includes(each)))
    if (!(name in node.values) || (name.endsWith('_CODE') && !node.template))
      yield `the check ${shown(define)} also sets ${name}, so nothing else can have that name`;
}

function* headerFaults(graph: Graph, node: ConfigNode): Iterable<string | undefined> {
  const header = joinPath(node.header);
  const isOutside = isAbsolute(node.header) || leavesRoot(header) || header === '.';
  const unusable = isOutside
    ? 'it must be a name for #include, such as demo/config.h'
    : whyUnusable(header, true);
  if (unusable && 'header' in node.written)
    yield `the header ${shown(node.header)} cannot be used: ${unusable}`;
  for (const [name, value] of Object.entries(node.values)) {
    yield whyNotMacro(name);
    // A template may put several lines in one place, but a #define ends with its line.
    if ((node.template ? /\0/ : /[\0\r\n]|\\$/).test(value))
      yield `the value of ${shown(name)} must be one line`;
  }
  if (hidesVersion(node, 'PROJECT') && hidesVersion(node, graph.project.name))
    yield `the values hide both PROJECT_VERSION and ${graph.project.name}_VERSION, and the build needs one of them`;
  for (const check of node.checks) {
    const faults = [...checkFaults(check)].filter(Boolean);
    yield* faults.length > 0 ? faults : resultFaults(graph, node, check);
  }
  const options = new Set(graph.project.options.map(({ name }) => name));
  const given = [...Object.keys(node.values), ...node.checks.map(({ define }) => define)];
  const standard = node.template ? [] : standardMacros(graph);
  for (const [name, { length }] of groupBy([...given, ...standard], (macro) => macro)) {
    const reason = standard.includes(name) ? ': the header has the version and the options already' : '';
    if (length > 1) yield `${shown(name)} would be defined ${length} times${reason}`;
  }
  for (const { define } of node.template ? node.checks : [])
    if (options.has(define)) yield `the check ${shown(define)} has the name of an option`;
}

export function* configHeaders(graph: Graph): Iterable<Problem> {
  const nodes = graph.nodes.filter((node) => node.kind === 'config');
  for (const node of nodes) {
    for (const fault of new Set(headerFaults(graph, node)))
      if (fault) yield problem('invalid-config', [node], `In the configured header ${node.name}, ${fault}.`);
  }
  const checks = nodes.flatMap((node) => node.checks.map((check) => ({ node, check })));
  for (const [define, [first, ...others]] of groupBy(checks, ({ check }) => check.define)) {
    const other = others.find(
      ({ node, check }) => node !== first!.node && JSON.stringify(check) !== JSON.stringify(first!.check),
    );
    if (!other) continue;
    const message = `${first!.node.name} and ${other.node.name} have different checks called ${shown(define)}, and CMake keeps one result for each name. Rename one.`;
    yield problem('invalid-config', [first!.node, other.node], message);
  }
}

import fc from 'fast-check';
import { both, normalizeWhen } from '../../src/design/conditions/when';
import { meaningOf } from '../../src/design/graph/edge-kinds';
import type { Design } from '../../src/design/schema';
import { fromFileForm } from '../../src/design/schema/file-form';
import { CHECKED_HEADER, FLAVORS, OPTIONAL_PACKAGES, OPTIONS } from './random-conditions';
import { nodeWhen, pick, rarely, when } from './random-conditions';
import { PACKAGE_STYLES, packageNode } from './random-packages';
import { problemsOf } from './sketch';

const NAMES = `app core log time index my-lib my_lib 2d new main std c++ a.b demo Demo_ util X NULL linux end
  m lib bin src include tests cmake generated share ON OFF 0 TRUE foo-NOTFOUND debug test all`.split(/\s+/);
const PROJECT_NAMES = ['demo', 'demo', 'demo', 'my-app', '3d', 'Big.Name', 'c++x', 'std', 'no'];
const VARIANTS = `executable executable executable static static static shared shared object object interface
  interface auto plugin plugin test resources resources package package generator generator step
  config config`.split(/\s+/);
const DIRS = ['.', 'src', 'shared dir', 'a/b/c', 'a/b', 'bin', 'lib', 'дом', 'x@y (1), z'];
const TEXTS = ['"a b"', '"a;b"', '"${X}"', '"$<1:x>"', '"@X@"', '"[[x]]"', '"*/"', '"#"', '"$(X)"', '1'];
const ARGUMENTS = ['{folder}/a b', '{root}', '{{folder}}', 'a;b', '', '${X}'];

const PROJECT_SWITCHES = 'tidy cpack pkgConfig clangFormat editorConfig githubActions vcpkg makefile'.split(
  ' ',
);
const CHECKS = [
  { header: 'stddef.h' },
  { symbol: 'sin', headers: ['math.h'], defines: ['_GNU_SOURCE'], libraries: ['m'] },
  { code: 'int main(void) { const char* text = "a;b ${X}"; return !text; }', language: 'c' },
  { sizeOf: 'long long' },
];
/** It assembles for any processor, and keeps the linker from asking for an executable stack. */
const ASSEMBLY = '#ifdef __ELF__\n.section .note.GNU-stack,"",%progbits\n#endif\n';

const SOURCE_FLAGS = {
  defines: ['OWN="a;b"'],
  includeDirs: ['my headers'],
  options: [{ value: '-O2', when: { compiler: ['gcc', 'clang'], config: ['Debug'] } }],
};

const scope = pick(['private', 'private', 'public', 'public', 'interface']);
const entries = (value: fc.Arbitrary<string>, scopes = scope) =>
  rarely(
    fc.array(fc.record({ value, scope: scopes, when: rarely(when, 2) }), { minLength: 1, maxLength: 2 }),
  );

const traits = fc.record({
  variant: pick(VARIANTS),
  dir: rarely(pick(DIRS)),
  note: rarely(pick(['a note', 'two\nlines ]] ${X}', '[[', '\\'])),
  language: rarely(pick(['c', 'c++']), 3),
  sources: entries(
    pick(['extra.c', 'more/extra.cpp', 'a b.c', 'private.h']),
    pick(['private', 'private', 'public']),
  ),
  headers: entries(pick(['top.h', 'api/include/x.h', 'include/deep/er/y.hpp'])),
  defines: entries(pick(TEXTS)),
  includeDirs: entries(pick(['.', 'src', 'include', 'my headers'])),
  options: entries(pick(['-fno-common', '-include iso646.h', '-O1', '-Wall -I {root} -O1', '-I{folder}'])),
  linkOptions: entries(pick(['-Wl,--as-needed', '-lm', '-L {root} -lm', '-L{root}'])),
  glob: rarely(fc.constant(true), 8),
  renamed: rarely(fc.constant(true), 6),
  install: rarely(fc.boolean(), 5),
  analyze: rarely(fc.constant(false), 8),
  pgo: rarely(fc.constant({}), 8),
  framework: rarely(pick(['googletest', 'catch2', 'doctest']), 8),
  when: rarely(nodeWhen, 7),
  cmake: rarely(pick(['message(STATUS "own lines")', '# only a comment']), 8),
  cStandard: rarely(pick([90, 99, 'default']), 8),
  cxxStandard: rarely(pick([11, 17, 'default']), 8),
  alias: rarely(fc.constant(true), 6),
  formerName: rarely(fc.constant(true), 5),
  exports: rarely(fc.constant('all'), 4),
  gui: rarely(fc.constant(true), 8),
  precompile: rarely(fc.constant(['<stddef.h>']), 10),
  properties: rarely(pick([{ SOVERSION: '7' }, { FOLDER: 'a "b"' }, { VERSION: '' }]), 8),
  runs: rarely(
    fc.array(
      fc.record({
        args: rarely(fc.array(pick(ARGUMENTS), { maxLength: 2 }), 2),
        workingDir: rarely(pick(['.', '{build}'])),
        properties: rarely(pick([{ TIMEOUT: '600' }, { LABELS: 'a;b c' }, { ENVIRONMENT: 'A=b c' }])),
        when: rarely(when),
      }),
      { minLength: 1, maxLength: 2 },
    ),
    2,
  ),
  packageStyle: pick(PACKAGE_STYLES),
  assembly: rarely(fc.constant(true), 12),
  cxxModule: rarely(fc.constant(true), 5),
  installListedOnly: rarely(fc.constant(true), 8),
  otherLanguages: rarely(fc.constant(false), 8),
  args: rarely(fc.array(pick(ARGUMENTS), { maxLength: 2 })),
  style: fc.nat(3),
  flip: fc.boolean(),
  flop: fc.boolean(),
});

type Traits = typeof traits extends fc.Arbitrary<infer Value> ? Value : never;

/** The first run has no condition, because CTest fails when it finds no test. */
function named(runs: Traits['runs'], index: number) {
  return runs?.map((run, place) => ({
    ...run,
    name: `run ${index}.${place}`,
    when: place > 0 ? run.when : undefined,
  }));
}

function configNode({ style, flip, flop, install }: Traits, index: number) {
  return {
    install,
    header: flip ? `conf${index}.h` : undefined,
    template: flop ? `conf${index}.h.in` : undefined,
    values: { [index === 3 ? 'PROJECT_VERSION' : `VALUE${index}`]: TEXTS[index % TEXTS.length] },
    expandDollars: flip && flop ? true : undefined,
    checks: style < 2 ? [{ define: `HAVE_${index}`, ...CHECKS[(index + style) % CHECKS.length] }] : undefined,
  };
}

function codeNode(given: Traits, name: string, index: number, project) {
  const { variant, includeDirs, options, linkOptions, glob, install, analyze } = given;
  const isLibrary = !['executable', 'plugin', 'test'].includes(variant);
  const framework = variant === 'test' ? given.framework : undefined;
  const language = framework ? 'c++' : given.language;
  const isC = (language ?? project.language) === 'c';
  const lead = variant === 'interface' ? [] : [`src/${name}.${isC ? 'c' : 'cpp'}`];
  const extras = [
    ...(given.sources ?? []).map((source) =>
      given.flip && source.scope === 'private' && variant !== 'interface'
        ? { ...source, ...SOURCE_FLAGS }
        : source,
    ),
    ...(given.assembly && lead.length > 0 ? [`raw${index}.S`] : []),
    ...(given.cxxModule && !isC && lead.length > 0 ? [`unit${index}.cppm`] : []),
  ];
  return {
    ...(isLibrary ? { kind: 'library', type: variant } : { kind: variant }),
    language,
    includeDirs,
    options,
    linkOptions,
    glob,
    install,
    analyze,
    framework,
    sources: extras.length > 0 || given.dir ? [...lead, ...extras] : undefined,
    files: extras.includes(`raw${index}.S`) ? { [`raw${index}.S`]: ASSEMBLY } : undefined,
    globModules: glob && given.cxxModule && !isC ? true : undefined,
    otherLanguages: given.otherLanguages,
    args: variant === 'test' && !given.runs ? given.args : undefined,
    installListedOnly: isLibrary ? given.installListedOnly : undefined,
    headers: isLibrary && given.headers ? [`include/${project.name}/${name}.h`, ...given.headers] : undefined,
    defines: given.defines?.map((entry, place) => ({ ...entry, value: `D${index}_${place}=${entry.value}` })),
    outputName: given.renamed && `out ${index}`,
    pgo: variant === 'executable' ? given.pgo : undefined,
    cStandard: given.cStandard,
    cxxStandard: framework ? undefined : given.cxxStandard,
    precompile: given.precompile,
    properties: given.properties,
    gui: variant === 'executable' ? given.gui : undefined,
    exportHeaders: given.formerName && [`merged${index}`],
    alias: isLibrary && given.alias ? `as${index}` : undefined,
    exports: isLibrary ? given.exports : undefined,
    runs: variant === 'test' ? named(given.runs, index) : undefined,
  };
}

function kindFields(given: Traits, name: string, index: number, project) {
  const { variant, flip, flop } = given;
  if (variant === 'package') return { kind: variant, ...packageNode(given.packageStyle, flip, index) };
  if (variant === 'config') return { kind: variant, ...configNode(given, index) };
  if (variant === 'test' && given.style === 0)
    return { kind: variant, command: ['cmake', '-E', 'echo'], runs: named(given.runs, index) };
  if (variant === 'step') return { kind: variant, command: ['cmake', '-E', 'echo', flip ? 'a;b' : '> #'] };
  if (variant === 'resources') {
    const files = given.language ? {} : { 'a b/c;d.txt': `text ${index}\n` };
    if (given.style === 0)
      return {
        kind: variant,
        mode: 'install',
        destination: 'share/doc',
        only: flip ? ['*.txt'] : undefined,
        files,
      };
    return { kind: variant, mode: flip && !given.language ? 'embed' : 'copy', index: flop, files };
  }
  if (variant !== 'generator') return codeNode(given, name, index, project);
  const made = [`made${index}.h`, ...(flop ? [`made${index}.c`] : [])];
  return {
    kind: variant,
    command: ['cmake', '-E', 'copy', '{inputs}', '{out}'],
    inputs: made,
    outputs: flip || !given.renamed ? made : undefined,
  };
}

/** A step or generator that has a tool runs it. */
function runTools(nodes, edges) {
  for (const node of nodes) {
    const runs = ({ from, to, kind }) =>
      from === node.name && !kind && nodes.some((other) => other.name === to && other.kind === 'executable');
    if (node.command && edges.some(runs)) node.command = ['{tool}'];
  }
}

const edge = fc.record({
  meaning: pick(
    'link link link link link link resources generated generated includes includes holds loads host tool order none'.split(
      ' ',
    ),
  ),
  choice: fc.nat(99),
  backwards: rarely(fc.constant(true), 6),
  scope,
  when: rarely(when),
  kind: rarely(fc.constant('order'), 14),
});

/** Picks among the pairs that have the drawn meaning, so that the rare meanings come up often. */
function joinUp(nodes, { meaning, choice, backwards, ...rest }) {
  const pairs = nodes.flatMap((from, start) =>
    nodes.flatMap((to, end) => {
      const fits =
        (meaningOf(from, to) ?? 'none') === meaning && (meaning !== 'link' || backwards || start < end);
      return fits && from !== to ? [{ from: from.name, to: to.name, ...rest }] : [];
    }),
  );
  return pairs.length > 0 ? [pairs[choice % pairs.length]] : [];
}

/** Designs over every kind, edge, scope and condition, with awkward names. Most have errors. */
export const anyDesign: fc.Arbitrary<Design> = fc
  .record({
    project: fc.record({
      name: pick(PROJECT_NAMES),
      codeName: rarely(pick(PROJECT_NAMES)),
      language: pick(['c', 'c', 'c++']),
      version: rarely(pick(['1', '0.3', '2.0.1.7'])),
      cxxStandard: rarely(pick([11, 14, 17, 23])),
      cStandard: rarely(pick([99, 11, 23, 'default'])),
      extensions: rarely(fc.boolean()),
      author: rarely(pick(['A "B" ${C};', 'Team <team@example.org>'])),
      license: rarely(pick(['MIT', 'Apache-2.0'])),
      description: rarely(pick(TEXTS)),
      ...Object.fromEntries(PROJECT_SWITCHES.map((name) => [name, rarely(fc.constant(true))])),
      ignore: rarely(fc.constant(['attic/**'])),
      ide: rarely(fc.constant(false)),
      cmake: rarely(fc.constant('set(OWN_SETTING ON)')),
    }),
    nodes: fc.uniqueArray(fc.tuple(pick(NAMES), traits), {
      selector: ([name]) => name,
      minLength: 1,
      maxLength: 16,
      size: 'max',
    }),
    edges: fc.array(edge, { maxLength: 60, size: 'max' }),
  })
  .map(({ project, nodes: drawn, edges: arrows }) => {
    // Programs first, so that most edges run the way that makes sense.
    const sorted = drawn.toSorted(
      ([, a], [, b]) => Number(b.variant === 'executable') - Number(a.variant === 'executable'),
    );
    const drawnNodes = sorted.map(([name, given], index) => ({
      name,
      codeName: given.formerName && `old-${index}`,
      dir: given.dir,
      note: given.note,
      when: given.when,
      cmake: given.cmake,
      ...kindFields(given, name, index, project),
    }));
    const nodes = [...drawnNodes, ...OPTIONAL_PACKAGES, CHECKED_HEADER];
    const edges = arrows.flatMap((arrow) => joinUp(nodes, arrow));
    runTools(nodes, edges);
    const file = { format: 3, project: { ...project, flavors: FLAVORS, options: OPTIONS }, nodes, edges };
    return fromFileForm(JSON.parse(JSON.stringify(file)));
  });

/** An edge to a node that has a condition needs that condition too, unless its start has it. */
function whileItsEndIsBuilt(next: Design['edges'][number], design: Design) {
  const [from, to] = [next.from, next.to].map((end) => design.nodes.find(({ id }) => id === end)!);
  const narrowed = !from.when && to.when && normalizeWhen(both(next.when, to.when));
  return narrowed ? { ...next, when: narrowed } : next;
}

export function errorsOf(design: Design) {
  return problemsOf(design).filter(({ severity }) => severity === 'error');
}

/**
 * Keeps as much of a design as the checks accept, adding one node or edge at a time. What comes out lies at the
 * very border of what they allow, which is where a missing check would show.
 */
export function withoutErrors(design: Design): Design {
  const plain = (node) =>
    node.command?.[0] === '{tool}' ? { ...node, command: ['cmake', '-E', 'true'] } : node;
  let kept: Design = { ...design, nodes: [], edges: [] };
  const keep = (candidate: Design) => {
    if (errorsOf(candidate).length === 0) kept = candidate;
  };
  // Conditions ask about the optional packages, so those come first.
  for (const node of design.nodes.toSorted((a, b) => Number('optional' in b) - Number('optional' in a)))
    keep({ ...kept, nodes: [...kept.nodes, plain(node)] });
  for (const next of design.edges) {
    const has = (id: string) => kept.nodes.some((node) => node.id === id);
    if (!has(next.from) || !has(next.to)) continue;
    const original = design.nodes.find(({ id }) => id === next.from)!;
    keep({
      ...kept,
      nodes: kept.nodes.map((node) => (node.id === next.from ? original : node)),
      edges: [...kept.edges, whileItsEndIsBuilt(next, kept)],
    });
  }
  // A generator that lost its tool has no command to make its outputs.
  const working = (node) =>
    node.kind === 'generator' && node.command[2] === 'true'
      ? { ...node, command: ['cmake', '-E', 'copy', '{inputs}', '{out}'] }
      : node;
  return { ...kept, nodes: kept.nodes.map(working) };
}

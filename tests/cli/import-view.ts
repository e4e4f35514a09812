import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KINDS = {
  egg: 'executable',
  octagon: 'static',
  doubleoctagon: 'shared',
  tripleoctagon: 'plugin',
  pentagon: 'interface',
  hexagon: 'object',
  box: 'step',
};
const HERE = { platform: 'linux', compiler: 'gcc', config: 'Release' };

/** CMake's own view of a project, from `cmake --graphviz`, read with none of the importer's code. */
export function cmakeView(source, build, args = [], cmake = 'cmake') {
  mkdirSync(build, { recursive: true });
  const options = [
    'CUSTOM_TARGETS TRUE',
    'EXTERNAL_LIBS FALSE',
    'GENERATE_PER_TARGET FALSE',
    'GENERATE_DEPENDERS FALSE',
  ];
  writeFileSync(
    join(build, 'CMakeGraphVizOptions.cmake'),
    options.map((option) => `set(GRAPHVIZ_${option})\n`).join(''),
  );
  const file = join(build, 'graph.dot');
  execFileSync(
    cmake,
    ['-S', source, '-B', build, '-DCMAKE_BUILD_TYPE=Release', `--graphviz=${file}`, ...args],
    { stdio: 'pipe' },
  );
  const text = readFileSync(file, 'utf8');
  const targets = {};
  for (const [, name, shape] of text.matchAll(/"node\d+" \[ label = "([^"\\]+).*shape = (\w+)/g))
    if (!/^(Continuous|Experimental|Nightly)/.test(name)) targets[name] = KINDS[shape];
  const links = [...text.matchAll(/" -> "node\d+"(?:.*style = (\w+))?.*\/\/ (\S+) -> (\S+)/g)]
    .filter(([, , from, to]) => from !== to && targets[from] && targets[to])
    .map(([, style, from, to]) => ({
      from,
      to,
      scope: { dotted: 'private', dashed: 'interface' }[style] ?? 'public',
    }));
  return { targets, links };
}

/** Where a design departs from CMake's view, one line each. */
export function differences(design, view) {
  const nodes = design.nodes.filter(
    ({ kind, command }) => !/package|generator|resources|config/.test(kind) && !(kind === 'test' && command),
  );
  const kindOf = ({ kind, type = 'static' }) => ({ library: type, test: 'executable' })[kind] ?? kind;
  const kinds = Object.fromEntries(nodes.map((node) => [node.name, kindOf(node)]));
  const found = [...new Set([...Object.keys(kinds), ...Object.keys(view.targets)])]
    .filter((name) => kinds[name] !== view.targets[name])
    .map((name) => `${name} is ${kinds[name]}, and ${view.targets[name]} to CMake`);

  const holds = ({ when = {} }) => Object.entries(when).every(([key, values]) => values.includes(HERE[key]));
  const edges = design.edges.filter((edge) => holds(edge) && kinds[edge.from] && kinds[edge.to]);
  // To CMake, what a generator waits for is what the targets that use its output wait for.
  const generators = new Set(design.nodes.filter(({ kind }) => kind === 'generator').map(({ name }) => name));
  const behind = (name) =>
    design.edges
      .filter(({ from }) => from === name)
      .flatMap(({ to }) => (generators.has(to) ? behind(to) : to));
  for (const { from, to } of design.edges.filter((edge) => kinds[edge.from] && generators.has(edge.to)))
    edges.push(...behind(to).map((end) => ({ from, to: end, kind: 'order' })));
  const pair = ({ from, to }) => `${from} -> ${to}`;
  const scopes = (list, wanted) =>
    list.filter((edge) => pair(edge) === wanted).map(({ scope = 'private' }) => scope);
  const isLink = ({ from, to, kind }) =>
    !kind && kinds[from] !== 'step' && !['step', 'plugin'].includes(kinds[to]);
  const links = edges.filter(isLink);
  for (const ends of new Set([...view.links, ...links].map(pair))) {
    const [ours, theirs] = [scopes(links, ends), scopes(view.links, ends)];
    // CMake draws an order edge, and the use of objects, as it draws a public link.
    const isDrawn = theirs.includes('public') && scopes(edges, ends).length > 0;
    const isObjects = kinds[ends.split(' -> ')[1]] === 'object';
    if (isDrawn && (ours.length === 0 || isObjects)) continue;
    // It draws every link of an executable as private, since nothing can link the executable.
    const scope = { interface: 'interface', executable: 'private' }[kinds[ends.split(' -> ')[0]]] ?? ours[0];
    if (ours.length !== 1 || !theirs.includes(scope))
      found.push(`${ends} is ${ours.join() || 'absent'}, and ${theirs.join() || 'absent'} to CMake`);
  }
  return found;
}

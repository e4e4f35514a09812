import { keepsStarterFunction, userCallers } from '../../design/code/hello-functions';
import { hasStarterCode } from '../../design/code/program-main';
import { starterGuard } from '../../design/code/user-macros';
import type { CodeNode, ConfigNode, GeneratorNode, Graph, Node, ResourcesNode } from '../../design/graph';
import { codeMacro, codeSymbol, generatedHeader, helloFunction, pluginEntry } from '../../design/graph/names';
import { compiles } from '../../design/schema/kinds';
import { isHeader } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { basename, joinPath } from '../../util/paths';
import { optional } from '../cmake/syntax';
import { usableEdges } from '../lists/links';
import { braces, cString, includeLines, type Dialect } from './c-syntax';
import { canImport, helloModule } from './cxx-modules';
import { helloHeader } from './hello-functions';

/** How a starter uses one dependency. */
interface Use {
  headers: string[];
  standardHeaders?: string[];
  module?: string;
  statements: string[];
}

interface Caller {
  graph: Graph;
  node: CodeNode;
  dialect: Dialect;
  /** The statement to run on failure, such as `return 1;`. */
  fail: string;
}

function firstTextFile(resources: ResourcesNode): string | undefined {
  const texts = [...resources.files].flatMap(([path, content]) =>
    typeof content === 'string' && basename(path) !== '.gitkeep' ? [path] : [],
  );
  return texts.find((path) => /^[ -~]+$/.test(path)) ?? texts[0];
}

type ReadingCode = Omit<Use, 'headers'>;

function readEmbedded({ graph, dialect }: Caller, resources: ResourcesNode, file: string): ReadingCode {
  const { std, isCxx } = dialect;
  const get = `${codeSymbol(graph, resources.codeName, 'get')}(${cString(file)}, ${isCxx ? 'nullptr' : 'NULL'})`;
  const length = `${std}strcspn(text, "\\r\\n")`;
  return {
    standardHeaders: [isCxx ? 'cstring' : 'string.h'],
    statements: braces('', [
      `const char* text = ${isCxx ? `reinterpret_cast<const char*>(${get})` : `(const char*)${get}`};`,
      'if (!text) text = "(no such file)";',
      `${std}printf("${resources.codeName}: %.*s\\n", ${isCxx ? `static_cast<int>(${length})` : `(int)${length}`}, text);`,
    ]),
  };
}

function readMirrored(
  { graph, node, dialect }: Caller,
  resources: ResourcesNode,
  file?: string,
): ReadingCode {
  const folder = `${codeSymbol(graph, resources.codeName, 'dir')}()`;
  const print = (text: string): string => `${dialect.std}printf("${resources.codeName}: %s\\n", ${text});`;
  // C90 has no snprintf to make the file's path with.
  if (file === undefined || (!dialect.isCxx && node.cStandard === 90)) return { statements: [print(folder)] };
  if (dialect.isCxx) {
    return {
      standardHeaders: ['fstream', 'string'],
      statements: braces('', [
        `std::ifstream file(std::string(${folder}) + ${cString(`/${file}`)});`,
        'std::string line = "(no such file)";',
        'if (file) std::getline(file, line);',
        print('line.c_str()'),
      ]),
    };
  }
  return {
    statements: braces('', [
      'char path[4096], line[256] = "";',
      `snprintf(path, sizeof path, "%s/%s", ${folder}, ${cString(file)});`,
      'FILE* file = fopen(path, "r");',
      'if (file && fscanf(file, "%255[^\\r\\n]", line) != 1) line[0] = 0;',
      print('file ? line : "(no such file)"'),
      'if (file) fclose(file);',
    ]),
  };
}

function resourcesUse(caller: Caller, resources: ResourcesNode): Use {
  const file = firstTextFile(resources);
  const use =
    resources.mode === 'embed'
      ? readEmbedded(caller, resources, file ?? 'example.txt')
      : readMirrored(caller, resources, file);
  return { ...use, headers: [generatedHeader(caller.graph, resources.codeName)] };
}

function pluginUse({ graph, node, dialect, fail }: Caller, plugin: CodeNode): Use | undefined {
  if (plugin.out.some((edge) => edge.meaning === 'host' && edge.to !== node)) return undefined;
  const loader = (name: string): string => codeSymbol(graph, 'plugin', name);
  const start = [
    `${loader('function')} start = ${loader('find')}(plugin, "${pluginEntry(graph)}");`,
    'if (start) start();',
  ];
  const hasEntry = hasStarterCode(graph, plugin) || keepsStarterFunction(graph, plugin, pluginEntry(graph));
  return {
    headers: [generatedHeader(graph, 'plugin_loader')],
    statements: braces('', [
      `void* plugin = ${loader('open')}(${cString(plugin.outputName)});`,
      `if (!plugin) ${fail}`,
      `${dialect.std}puts("Loaded the plugin ${plugin.name}");`,
      ...optional(hasEntry, ...(node.cStandard === 90 ? braces('', start) : start)),
    ]),
  };
}

/** Includes a generator's headers only if its tool is a starter, whose output is known to compile. */
function generatorUse({ graph }: Caller, generator: GeneratorNode): Use | undefined {
  const tools = generator.out.filter((edge) => edge.meaning === 'tool');
  const byStarter = generator.command[0] === '{tool}' && tools.every(({ to }) => hasStarterCode(graph, to));
  return byStarter ? { headers: (generator.outputs ?? []).filter(isHeader), statements: [] } : undefined;
}

/** The user's own template may hold anything, so starters leave its header alone. */
function configUse({ graph, dialect }: Caller, config: ConfigNode): Use | undefined {
  const statement = `${dialect.std}puts("Version " ${codeMacro(graph, 'VERSION')});`;
  return config.template ? undefined : { headers: [joinPath(config.header)], statements: [statement] };
}

function dependencyUse(caller: Caller, dependency: Node): Use | undefined {
  const { graph, node } = caller;
  if (dependency.kind === 'resources') return resourcesUse(caller, dependency);
  if (dependency.kind === 'generator') return generatorUse(caller, dependency);
  if (dependency.kind === 'config') return configUse(caller, dependency);
  if (!compiles(dependency)) return undefined;
  if (dependency.kind === 'plugin') return pluginUse(caller, dependency);
  const header = helloHeader(graph, dependency, caller.dialect);
  if (dependency.kind === 'executable') {
    // Only a plugin calls into a program. A test only runs it.
    if (node.kind !== 'plugin' || !header) return undefined;
    return { headers: [header], statements: [`${helloFunction(graph, dependency)}("${node.codeName}");`] };
  }
  // Calling back into the user's code that has called this starter would run that code twice.
  if (userCallers(graph, node).includes(dependency)) return undefined;
  const statements = [`${helloFunction(graph, dependency)}();`];
  const module = helloModule(graph, dependency);
  if (module && caller.dialect.isCxx && canImport(graph, node, dependency))
    return { headers: [], module, statements };
  return header ? { headers: [header], statements } : undefined;
}

export interface Uses {
  includes: string[];
  /** These come after every #include, as GCC needs. */
  imports: string[];
  standardHeaders: string[];
  statements: string[];
}

/** Code that uses each of the node's dependencies, so that a successful build shows that every edge works. */
export function usesOf(caller: Caller): Uses {
  const { graph, node } = caller;
  const all: Uses = { includes: [], imports: [], standardHeaders: [caller.dialect.stdio], statements: [] };
  const included = new Set<string>();
  for (const [dependency, edges] of groupBy(usableEdges(node), (edge) => edge.to)) {
    const use = dependency === node ? undefined : dependencyUse(caller, dependency);
    if (!use) continue;
    const conditional = edges.every((edge) => edge.when);
    const guard = (lines: string[]): string[] =>
      conditional && lines.length > 0
        ? [`#ifdef ${starterGuard(graph, dependency)}`, ...lines, '#endif']
        : lines;
    all.includes.push(...guard(includeLines(use.headers.filter((header) => !included.has(header)))));
    if (use.module) all.imports.push(...guard([`import ${use.module};`]));
    if (!conditional) for (const header of use.headers) included.add(header);
    all.standardHeaders.push(...(use.standardHeaders ?? []));
    all.statements.push(...guard(use.statements));
  }
  all.standardHeaders.sort();
  return all;
}

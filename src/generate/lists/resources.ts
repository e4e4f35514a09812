import type { Edge, GeneratorNode, Graph, ResourcesNode } from '../../design/graph';
import { patternToRegex, takenFrom } from '../../design/graph/installed-folders';
import { exportedNodes } from '../../design/targets/installing';
import { suppliedFiles } from '../../design/targets/sources';
import { groupBy, unique } from '../../util/collections';
import { dirname, isInside, joinPath, relativePath } from '../../util/paths';
import { byCondition } from '../cmake/conditions';
import { escape, pathUnder, quote, quoted, word } from '../cmake/quote';
import { clause, command, comment, optional, type Script, type Word } from '../cmake/syntax';
import { buildOrder } from './build-order';
import { installRules } from './install-rules';
import { isInstalled } from './required-modules';
import {
  callHelper,
  codeNameArguments,
  exportSet,
  filesTarget,
  generatedPath,
  targetOf,
} from './target-names';

/** The standard folders that a packager can move, each with its variable in GNUInstallDirs. Longer ones come first. */
const STANDARD_FOLDERS = {
  'share/man': 'MANDIR',
  'share/info': 'INFODIR',
  'share/locale': 'LOCALEDIR',
  share: 'DATADIR',
  bin: 'BINDIR',
  sbin: 'SBINDIR',
  libexec: 'LIBEXECDIR',
  lib: 'LIBDIR',
  include: 'INCLUDEDIR',
  etc: 'SYSCONFDIR',
  var: 'LOCALSTATEDIR',
};

/** The system reads these from lib itself, also where libraries go to lib64. */
const ALWAYS_IN_LIB = /^lib\/(systemd|udev|firmware|[\w-]+\.d)(\/|$)/;

/** The path with the variable of the standard folder that it lies in, or undefined if it lies in none. */
export function installFolder(project: string, path: string): Word | undefined {
  const folders = Object.entries({ [`share/doc/${project}`]: 'DOCDIR', ...STANDARD_FOLDERS });
  const standard = ALWAYS_IN_LIB.test(path) ? undefined : folders.find(([folder]) => isInside(path, folder));
  return standard && word(pathUnder(`CMAKE_INSTALL_${standard[1]}`, relativePath(standard[0], path)));
}

function destinationOf(graph: Graph, node: ResourcesNode, below = '.'): Word {
  const path = joinPath(node.destination, below);
  return installFolder(graph.project.name, path) ?? pathWord(path);
}

/** A bare name in capitals, such as LICENSE, could be one of the command's keywords. */
function pathWord(path: string): Word {
  return quote(/^[A-Z_]+$/.test(path) ? `./${path}` : path);
}

type GeneratorEdge = Edge & { to: GeneratorNode };

function generatorEdges(node: ResourcesNode): GeneratorEdge[] {
  return node.out.filter((edge): edge is GeneratorEdge => edge.meaning === 'holds');
}

/** install(FILES) drops the subfolder and the permission to run, so the files are grouped by both. */
function installFiles(
  graph: Graph,
  node: ResourcesNode,
  paths: string[],
  wordOf: (path: string) => Word,
): Script {
  const isProgram = (path: string): boolean => {
    const content = suppliedFiles(graph).get(joinPath(node.dir, path));
    const isScript = typeof content === 'string' && content.startsWith('#!');
    return isScript || /^(s?bin|libexec)\//.test(joinPath(node.destination, path));
  };
  return [...groupBy(unique(paths), (path) => `${isProgram(path)} ${dirname(path)}`).values()].map((group) =>
    command(
      'install',
      clause(isProgram(group[0]!) ? 'PROGRAMS' : 'FILES', group.map(wordOf)),
      clause('DESTINATION', destinationOf(graph, node, dirname(group[0]!))),
    ),
  );
}

function installOnly(graph: Graph, node: ResourcesNode): Script {
  const { files, patterns } = takenFrom(node);
  const destination = destinationOf(graph, node);
  const whole = (folder: string): Script => [
    command(
      'install',
      'DIRECTORY',
      word(`${folder}/`),
      clause('DESTINATION', destination, 'USE_SOURCE_PERMISSIONS'),
      clause('PATTERN', '.gitkeep', 'EXCLUDE'),
    ),
  ];
  const generated = byCondition(graph, generatorEdges(node), (edges) =>
    edges.flatMap(({ to }) =>
      to.outputs
        ? installFiles(graph, node, to.outputs, (path) => word(generatedPath(to, path)))
        : whole(generatedPath(to)),
    ),
  );
  const regexes = patterns.map((pattern) => quoted(patternToRegex(pattern)).replace(/\\\$"$/, () => '$"'));
  return [
    ...optional(
      patterns.length > 0,
      comment(`Installs ${patterns.join(', ')}.`),
      callHelper(graph, 'install_matching', quote(node.dir), destination, clause('', regexes)),
    ),
    ...installRules(graph, 'Runtime', [
      ...(node.only.length === 0 ? whole(escape(node.dir)) : []),
      ...installFiles(graph, node, files, (path) => pathWord(joinPath(node.dir, path))),
      ...generated,
    ]),
  ];
}

export function resourcesScript(graph: Graph, node: ResourcesNode): Script {
  if (node.mode === 'install') return installOnly(graph, node);
  const target = targetOf(node);
  const options = [
    ...optional(node.mode === 'embed', 'EMBED'),
    ...optional(generatorEdges(node).length > 0, 'GENERATED'),
    ...optional(node.index, 'INDEX'),
    ...optional(node.mode === 'copy' && isInstalled(graph, node), 'INSTALL'),
    ...codeNameArguments(node),
  ];
  return [
    callHelper(graph, 'add_resources', target, quote(node.dir), ...options),
    ...byCondition(graph, generatorEdges(node), (edges) =>
      edges.map(({ to }) =>
        callHelper(
          graph,
          'add_generated_resources',
          target,
          targetOf(to),
          clause('', (to.outputs ?? []).map(quote)),
        ),
      ),
    ),
    ...buildOrder(graph, node, filesTarget(graph, node)),
    ...installRules(
      graph,
      'Development',
      optional(
        exportedNodes(graph).has(node),
        command('install', 'TARGETS', target, 'EXPORT', exportSet(graph), clause('FILE_SET', 'HEADERS')),
      ),
    ),
  ];
}

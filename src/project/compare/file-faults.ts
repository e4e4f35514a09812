// Finds the files that would stop the build: missing, in a wrong encoding, or with syntax errors or conflict markers.
import { isReadable } from '../../design/code/project-code';
import type { Graph } from '../../design/graph';
import type { Content } from '../../design/schema';
import { includeName, targetByFile } from '../../design/targets/sources';
import type { ProjectFile } from '../../generate/project/file';
import { lineBreaksIn } from '../../languages/cmake/parse';
import type { Call } from '../../languages/cmake/read-build';
import { isHeader } from '../../languages/file-types';
import { basename } from '../../util/paths';
import { wideEncodingOf } from '../../util/wide-encoding';
import type { FolderView } from '../folder/folder-view';
import { pathOwners } from '../folder/path-owners';
import { howLookalikesDiffer } from '../folder/tree-listing';
import { includedBy, type UserCode } from '../user-code/code';
import type { CMakeModel } from './drift';
import { finding, type Finding } from './finding';

export function conflictMarkers(path: string, text: string): Finding[] {
  const at = text.includes('<<<<<<<') && /^>{7}( |\r?$)/m.test(text) ? text.search(/^<{7}( |\r?$)/m) : -1;
  if (at < 0) return [];
  const place = { path, line: lineBreaksIn(text.slice(0, at)) + 1 };
  return [
    finding(
      'conflict-markers',
      place,
      'It holds conflict markers. Settle the parts between <<<<<<< and >>>>>>>.',
    ),
  ];
}

export function* syntaxErrors({ build }: CMakeModel): Iterable<Finding> {
  for (const [path, { line, message, encoding }] of build.errors) {
    const markers = conflictMarkers(path, build.scripts.get(path)!);
    const cause = encoding ? `it is saved as ${encoding}. Save it as UTF-8` : `${message}. Correct the line`;
    yield markers[0] ?? finding('cmake-syntax', { path, line }, `CMake cannot read it: ${cause}.`);
  }
}

/** Reports presets and compiled code that are saved as UTF-16 or UTF-32. Windows PowerShell's `>` writes UTF-16. */
export async function encodingFaults(
  graph: Graph,
  { files, code }: { files: Map<string, ProjectFile>; code: UserCode[] },
  view: FolderView,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const report = (path: string, content: Content | undefined, readers: string): void => {
    const encoding = content && wideEncodingOf(content);
    const message = `It is saved as ${encoding}, which ${readers} cannot read. Save it as UTF-8.`;
    if (encoding) findings.push(finding('encoding', { path }, message));
  };
  for (const path of ['CMakePresets.json', 'CMakeUserPresets.json'])
    report(path, await view.read(path), 'CMake');
  // A header counts only if it is included or listed. Visual Studio saves resource.h as UTF-16 for its resource
  // compiler.
  const isIncluded = includedBy(code);
  for (const { path, content } of files.values()) {
    if (typeof content === 'string' || !isReadable(path)) continue;
    const isCompiled = isHeader(path)
      ? isIncluded(includeName(path)) || targetByFile(graph).has(path)
      : pathOwners(graph).named.has(path);
    if (isCompiled) report(path, content, 'GCC and Clang');
  }
  return findings;
}

export function restoreHint(path: string): string {
  return `write it again with targetry generate --restore ${path}`;
}

/** The parts of a message about a missing file: `by` says what needs it, and `drop` says how to remove that need. */
interface Need {
  by: string;
  drop?: string;
  nodes?: string[];
}

const BUILD: Need = { by: 'The build' };

/** Reports each path in the design or the CMake that is missing on disk, or is spelt differently there. */
export async function missingFileFaults(
  graph: Graph,
  { build, usages }: CMakeModel,
  view: FolderView,
  generated: ReadonlySet<string>,
): Promise<Finding[]> {
  const made = new Set(
    build.calls.flatMap(({ name, values }) =>
      /^(add_custom_(command|target)|configure_file|file|set_source_files_properties)$/.test(name)
        ? values.map(basename)
        : [],
    ),
  );
  const needs = new Map<string, Need>([['CMakeLists.txt', BUILD]]);
  const byCall = ({ path, line }: Call): Need => ({
    by: `${path}:${line}`,
    drop: 'remove it from that line',
  });
  for (const { kind, value, isOpaque, call } of usages) {
    const isSure = generated.has(value) || (!call.isConditional && !made.has(basename(value)));
    if (kind === 'source' && !isOpaque && isSure) needs.set(value, byCall(call));
  }
  for (const [path, call] of build.absent)
    if (generated.has(path) || !call.isConditional) needs.set(path, byCall(call));
  const folders = graph.nodes
    .filter(({ kind }) => kind === 'resources')
    .map((node) => [node.dir, node] as const);
  for (const [path, { name, id }] of [...pathOwners(graph).named, ...folders])
    needs.set(path, { by: `${name} in the design`, drop: 'remove it from the design', nodes: [id] });
  for (const path of view.deleted) if (/^\.?cmake\//i.test(path) && !needs.has(path)) needs.set(path, BUILD);

  const findings: Finding[] = [];
  for (const [path, { by, drop, nodes }] of needs) {
    if (await view.has(path)) continue;
    const lookalike = await view.lookalikeOf(path);
    const ways = ['Put it back', drop ?? [], generated.has(path) ? restoreHint(path) : []].flat();
    findings.push(
      lookalike
        ? finding(
            'misspelt-file',
            { path },
            `${by} needs it, but the name on disk is ${lookalike}, which differs in ${howLookalikesDiffer(path, lookalike)}. Use one spelling in both.`,
            nodes,
          )
        : finding(
            'missing-file',
            { path },
            `${by} needs it, but it is gone. ${new Intl.ListFormat('en', { type: 'disjunction' }).format(ways)}.`,
            nodes,
          ),
    );
  }
  return findings;
}

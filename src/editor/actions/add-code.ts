import { definesMain } from '../../design/code/program-main';
import { applyEdit, freeNodeName, newNode } from '../../design/edits';
import { listFiles } from '../../design/edits/list-files';
import { resolve, type CodeNode } from '../../design/graph';
import { identifier } from '../../design/graph/names';
import type { Design, DesignNode, Position } from '../../design/schema';
import type { Variant } from '../../design/schema/kinds';
import { LIMITS } from '../../design/schema/limits';
import { newNodeId } from '../../design/schema/node-ids';
import { sourceLanguage } from '../../languages/file-types';
import { toContent } from '../../util/content';
import { bytesOf } from '../browser/file-system';
import { tooLarge } from '../files/attach';
import { insert } from '../state/commands';
import { currentDesign } from '../state/document';
import { toast } from '../state/overlays';
import { fitsInFile } from '../util/file-limit';
import { count } from '../util/plural';
import { stopAutoFit } from '../viewport/camera';
import { freeSpot } from '../viewport/node-placement';
import { addAndName } from './selection';

type Files = NonNullable<DesignNode['files']>;

function variantFor({ project }: Design, files: Files): Variant {
  const sources = Object.keys(files).filter(sourceLanguage);
  const trial = resolve({
    project,
    nodes: [{ kind: 'executable', id: 'a', name: 'a', files }],
    edges: [],
  });
  if (sources.some((path) => definesMain(trial, trial.nodes[0] as CodeNode, path))) return 'executable';
  return sources.length > 0 ? 'static' : 'interface';
}

/** The node is named after its first source, unless that says nothing about it. */
function nodeFor(design: Design, files: Files, position: Position): DesignNode {
  const paths = Object.keys(files);
  const stem = (paths.find(sourceLanguage) ?? paths[0]!).replace(/\.[^.]*$/, '');
  const blank = newNode(design, variantFor(design, files), position);
  const isProgram = blank.kind === 'executable' && (paths.length > 1 || /^(main|test)$/i.test(stem));
  const name = isProgram ? blank.name : freeNodeName(design, identifier(stem));
  const id = newNodeId(name);
  const grown = applyEdit(design, { op: 'addNodes', nodes: [{ ...blank, id, name, files }] });
  return applyEdit(grown, { op: 'setNode', id, patch: listFiles(grown, id, paths).patch }).nodes.at(-1)!;
}

/** Makes a node of loose C or C++ files: a program if one has a `main`, and otherwise a library. */
export async function addCode(dropped: File[], at: Position | undefined): Promise<void> {
  const bytes = dropped.reduce((sum, { size }) => sum + size, 0);
  if (bytes > LIMITS.fileBytes) throw tooLarge(bytes);
  const contents = await Promise.all(
    dropped.map(async (file) => [file.name, toContent(await bytesOf(file))] as const),
  );
  const design = currentDesign();
  const { x, y } = at ?? freeSpot();
  const node = nodeFor(design, Object.fromEntries(contents), { x: Math.round(x) + 0, y: Math.round(y) + 0 });
  if (!fitsInFile({ ...design, nodes: [...design.nodes, node] })) throw tooLarge(bytes);
  stopAutoFit();
  const what = dropped.length === 1 ? dropped[0]!.name : count(dropped.length, 'file');
  const kind = node.kind === 'executable' ? 'program' : 'library';
  addAndName(
    () =>
      insert([node], []) &&
      toast(`Made a ${kind} of ${what}. To add files to a node that you have, drop them on it.`),
  );
}

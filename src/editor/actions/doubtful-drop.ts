import type { DesignNode } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { attachIncoming } from '../files/attach-incoming';
import type { Incoming } from '../files/incoming';
import { currentDesign, useDocument } from '../state/document';
import { showDialog, type DialogOf } from '../state/overlays';
import { byId } from '../util/cache';
import { count } from '../util/plural';

/** A design file or a build file at the top of a dropped folder. */
const PROJECT_FILE =
  /^[^/]+\/(targetry\.json|CMakeLists\.txt|(GNU)?makefile(\.am)?|meson\.build|configure\.ac)$/i;
const OPENABLE_FILE = /^(targetry\.json|[^/]+\.zip)$/i;

/** Whether the drop may have hit the node by chance. A package is meant to hold another project's code. */
function isDoubtful(node: DesignNode, paths: string[]): boolean {
  if (node.kind === 'package') return false;
  if (paths.length === 1 && OPENABLE_FILE.test(paths[0]!)) return true;
  if (!paths.some((path) => sourceLanguage(path) || isHeader(path))) return false;
  if (!compiles(node)) return paths.some(sourceLanguage) || paths.some((path) => PROJECT_FILE.test(path));
  // Someone who has edited nothing yet is more likely bringing a project than filling one node of this design.
  const isUnedited = useDocument.getState().past.length === 0;
  return paths.some((path) => PROJECT_FILE.test(path) || (isUnedited && path.includes('/')));
}

/** Attaches the files to the node, but asks first if `other`, which a drop beside the nodes does, is as likely meant. */
export function attachOrAsk(id: string, files: Incoming[], other?: DialogOf<'dropped'>['other']): void {
  const node = byId(currentDesign().nodes).get(id);
  const paths = files.map(([path]) => path);
  const attach = (): void => void attachIncoming(id, files);
  if (!node || !other || !isDoubtful(node, paths)) return attach();
  const [top, ...more] = new Set(paths.map((path) => path.split('/')[0]!));
  const what = more.length > 0 ? count(paths.length, 'file') : top!;
  showDialog({ kind: 'dropped', what, node: node.name, attach, other });
}

import { missingFiles } from '../../design/schema/missing-files';
import { currentDesign } from '../state/document';
import { byId } from '../util/cache';
import { attachFiles } from './attach';
import type { Incoming } from './incoming';

/** The one missing path that ends like the incoming one, or that the incoming one ends with. */
function placeOf(path: string, missing: string[]): string {
  const endsWith = (long: string, short: string): boolean => `/${long}`.endsWith(`/${short}`);
  const alike = missing.filter((each) => endsWith(each, path) || endsWith(path, each));
  return alike.length === 1 ? alike[0]! : path;
}

/** Attaches files to a node. One that a link left out goes back where it was, as main.cpp does to src/main.cpp. */
export function attachIncoming(id: string, source: Incoming[] | Promise<Incoming[]>): Promise<void> {
  const placed = Promise.resolve(source).then((files) => {
    const node = byId(currentDesign().nodes).get(id);
    const missing = node ? missingFiles(node) : [];
    const paths = files.map(([path]) => placeOf(path, missing));
    // Two files must not end up at one path.
    return new Set(paths).size < paths.length
      ? files
      : files.map(([, file], index): Incoming => [paths[index]!, file]);
  });
  return attachFiles(id, placed);
}

// What a user can do in the editor, played on its real store with no browser.
import { Refusal, regroup } from '../../src/check/regroup';
import { resolve } from '../../src/design/graph';
import { compiles } from '../../src/design/schema/kinds';
import { addNode, connect, deleteSelection, insert, setNode } from '../../src/editor/state/commands';
import { currentDesign, edit } from '../../src/editor/state/document';
import { copiesFor, fragmentOf } from '../../src/editor/state/fragment';
import { select } from '../../src/editor/state/view';
import { projectFiles } from '../../src/generate';
import { renamePastedCode } from '../../src/project/user-code/pasted-code';
import { relativePath } from '../../src/util/paths';

export interface Player {
  pick<Item>(items: readonly Item[]): Item;
  /** A name that nothing has had. */
  fresh(): string;
  /** The text with a new line of the user's in it. */
  write(path: string, text: string): string;
}

const NAMES = ['core', 'Core', 'engine', 'motor', 'net', 'app', 'data', 'my-lib'];
const TYPES = [undefined, 'shared', 'object', 'interface', 'auto'];

const nodes = () => currentDesign().nodes;
const ofKind = (...kinds: string[]) => nodes().filter(({ kind }) => kinds.includes(kind));

function set(node, patch): string | undefined {
  if (node) setNode(node.id, patch);
  return node && `${node.name} ${JSON.stringify(patch)}`;
}

function regrouped(regrouping): string | undefined {
  try {
    edit(regroup(currentDesign(), regrouping));
    return JSON.stringify(regrouping);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return undefined;
  }
}

/** Each gives a line for the log, or undefined if it did nothing. */
type Commands = Record<string, (player: Player) => string | undefined>;

/** After these, every program still prints each line of the user's that it did. */
export const HARMLESS: Commands = {
  rename: ({ pick }) => set(pick(nodes()), { name: pick(NAMES) }),
  renameLibrary: ({ pick, fresh }) => set(pick(ofKind('library')), { name: fresh() }),
  renameProject({ pick }) {
    const name = pick(['demo', 'nova', 'Big-App']);
    edit([{ op: 'setProject', patch: { name } }]);
    return name;
  },
  type: ({ pick }) => set(pick(ofKind('library')), { type: pick(TYPES) }),
  mode: ({ pick }) =>
    set(pick(ofKind('resources')), pick([{ mode: 'embed' }, { mode: undefined }, { index: true }])),
  language: ({ pick }) =>
    set(pick(ofKind('library').filter(({ dir }) => !dir)), { language: pick(['c', 'c++']) }),
  folder: ({ pick, fresh }) => set(pick(nodes().filter(({ dir }) => !dir)), { dir: `code/${fresh()}` }),
  add({ pick }) {
    const from = pick(ofKind('executable', 'library'));
    const variant = pick(['static', 'shared', 'interface', 'resources', 'config']);
    return from && addNode(variant, { x: 0, y: 0 }, { from: from.id }) && `${variant} below ${from.name}`;
  },
  link({ pick }) {
    const [from, to] = [pick(ofKind('executable', 'library')), pick(ofKind('library'))];
    return to && connect({ from: from.id, to: to.id })[0] && `${from.name} ${to.name}`;
  },
  cycle({ pick }) {
    const ids = ofKind('library').map(({ id }) => id);
    const edge = pick(currentDesign().edges.filter(({ from, to }) => ids.includes(from) && ids.includes(to)));
    return edge && connect({ from: edge.to, to: edge.from })[0] && `${edge.to} ${edge.from}`;
  },
  condition({ pick }) {
    const edge = pick(currentDesign().edges);
    if (edge)
      edit([
        { op: 'setEdge', id: edge.id, patch: { when: edge.when ? undefined : { platform: ['linux'] } } },
      ]);
    return edge && `${edge.from} ${edge.to}`;
  },
  duplicate({ pick }) {
    const [design, node] = [currentDesign(), pick(nodes())];
    const fragment = fragmentOf(design, [node]);
    const copies = copiesFor(design, fragment, () => ({ x: 0, y: 0 }));
    const edges = design.edges.filter(({ from, to }) => from === node.id && to !== node.id);
    insert(
      renamePastedCode(design, fragment, copies.nodes),
      edges.map((edge) => ({ ...edge, from: copies.ids.get(node.id) })),
    );
    return node.name;
  },
  merge({ pick }) {
    const [from, to] = [pick(ofKind('library')), pick(ofKind('library'))];
    return from === to ? undefined : regrouped({ from: from.id, to: { id: to.id } });
  },
  split({ pick, fresh }) {
    const node = pick(resolve(currentDesign()).nodes.filter((each) => compiles(each) && each.files.size > 0));
    if (!node) return undefined;
    const stem = pick([...node.files.keys()]).replace(/\.\w+$/, '.');
    const paths = [...node.files.keys()].filter((path) => path.startsWith(stem));
    const other = pick(ofKind('library'));
    return regrouped({ from: node.id, paths, to: pick([{ name: fresh() }, { id: (other ?? node).id }]) });
  },
  write({ pick, write }) {
    const file = pick(
      projectFiles(currentDesign()).filter(({ path, role }) => role !== 'build' && /\.[ch](pp)?$/.test(path)),
    );
    const owner = file && resolve(currentDesign()).byId.get(file.nodes[0]);
    if (!owner) return undefined;
    setNode(owner.id, {
      files: { ...owner.written.files, [relativePath(owner.dir, file.path)]: write(file.path, file.content) },
    });
    return file.path;
  },
};

/** These take something away on purpose. */
export const DESTRUCTIVE: Commands = {
  deleteNode({ pick }) {
    const node = pick(nodes().filter(({ kind }) => kind !== 'executable'));
    select(node ? [node.id] : []);
    deleteSelection();
    return node?.name;
  },
  deleteEdge({ pick }) {
    const edge = pick(currentDesign().edges);
    select([], edge ? [edge.id] : []);
    deleteSelection();
    return edge && `${edge.from} ${edge.to}`;
  },
  discard({ pick }) {
    const node = pick(nodes().filter((each) => compiles(each) && each.files && !each.dir));
    const path = node && pick(Object.keys(node.files));
    if (node)
      setNode(node.id, {
        files: Object.fromEntries(Object.entries(node.files).filter(([each]) => each !== path)),
      });
    return path;
  },
};

import {
  applyChanges,
  changeDescriber,
  changesBetween,
  isCosmetic,
  mergeDesigns,
  type DesignChange,
} from '../../design/changes';
import type { Design, FileEdge } from '../../design/schema';
import type { CopyConflict, SideChooser } from './copy-conflict';

export interface MergedSettings {
  design: Design;
  conflicts: CopyConflict[];
  /** Sentences that describe the changes which the copy takes from the folder. */
  incoming: string[];
}

function isProjectId({ path }: DesignChange): boolean {
  return path[0] === 'project' && path[1] === 'id';
}

function subjectOf([list, key]: string[], ...designs: Design[]): string {
  if (list !== 'nodes') return list === 'edges' ? 'an edge' : 'the project';
  return designs.flatMap(({ nodes }) => nodes.filter(({ id }) => id === key))[0]?.name ?? 'a node';
}

function mergeWithBase(base: Design, ours: Design, theirs: Design, choose: SideChooser): MergedSettings {
  const describe = changeDescriber(ours, theirs, base);
  const { design, conflicts, taken } = mergeDesigns(base, ours, theirs, ({ key }) => choose(key));
  return {
    design,
    conflicts: conflicts.map((conflict) => ({
      key: conflict.key,
      subject: subjectOf(conflict.path, ours, theirs, base),
      isFile: false,
      ours: conflict.ours.map(describe),
      theirs: conflict.theirs.map(describe),
      chosen: choose(conflict.key),
    })),
    incoming: [
      ...taken.filter((change) => !isCosmetic(change) && !isProjectId(change)).map(describe),
      ...(taken.some(isCosmetic) ? ['Moves nodes on the canvas'] : []),
    ],
  };
}

/** With no base, the copy's additions are kept, and every other difference in settings is a conflict. */
function mergeWithoutBase(ours: Design, theirs: Design, choose: SideChooser): MergedSettings {
  const describe = changeDescriber(ours, theirs);
  const ownIds = new Set(ours.nodes.map(({ id }) => id));
  const isAddition = ({ path, before, follows }: DesignChange): boolean =>
    before === undefined && (follows !== undefined || path.length > (path[0] === 'nodes' ? 3 : 2));
  // An edge of a node that only the folder has is no conflict of its own. It is kept or dropped with that node.
  const followsNode = ({ path, before }: DesignChange): boolean =>
    path[0] === 'edges' &&
    !!before &&
    ![(before as FileEdge).from, (before as FileEdge).to].every((id) => ownIds.has(id));
  const kept: DesignChange[] = [];
  const conflicts: CopyConflict[] = [];
  for (const change of changesBetween(theirs, ours)) {
    if (followsNode(change)) continue;
    const key = JSON.stringify(change.path);
    const isFree = isCosmetic(change) || isAddition(change) || isProjectId(change);
    const chosen = isFree ? 'ours' : choose(key);
    if (chosen !== 'theirs') kept.push(change);
    if (isFree) continue;
    const subject = subjectOf(change.path, ours, theirs);
    conflicts.push({
      key,
      subject,
      isFile: false,
      ours: [describe(change)],
      theirs: ['Stays as it is'],
      chosen,
    });
  }
  const design = applyChanges(theirs, kept);
  const gained = changesBetween(ours, design).filter((change) => !isProjectId(change));
  return { design, conflicts, incoming: gained.map(describe) };
}

/** Merges the copy's design with the folder's. The project keeps its id, whichever side has one. */
export function mergeSettings(
  base: Design | undefined,
  ours: Design,
  theirs: Design,
  choose: SideChooser,
): MergedSettings {
  const merged = base ? mergeWithBase(base, ours, theirs, choose) : mergeWithoutBase(ours, theirs, choose);
  const id = ours.project.id ?? theirs.project.id;
  const { design } = merged;
  return id === design.project.id
    ? merged
    : { ...merged, design: { ...design, project: { ...design.project, id } } };
}

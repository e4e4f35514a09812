import type { Design, Project } from '../../design/schema';

/** Refuses a design for a folder that was written from a project with another id. */
export function whyAnotherProject({ id, name }: Project, recorded: Project): string | undefined {
  if (id === undefined || recorded.id === undefined || id === recorded.id) return undefined;
  return `The folder holds the project “${recorded.name}”, and the design is another project, “${name}”. If the design is meant to take its place, set the design’s project.id to "${recorded.id}".`;
}

/** The number of nodes that both designs have, by id or name, as a fraction of the larger design. */
function overlapOf(design: Design, other: Design): number {
  const known = new Set(other.nodes.flatMap(({ id, name }) => [id, name]));
  const shared = design.nodes.filter(({ id, name }) => known.has(id) || known.has(name));
  return shared.length / Math.max(design.nodes.length, other.nodes.length);
}

function resembles(version: Design, folder: Design): boolean {
  const overlap = overlapOf(version, folder);
  if (version.project.name === folder.project.name)
    return overlap > 0 || version.nodes.length === 0 || folder.nodes.length === 0;
  // A project gets its id when it is created. So two names can be one renamed project only if neither has an id.
  return version.project.id === undefined && folder.project.id === undefined && overlap > 2 / 3;
}

/** Compares the project ids. If one is missing, the folder must resemble some version of the design. */
export function isSameProject(design: Design, earlier: Design[], folder: Design): boolean {
  if (design.project.id !== undefined && folder.project.id !== undefined)
    return design.project.id === folder.project.id;
  return [design, ...earlier].some((version) => resembles(version, folder));
}

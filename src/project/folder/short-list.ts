const MAX_LISTED = 5;

export function shortList(paths: string[]): string {
  const more = paths.length - MAX_LISTED;
  return paths.toSorted().slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

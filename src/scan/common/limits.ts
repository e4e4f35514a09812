export const SCAN_LIMITS = { entries: 1_000_000, sources: 250_000, bytes: 4096 * 1024 * 1024, depth: 64 };

/** Whether the folder belongs to a tool, as `.git` and `node_modules` do. A scan skips it. */
export function holdsNoSources(name: string): boolean {
  return /^(\..*|CMakeFiles|node_modules|__MACOSX|vcpkg_installed|autom4te\.cache)$/.test(name);
}

export const SCAN_LIMITS = { entries: 1_000_000, sources: 250_000, bytes: 4096 * 1024 * 1024, depth: 64 };

/** Whether a folder of this name belongs to a tool, so that a scan does not look inside. */
export function holdsNoSources(name: string): boolean {
  return /^(\..*|CMakeFiles|node_modules|__MACOSX|vcpkg_installed|autom4te\.cache)$/.test(name);
}

/** Joins paths with forward slashes and resolves `.` and `..`. An empty result is `.`. A leading slash is dropped. */
export function joinPath(...paths: string[]): string {
  const parts: string[] = [];
  for (const part of paths.join('/').split(/[\\/]/)) {
    if (part === '' || part === '.') continue;
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else parts.push(part);
  }
  return parts.join('/') || '.';
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

export function isAbsolute(path: string): boolean {
  return /^([\\/~]|[A-Za-z]:)/.test(path) && !/^~[^\\/]/.test(path);
}

/** Whether a result of `joinPath` points above the folder that it is relative to, as `../x` does. */
export function leavesRoot(joined: string): boolean {
  return joined === '..' || joined.startsWith('../');
}

export function dirname(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '.' : path.slice(0, slash);
}

export function basename(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The extension has no dot and keeps its letter case, because `.C` is C++ and `.c` is C. */
export function extension(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1) : '';
}

export function isInside(path: string, dir: string): boolean {
  return dir === '.' || path === dir || path.startsWith(`${dir}/`);
}

export function relativePath(fromDir: string, path: string): string {
  const from = fromDir === '.' ? [] : fromDir.split('/');
  const to = path === '.' ? [] : path.split('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

/** The parent folders, nearest first and without `.`: `a/b/c.h` gives `a/b` and `a`. */
export function ancestors(path: string): string[] {
  const found: string[] = [];
  for (let dir = dirname(path); dir !== '.' && dir !== ''; dir = dirname(dir)) found.push(dir);
  return found;
}

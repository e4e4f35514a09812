import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const PACKAGE_STYLES = ['find', 'optional', 'system', 'pkg-config', 'vendored', 'fetch'];

/** The files of someone else's code, with CMake in a subfolder that insists on its option. */
export function partFiles(name: string) {
  return {
    'part.c': `int ${name}(void) { return 0; }\n`,
    'how/CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
project(${name} C)
if(NOT WITH_${name})
  message(FATAL_ERROR "no option")
endif()
add_library(${name} STATIC ../part.c)
`,
  };
}

export function packageNode(style: string, hasCMake: boolean, index: number) {
  const name = `part${index}`;
  const built = hasCMake
    ? { subdir: 'how', options: { [`WITH_${name}`]: 'ON' }, targets: [name] }
    : { sources: ['part.c'], includeDirs: ['.'] };
  const url = `https://example.org/${name}.tar`;
  return {
    find: { package: 'Threads' },
    optional: { package: 'Threads', optional: true },
    system: { source: 'system', libraries: ['m'] },
    'pkg-config': { source: 'pkg-config', package: 'no-such-module', optional: true },
    vendored: { source: 'vendored', dir: `outside/${index}`, files: partFiles(name), ...built },
    fetch: { source: 'fetch', package: name, url, sha256: '0'.repeat(64), ...built },
  }[style];
}

/** Packs a folder, and gives the fields of a package that fetches it from this machine. */
export function archiveOf(folder: string) {
  const archive = join(folder, '../part.tar');
  execFileSync('cmake', ['-E', 'tar', 'cf', archive, '.'], { cwd: folder });
  const sha256 = createHash('sha256').update(readFileSync(archive)).digest('hex');
  return { url: pathToFileURL(archive).href, sha256 };
}

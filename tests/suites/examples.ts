import { describe, expect, test } from 'vitest';
import { example } from '../support/project';
import { keepsThePromise } from '../support/promise';
import { label, type Toolchain } from '../support/toolchain';

const PRINTS: Record<string, string[]> = {
  'app-with-tests': ['Hello from accounts', 'Hello from storage', 'defaults: currency = EUR'],
  'cli-tool': ['Hello from counting', 'manual: Usage: wordcount FILE...'],
  'code-generator': ['crimson\nteal\namber'],
  options: ['Version 1.4.0', 'Hello from cache'],
  'glob-and-makefile': ['Hello from unpack', 'Hello from zip', 'Hello from tar'],
  'cross-platform': ['Hello from system', 'Hello from diagnostics'],
  dependencies: ['16 feet, checksum 693'],
  packaged: ['Hello from tally_core'],
  flavors: ['Connecting to localhost'],
  game: ['assets: #..*..#', 'starfall was called by comets', 'shaders: void main() {}'],
  library: ['Hello from shapes', 'Hello from vectors'],
  modules: ['Hello from routes', 'Hello from geometry'],
  orbit: ['game was called by asteroids', 'assets: #..#', 'Hello from platform', 'Hello from tiny-noise'],
  pgo: ['Hello from search'],
  'static-analysis': ['Hello from tinyjpeg'],
  steps: ['Hello from product'],
  'unlisted-outputs': ['hello\ngoodbye'],
};

/** A cross build finds no installed GoogleTest. Debian's sources stand in for the download. */
function offlineSettings({ compiler }: Toolchain) {
  return compiler === 'mingw' ? ['-DFETCHCONTENT_SOURCE_DIR_GOOGLETEST=/usr/src/googletest'] : [];
}

export function examplesSuite(toolchain: Toolchain, names: string[]) {
  describe.concurrent(`examples (${label(toolchain)})`, () => {
    test.for(names)('%s builds, tests, installs and runs', async (name) => {
      const design = example(name);
      const printed = await keepsThePromise(design, toolchain, ...offlineSettings(toolchain));
      for (const line of PRINTS[name]) expect(Object.values(printed).join('')).toContain(line);
    });
  });
}

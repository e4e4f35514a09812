// Real Mach-O files are linked and installed. They cannot run here, so the loader's search is followed by hand.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../support/installed';
import { Project, sketch } from '../support/project';
import { run } from '../support/run';
import { MACOS, MULTI } from '../support/toolchain';

/** What the file asks the loader for, apart from the system's library, and whether its own search paths lead there. */
async function librariesOf(file: string) {
  const headers = await run('llvm-objdump', ['--macho', '--private-headers', file]);
  const values = (pattern: RegExp) => [...headers.matchAll(pattern)].map(([, value]) => value);
  const searchPaths = values(/LC_RPATH\n.*\n +path (.*) \(offset/g);
  const folders = searchPaths.map((path) => path.replace(/^@(loader|executable)_path/, dirname(file)));
  const names = values(/LC_LOAD_DYLIB\n.*\n +name (.*) \(offset/g).filter(
    (name) => !name.startsWith('/usr/lib/'),
  );
  const isFound = (name: string) => folders.some((folder) => existsSync(name.replace('@rpath', folder)));
  return { searchPaths, found: Object.fromEntries(names.map((name) => [name, isFound(name)])) };
}

async function prebuiltLibrary() {
  const list = `cmake_minimum_required(VERSION 3.25)
project(outside C)
add_library(outside SHARED outside.c)
set_target_properties(outside PROPERTIES INSTALL_NAME_DIR /opt/vendor/lib BUILD_WITH_INSTALL_NAME_DIR ON)
`;
  const project = new Project(
    { 'CMakeLists.txt': list, 'outside.c': 'int outside(void) { return 0; }\n' },
    MACOS,
  );
  await project.configure();
  await project.build();
  return join(project.binary, 'liboutside.dylib');
}

test('programs, bundles and plugins of a moved install find their libraries, a prebuilt one included', async () => {
  const prebuilt = { source: 'prebuilt', dir: 'vendor', release: { library: 'liboutside.dylib' } };
  const design = sketch(
    [
      'executable app',
      ['executable viewer', { gui: true }],
      'shared core',
      'plugin extra',
      'resources assets',
      ['resources icons', { mode: 'embed' }],
      ['package outside', prebuilt],
    ],
    [
      'app core',
      'app outside',
      'app extra',
      'extra app',
      'extra core',
      'app assets',
      'app icons',
      'viewer core',
    ],
    { language: 'c' },
  );
  const project = Project.of(design, MACOS);
  project.write('vendor/liboutside.dylib', readFileSync(await prebuiltLibrary()));
  expect(await project.configure()).not.toContain('Warning');
  await project.build();
  const core = { '@rpath/libcore.0.1.dylib': true };
  const both = { ...core, '@rpath/liboutside.dylib': true };
  expect((await librariesOf(project.program('app'))).found).toEqual(both);

  const prefix = await project.install();
  project.deleteTrees();
  expect(filesIn(prefix)).toContain('bin/viewer.app/Contents/Info.plist');
  const expected = {
    'bin/app': both,
    'bin/viewer.app/Contents/MacOS/viewer': core,
    'lib/demo/plugins/extra.so': core,
  };
  for (const [file, libraries] of Object.entries(expected)) {
    const { searchPaths, found } = await librariesOf(join(prefix, file));
    expect(found, file).toEqual(libraries);
    expect(
      searchPaths.filter((path) => !path.startsWith('@')),
      file,
    ).toEqual([]);
  }
});

test('for Xcode, a source of some configurations is listed for all and left out of the others', async () => {
  const only = (value: string, ...config: string[]) => ({ value, when: { config } });
  const sources = ['main.c', only('checks.c', 'Debug'), only('fast.c', 'Release', 'MinSizeRel')];
  const cmake = `foreach(config Debug Release RelWithDebInfo)
  get_target_property(files app XCODE_ATTRIBUTE_EXCLUDED_SOURCE_FILE_NAMES[variant=\${config}])
  string(REGEX REPLACE "[^ ]*/" "" files "\${files}")
  message("\${config} lacks \${files}.")
endforeach()
get_target_property(files app SOURCES)
message("All have \${files}.")`;
  const project = Project.of(sketch([['executable app', { sources, cmake }]], [], { language: 'c' }), MULTI);
  project.write('xcode.cmake', 'set(XCODE ON)\n');
  expect(await project.configure(`-DCMAKE_PROJECT_INCLUDE=${project.path('xcode.cmake')}`)).toContain(
    'Debug lacks fast.c .\nRelease lacks checks.c .\nRelWithDebInfo lacks checks.c fast.c .\nAll have main.c;checks.c;fast.c.',
  );
});

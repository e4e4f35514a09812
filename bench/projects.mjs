// What generated projects cost to configure and build, against what people write by hand.
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { cmake, loadCore, medians, milliseconds, reportRatio, scratch, writeTree } from './measure.mjs';

const core = await loadCore();

function exportTo(name, nodes, edges) {
  const design = core.fromFileForm({ format: 3, project: { name: 'demo' }, nodes, edges });
  const dir = join(scratch, name);
  writeTree(
    dir,
    core.exportedFiles(design).map(({ path, content }) => [path, core.contentBytes(content)]),
  );
  return dir;
}

function configure(dir) {
  rmSync(join(dir, 'build'), { recursive: true, force: true });
  return milliseconds(() => cmake('-S', dir, '-B', join(dir, 'build'), '-G', 'Ninja'));
}

const build = (dir, target) => milliseconds(() => cmake('--build', join(dir, 'build'), '--target', target));

async function resources() {
  const dir = exportTo('resources', [{ kind: 'resources', name: 'assets' }], []);
  const plain = join(scratch, 'copy-directory');
  const copy = `"\${CMAKE_COMMAND}" -E copy_directory "${dir}/resources/assets" copy`;
  const list = `cmake_minimum_required(VERSION 3.25)\nproject(plain NONE)\nadd_custom_target(copy_all COMMAND ${copy})\n`;
  writeTree(plain, [['CMakeLists.txt', list]]);
  writeTree(
    join(dir, 'resources/assets'),
    Array.from({ length: 2000 }, (_, index) => [`folder${index % 40}/file${index}.bin`, randomBytes(20_000)]),
  );
  const again = [() => build(dir, 'demo_assets_files'), () => build(plain, 'copy_all')];
  const first = [dir, plain].map((project, side) => () => configure(project).then(again[side]));
  reportRatio('first build of 2,000 files of 20 kB, against copy_directory', await medians(7, ...first), 2);
  reportRatio('a build with no change, against copy_directory', await medians(7, ...again), 1);
}

async function embedding() {
  const dir = exportTo('embed', [{ kind: 'resources', name: 'blob', mode: 'embed' }], []);
  writeTree(dir, [['resources/blob/big.bin', randomBytes(20_000_000)]]);
  const plain = join(scratch, 'incbin');
  writeTree(plain, [
    [
      'CMakeLists.txt',
      'cmake_minimum_required(VERSION 3.25)\nproject(plain ASM)\nadd_library(blob blob.s)\n',
    ],
    ['blob.s', `.section .rodata\n.globl blob\nblob: .incbin "${dir}/resources/blob/big.bin"\n`],
  ]);
  const sides = [dir, plain].map((project) => () => configure(project).then(() => build(project, 'blob')));
  reportRatio('embedding 20 MB, against .incbin in an assembly file', await medians(7, ...sides), 3);
}

function byHand(names, edges) {
  const root = `cmake_minimum_required(VERSION 3.25)
project(demo VERSION 0.1.0 LANGUAGES CXX)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
${names.map((name) => `add_subdirectory(libs/${name})`).join('\n')}
write_basic_package_version_file(demoConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT demoTargets NAMESPACE demo:: FILE demoConfig.cmake DESTINATION lib/cmake/demo)
install(FILES "\${PROJECT_BINARY_DIR}/demoConfigVersion.cmake" DESTINATION lib/cmake/demo)
include(CPack)
`;
  const library = (name) => `add_library(${name} STATIC src/${name}.cpp)
target_sources(${name} PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/demo/${name}.hpp)
target_link_libraries(${name} PRIVATE ${edges.flatMap(({ from, to }) => (from === name ? [to] : [])).join(' ')})
install(TARGETS ${name} EXPORT demoTargets FILE_SET HEADERS)
`;
  return [['CMakeLists.txt', root], ...names.map((name) => [`libs/${name}/CMakeLists.txt`, library(name)])];
}

async function configuring() {
  const names = Array.from({ length: 200 }, (_, index) => `lib${index}`);
  const edges = names.flatMap((from, index) =>
    [names[index + 5], names[index + 13]].filter(Boolean).map((to) => ({ from, to })),
  );
  const nodes = names.map((name) => ({ kind: 'library', name }));
  const [ours, theirs] = ['generated', 'by-hand'].map((name) => exportTo(name, nodes, edges));
  writeTree(theirs, byHand(names, edges));
  const sides = await medians(
    7,
    () => configure(ours),
    () => configure(theirs),
  );
  reportRatio('configuring 200 libraries, against the same written by hand', sides, 1.3);
}

console.log('Generated projects, with Ninja');
const PARTS = { resources, embedding, configuring };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();

import { describe, expect, test } from 'vitest';
import { cmakeView, differences } from './import-view';
import { workspace } from './targetry';

export const HEAD = 'cmake_minimum_required(VERSION 3.25)\n';

/** A workspace with these files under `project`, and a way to import it. Sources can be empty: nothing is built. */
export function cmakeProject(files, cmake = 'cmake') {
  const space = workspace();
  const { '': empty = '', ...written } = files;
  for (const name of empty.split(' ').filter(Boolean)) space.write(`project/${name}`, '');
  for (const [name, content] of Object.entries(written)) space.write(`project/${name}`, content);
  space.write('tmp/.keep', '');
  const env = { ...process.env, TARGETRY_CMAKE: cmake, TMPDIR: space.path('tmp') };
  const run = (...args) => space.targetry(['import', ...args], { env, timeout: 300_000 });
  const imported = (source = 'project', ...cmakeArgs) => {
    const { status, stderr } = run(source, '--out', 'design.json', '--', '-GNinja', ...cmakeArgs);
    expect(status, stderr).toBe(0);
    const text = space.read('design.json').toString();
    expect(text).not.toContain('targetry-import-');
    const design = JSON.parse(text);
    const node = (name) => design.nodes.find((found) => found.name === name);
    const edges = (name) =>
      design.edges
        .filter(({ from }) => from === name)
        .map(({ to, kind, scope = 'private', when = {} }) =>
          [to, kind ?? scope, ...Object.values(when)].join(' '),
        )
        .sort();
    return { design, node, edges, stderr };
  };
  const problems = () => JSON.parse(space.targetry(['check', 'design.json', '--json']).stdout).problems;
  return { ...space, env, run, imported, problems };
}

const EVERYTHING = {
  '': `app/main.c app/win.c core/core.c core/include/core/core.h misc/a.c misc/b.c misc/o.c misc/p.c misc/t.c
    misc/tool.c README.md misc/s.c misc/table.txt vendor/libblob.a vendor/include/blob.h`.replace(
    /\s+/g,
    ' ',
  ),
  'CMakeLists.txt': `${HEAD}
project(shop VERSION 2.1 DESCRIPTION "A shop" LANGUAGES C)
include(CTest)
find_package(ZLIB 1.2 REQUIRED)
find_package(Absent QUIET)
find_package(Kit CONFIG REQUIRED PATHS \${PROJECT_SOURCE_DIR}/kit)
include(FetchContent)
FetchContent_Declare(far GIT_REPOSITORY https://example.org/far.git GIT_TAG v1)
set(FETCHCONTENT_SOURCE_DIR_FAR \${PROJECT_SOURCE_DIR}/far)
FetchContent_MakeAvailable(far)
function(shop_library name)
  add_library(\${name} \${ARGN})
  add_library(shop::\${name} ALIAS \${name})
endfunction()
add_subdirectory(core)
add_subdirectory(misc)
add_subdirectory(app)
target_link_libraries(core INTERFACE shop::b)
cmake_language(DEFER CALL add_library late INTERFACE)
`,
  'kit/KitConfig.cmake':
    'foreach(part one two three)\nadd_library(Kit::${part} INTERFACE IMPORTED)\nendforeach()\n',
  'far/CMakeLists.txt':
    'add_library(far INTERFACE)\nadd_library(far::far ALIAS far)\nadd_custom_target(far_docs)\n',
  'core/CMakeLists.txt': `shop_library(core SHARED core.c)
target_sources(core PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/core/core.h)
target_compile_definitions(core PUBLIC CORE=1 PRIVATE "GREETING=\\"héllo, world\\"" INTERFACE USES_CORE)
target_include_directories(core PUBLIC $<BUILD_INTERFACE:\${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include>
  PRIVATE \${CMAKE_CURRENT_BINARY_DIR})
target_compile_features(core PUBLIC c_std_11)
target_link_libraries(core PUBLIC shop::headers PRIVATE shop::a \${ZLIB_LIBRARIES} m)
set_target_properties(core PROPERTIES SOVERSION 2 OUTPUT_NAME shopcore)
`,
  'misc/CMakeLists.txt': `shop_library(headers INTERFACE)
target_link_libraries(headers INTERFACE Kit::one Kit::two)
shop_library(a STATIC a.c ../README.md)
set_target_properties(a PROPERTIES OUTPUT_NAME shopcore)
shop_library(b STATIC b.c)
target_link_libraries(a PRIVATE b)
target_link_libraries(b PUBLIC a PRIVATE $<BUILD_INTERFACE:shop::headers>)
shop_library(objects OBJECT o.c)
add_library(addon MODULE p.c)
target_link_libraries(addon PRIVATE app)
add_library(blob STATIC IMPORTED GLOBAL)
set_target_properties(blob PROPERTIES IMPORTED_LOCATION \${PROJECT_SOURCE_DIR}/vendor/libblob.a
  INTERFACE_INCLUDE_DIRECTORIES \${PROJECT_SOURCE_DIR}/vendor/include)
add_executable(tool tool.c)
add_custom_command(OUTPUT table.c COMMAND tool \${CMAKE_CURRENT_SOURCE_DIR}/table.txt \${CMAKE_CURRENT_BINARY_DIR}/table.c
  DEPENDS table.txt tool)
add_executable(unit t.c table.c)
target_link_libraries(unit PRIVATE core)
add_test(NAME quick COMMAND unit --quick)
add_test(NAME slow COMMAND $<TARGET_FILE:unit> --slow)
add_test(NAME script COMMAND sh -c true)
add_executable(old s.c)
add_test(old_style old)
add_custom_target(stamp COMMAND \${CMAKE_COMMAND} -E touch stamp COMMAND \${CMAKE_COMMAND} -E true)
`,
  'app/CMakeLists.txt': `add_definitions(-DEVERYWHERE -pedantic)
set(CMAKE_EXE_LINKER_FLAGS -static-libgcc)
set(CMAKE_C_FLAGS_RELEASE -Os)
add_executable(app main.c $<$<PLATFORM_ID:Windows>:win.c> $<TARGET_OBJECTS:objects>)
set_target_properties(app PROPERTIES ENABLE_EXPORTS ON OUTPUT_NAME shop COMPILE_FLAGS "-DFROM_FLAGS -include x.h")
target_compile_definitions(app PRIVATE $<$<CONFIG:Debug>:CHECKS> "DATA=$<TARGET_FILE_DIR:tool>")
target_compile_options(app PRIVATE "$<IF:$<C_COMPILER_ID:MSVC>,/W4,-Wall;-Wextra>")
target_link_libraries(app PRIVATE shop::core debug shop::a Kit::three far::far blob)
target_include_directories(app PRIVATE \${ELSEWHERE})
add_dependencies(app stamp old core)
add_custom_command(TARGET app POST_BUILD COMMAND strip app COMMAND tool)
install(TARGETS app)
`,
};

export function describeImports(cmake) {
  describe('a project that uses everything', () => {
    let result;
    // One import serves all the tests below, and a workspace lasts for one test.
    test('has the targets and links that CMake draws, and no errors', () => {
      const project = cmakeProject(EVERYTHING, cmake);
      result = project.imported('project', `-DELSEWHERE=${project.path('tmp')}`);
      const losses = project.problems().filter(({ code }) => code === 'import-loss');
      result.warnings = losses.map(({ message }) => message);
      const view = cmakeView(project.path('project'), project.path('view'), ['-GNinja'], cmake);
      for (const fetched of ['far', 'far_docs']) delete view.targets[fetched];
      view.links = view.links.filter(({ to }) => to !== 'far');
      expect(Object.keys(view.targets)).toHaveLength(12);
      expect(differences(result.design, view)).toEqual([]);
      expect(project.problems().filter(({ severity }) => severity === 'error')).toEqual([]);
    });

    test('keeps folders, files and flags with their scopes and conditions', () => {
      expect(result.design.project).toMatchObject({
        name: 'shop',
        version: '2.1',
        description: 'A shop',
        language: 'c',
        cStandard: 'default',
        options: [{ name: 'BUILD_TESTING', default: true }],
      });
      expect(result.node('core')).toMatchObject({
        dir: 'core',
        sources: ['core.c'],
        headers: ['include/core/core.h'],
        includeDirs: [{ value: '.', scope: 'public' }],
        defines: [
          { value: 'CORE=1', scope: 'public' },
          'GREETING="héllo, world"',
          { value: 'USES_CORE', scope: 'interface' },
        ],
        cStandard: 11,
        exports: 'all',
        properties: { SOVERSION: '2', VERSION: '' },
      });
      const notMsvc = { compiler: ['gcc', 'clang'] };
      expect(result.node('app')).toMatchObject({
        outputName: 'shop',
        linkOptions: ['-static-libgcc'],
        sources: ['main.c', { value: 'win.c', when: { platform: ['windows'] } }],
        defines: ['EVERYWHERE', { value: 'CHECKS', when: { config: ['Debug'] } }, 'FROM_FLAGS'],
        options: [
          { value: '-Os', when: { config: ['Release'] } },
          { value: '-UNDEBUG', when: { config: ['Release'] } },
          '-pedantic',
          'SHELL:-include x.h',
          { value: '-Wall', when: notMsvc },
          { value: '-Wextra', when: notMsvc },
          { value: '/W4', when: { compiler: ['msvc'] } },
        ],
      });
    });

    test('follows aliases and objects, and tells order edges from links', () => {
      expect(result.edges('core')).toEqual([
        'ZLIB private',
        'a private',
        'b interface',
        'headers public',
        'libm private',
      ]);
      expect(result.edges('b')).toEqual(['a public', 'headers private']);
      expect(result.edges('addon')).toEqual(['app private']);
      expect(result.edges('app')).toEqual([
        'Kit_three private',
        'a private Debug',
        'blob private',
        'core order',
        'core private',
        'far private',
        'objects private',
        'old order',
        'stamp private',
        'tool order',
      ]);
    });

    test('finds where each package comes from', () => {
      expect(result.design.nodes.filter(({ kind }) => kind === 'package')).toEqual([
        { kind: 'package', name: 'ZLIB', version: '1.2' },
        { kind: 'package', name: 'libm', source: 'system', libraries: ['m'] },
        { kind: 'package', name: 'Kit_one', package: 'Kit', targets: ['Kit::one', 'Kit::two'] },
        { kind: 'package', name: 'Kit_three', package: 'Kit', targets: ['Kit::three'] },
        { kind: 'package', name: 'far', source: 'fetch', git: 'https://example.org/far.git', tag: 'v1' },
        {
          kind: 'package',
          name: 'blob',
          dir: '.',
          source: 'prebuilt',
          includeDirs: ['vendor/include'],
          release: { library: 'vendor/libblob.a' },
        },
      ]);
    });

    test('finds tests, generators and steps', () => {
      expect(result.node('unit')).toMatchObject({
        kind: 'test',
        sources: ['t.c'],
        runs: [
          { name: 'quick', args: ['--quick'] },
          { name: 'slow', args: ['--slow'] },
        ],
      });
      expect(result.node('script')).toMatchObject({ kind: 'test', command: ['sh', '-c', 'true'] });
      expect(result.node('old').kind).toBe('test');
      expect(result.node('generate_table_c')).toMatchObject({
        dir: 'misc',
        command: ['{tool}', '{folder}/table.txt', '{out}/table.c'],
        inputs: ['table.txt'],
        outputs: ['table.c'],
      });
      expect(result.edges('unit')).toEqual(['core private', 'generate_table_c private']);
      expect(result.edges('generate_table_c')).toEqual(['tool private']);
      expect(result.node('stamp').cmake).toMatch(/-E touch stamp\s+COMMAND .* -E true/);
    });

    test('keeps as lines what no field holds', () => {
      expect(result.node('app').cmake).toContain(
        'target_compile_definitions(app PRIVATE "DATA=$<TARGET_FILE_DIR:tool>")',
      );
      expect(result.node('app').cmake).toMatch(/POST_BUILD\s+COMMAND strip app\s+COMMAND tool/);
      expect(result.node('a').cmake).toContain('OUTPUT_NAME shopcore');
    });

    test('lists by target what it cannot express, and warns if that changes what is compiled', () => {
      const notes = { a: 'README.md', app: 'Include folders outside the project, left out: …/' };
      for (const [name, line] of Object.entries(notes)) {
        const { note } = result.node(name);
        expect(note).toContain(line);
        expect(result.stderr).toContain(`\n  ${name}\n    ${note.replaceAll('\n', '\n    ')}\n`);
      }
      expect(result.warnings).toEqual([expect.stringContaining('The import of app lost')]);
      expect(result.stderr).toContain('searched for and not linked: Absent\n');
      expect(result.stderr).toContain('Targets of the fetched far that are not linked: far_docs');
    });
  });

  test("leaves out CMake's default flags, and keeps a flag in cl's style from other compilers", () => {
    const project = cmakeProject(
      {
        '': 'a.c',
        // CMake's platform files for MSVC set these variables. The compiler is taken on trust.
        'like-msvc.cmake': `set(CMAKE_C_FLAGS_INIT "/DWIN32 /D_WINDOWS")
set(CMAKE_EXE_LINKER_FLAGS_INIT /machine:x64)
set(CMAKE_C_COMPILER_FORCED ON)`,
        'CMakeLists.txt': `${HEAD}project(flags C)\nstring(APPEND CMAKE_C_FLAGS " /W4")\nadd_executable(app a.c)\n`,
      },
      cmake,
    );
    const app = project
      .imported('project', '--toolchain', project.path('project/like-msvc.cmake'))
      .node('app');
    expect(app.options).toEqual([{ value: '/W4', when: { compiler: ['msvc'] } }]);
    expect([app.defines, app.linkOptions]).toEqual([undefined, undefined]);
  });

  test('imports a project that replaces configure_file() itself, and keeps the result as text', () => {
    const project = cmakeProject(
      {
        'a.h.in': '#define A @A@\n',
        'CMakeLists.txt': `${HEAD}project(replaces NONE)
macro(configure_file)\n_configure_file(\${ARGV})\nendmacro()\nset(A 7)\nconfigure_file(a.h.in a.h)\n`,
      },
      cmake,
    );
    expect(project.imported().design.project.cmake).toContain('#define A 7');
  });

  test('shows no cycle error where CMake finds no cycle', () => {
    const project = cmakeProject(
      {
        '': 'a.c b.c c.c d.c e.c',
        'CMakeLists.txt': `${HEAD}project(loops C)
add_library(parts OBJECT a.c)
add_library(whole SHARED $<TARGET_OBJECTS:parts>)
add_library(extra SHARED b.c)
target_link_libraries(parts INTERFACE extra)
target_link_libraries(extra PRIVATE whole)
add_library(one SHARED c.c)
add_library(two SHARED d.c)
target_link_libraries(one PRIVATE $<$<CONFIG:Debug>:two>)
target_link_libraries(two PRIVATE $<$<CONFIG:Release>:one>)
add_library(api INTERFACE)
add_library(impl SHARED e.c)
target_link_libraries(api INTERFACE impl)
target_link_libraries(impl PRIVATE api)
`,
      },
      cmake,
    );
    const { edges, node } = project.imported();
    expect(project.problems().filter(({ code }) => code === 'cycle')).toEqual([]);
    expect(edges('whole')).toEqual(['parts order']);
    expect(node('whole').note).toContain('parts');
    expect([...edges('one'), ...edges('two')]).toHaveLength(1);
    expect(`${node('one').note}${node('two').note}`).toContain('would count them as a cycle');
    expect([...edges('api'), ...edges('impl')]).toEqual(['impl interface', 'api private']);
  });

  test('matches CMake on googletest with its tests on', () => {
    const source = '/usr/src/googletest';
    const args = ['-Dgtest_build_tests=ON', '-Dgmock_build_tests=ON'];
    const project = cmakeProject({}, cmake);
    const { design, node, edges } = project.imported(source, ...args);
    const view = cmakeView(source, project.path('view'), ['-GNinja', ...args], cmake);
    expect(view.links.length).toBeGreaterThan(60);
    expect(differences(design, view)).toEqual([]);
    expect(node('gmock-actions_test').kind).toBe('test');
    expect(edges('gtest')).toEqual(['Threads public']);
    expect(project.problems().filter(({ code }) => code === 'cycle')).toEqual([]);
  });
}

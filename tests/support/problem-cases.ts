import { optionDiamonds } from './option-designs';
import { sketch } from './sketch';

export const WINDOWS = { platform: ['windows'] };
export const LINUX = { platform: ['linux'] };
const ECHO = { command: ['cmake', '-E', 'echo'] };

export const app = (fields, project = {}) => sketch([['executable app', fields]], [], project);
/** `app` and one node that it uses. */
export const using = (variant, fields = {}) =>
  sketch(['executable app', [`${variant} x`, { id: 'x', ...fields }]], ['app x']);
export const step = (command, edges = []) =>
  sketch(['executable app', 'executable two', ['step go', { command }]], edges);
const main = (body, before = '') => ({ files: { 'src/main.cpp': `${before}\nint main() { ${body} }` } });
const GIT = { git: 'https://example.org/x.git', tag: 'v1' };
const fetched = (fields) => using('package', { source: 'fetch', ...fields });
const prebuilt = (release) => using('package', { source: 'prebuilt', release });

/** For each code, designs that have that problem and no other, with a part of the message. */
// prettier-ignore
export const CASES = {
  'missing-name': [
    [sketch([['executable app', main('demo_data_dir();')], ['resources data', { mode: 'embed' }]], ['app data']), 'uses demo_data_dir, but data is not a copied folder'],
    [sketch([['executable app', main('demo_data_get("a", 0);')], 'resources data'], ['app data']), 'data is not embedded'],
    [sketch([['executable app', main('demo_gone_hello();')]]), 'uses demo_gone_hello, but nothing that is built defines it'],
    [sketch([['static core', { files: { 'src/core.cpp': 'DEMO_CORE_EXPORT int f() { return 1; }' } }]]), 'core has no export header'],
    [sketch([['executable app', main('answer();', 'int answer();')], ['shared core', { files: { 'src/core.cpp': 'int answer() { return 42; }' } }]], ['app core']), 'core does not export it'],
    [sketch([['executable app', main('answer();', 'int answer();')], ['static core', { files: { 'src/core.cpp': 'int answer() { return 42; }' } }], 'executable two'], ['two core']), 'uses answer, but app does not link core'],
  ],
  'dropped-source': [
    [using('static', { sources: ['a.c', 'b.c'], files: { 'b.c': '__attribute__((constructor)) static void start(void) {}' } }), 'libs/x/b.c only registers itself'],
    [using('static', { sources: ['a.c', 'b.c', 'c.c'], files: { 'b.c': 'int pin(void) { return 1; }', 'c.c': '__attribute__((weak)) int pin(void) { return 0; }\nint f(void) { return pin(); }' } }), 'replaces a weak definition in libs/x/c.c'],
  ],
  'defined-twice': [[app({ sources: ['a.c', 'b.c'], files: { 'a.c': 'int main(void) {}', 'b.c': 'int main(void) {}' } }), 'gets main from each of apps/app/a.c, apps/app/b.c'],
[sketch(['executable app', ...['a', 'b'].map((name) => [`object ${name}`, { sources: ['f.c'], files: { 'f.c': 'int f(void) { return 0; }' } }])], ['app a', 'app b']), 'app gets f from each of libs/a/f.c, libs/b/f.c']],
  'invalid-project-option': [
    [app({}, { options: [{ name: 'WITH TOOLS' }] }), 'use letters'],
    [app({}, { options: [{ name: 'on' }] }), 'a word of its own'],
    [app({}, { options: [{ name: 'WIN32' }] }), 'has a variable of that name'],
    [app({}, { options: [{ name: 'CMAKE_INSTALL_LIBDIR' }] }), 'no switch'],
    [app({}, { options: [{ name: 'demo_SOURCE_DIR' }] }), 'has a variable of that name'],
    [app({}, { options: [{ name: 'DEMO_COMPILER_CACHE' }], compilerCache: true }), 'has a variable of that name'],
    [sketch(['executable app', 'package ZLIB'], ['app ZLIB'], { options: [{ name: 'ZLIB_LIBRARY' }] }), 'the search for ZLIB'],
    [app({}, { options: [{ name: 'A' }, { name: 'A' }] }), 'listed twice'],
  ],
  'macro-clash': [
    [app({ defines: ['main=start'] }), 'the starter code of app needs that name'],
    [sketch(['executable app', 'config c'], ['app c'], { options: [{ name: 'FILE' }] }), 'c defines the macro "FILE"'],
    [sketch(['executable app', 'static a', ['config c', { values: { demo_a_hello: '1' } }]], ['app a', 'app c']), '"demo_a_hello"'],
    [sketch(['shared a', 'config c'], ['a c public'], { options: [{ name: 'DEMO_A_EXPORT' }] }), '"DEMO_A_EXPORT"'],
    [sketch(['shared a', 'shared a_no']), 'both define the macro DEMO_A_NO_EXPORT'],
  ],
  'unset-variable': [
    [sketch(['executable app', 'package ZLIB'], [['app ZLIB', { cmake: 'ZLIB_FOUND' }]]), 'only once it is found'],
    [sketch([['executable app', { when: { cmake: 'TARGET a' } }], 'static a'], ['app a']), 'may reach later'],
    [sketch([['executable app', { when: { cmake: 'FAST' } }], ['config c', { values: { FAST: '1' } }]], ['app c']), 'only its configured header sees'],
  ],
  'generated-copies': [
    [sketch(['executable app', 'shared a', ['generator g', { ...ECHO, outputs: ['g.cc'] }]], ['app a', 'app g', 'a g']), 'app and a each hold the code from g'],
    [sketch(['executable app', 'plugin a', 'static b', ['generator g', { ...ECHO, outputs: ['g.f90'] }]], ['app a', 'app b', 'a b', 'b g']), 'app runs with two copies'],
    [sketch(['executable app', 'shared a', 'shared b', ['generator g', { ...ECHO, outputs: ['g.c'] }]], ['app a', 'app b', 'a g', 'b g']), 'a and b each hold'],
  ],
  'static-link': [
    [sketch([['executable app', { linkOptions: ['-static'] }], 'static a', 'shared b'], ['app a', 'a b']), 'cannot link the shared library b'],
  ],
  'static-package': [
    [sketch([['executable app', { linkOptions: ['-static'] }], 'executable two', 'shared a', 'package ZLIB'], ['app ZLIB', 'two a', 'a ZLIB']), 'position-independent'],
  ],
  'unknown-option': [
    [app({ when: { option: { TOOLS: true } } }, { options: [{ name: 'TOOL' }] }), 'unknown option "TOOLS". The options are TOOL.'],
    [app({ defines: [{ value: 'A', when: { option: { B: false } } }] }), 'The project has no options'],
  ],
  'invalid-condition': [
    [sketch(['executable app', 'static a', 'package p'], ['app a', ['app p', { cmake: 'TARGET demo::a' }]]), 'CMake reaches a only later'],
    [app({ when: { config: ['Debug'] } }), 'cannot depend on the build type'],
    [app({ when: { cmake: 'A) message(B' } }), 'quotes and parentheses'],
    [app({ when: { cmake: 'A AND' } }), 'quotes and parentheses'],
    [app({ when: { found: { nothing: true } } }), 'no optional package'],
    [sketch([['executable app', { when: { found: { x: true } } }], 'package x'], ['app x']), 'no optional package'],
    [using('package', { optional: true, when: { found: { x: false } } }), 'waits for it in turn'],
  ],
  'absent-dependency': [
    [using('static', { when: WINDOWS }), 'built only if windows'],
    [sketch([['executable app', { when: { platform: ['unix'] } }], ['static x', { when: LINUX }]], ['app x order']), 'built only if linux'],
  ],
  'cautious-condition': [[optionDiamonds(6), 'more than 16 combinations']],
  'invalid-config': [
    [using('config', { checks: [{ define: 'BUILD_SHARED_LIBS', header: 'a.h' }] }), 'a switch of that name'],
    [using('config', { checks: [{ define: 'hash', header: 'a.h' }] }), 'has a variable of that name'],
    [using('config', { checks: [{ define: 'A', sizeOf: 'int' }, { define: 'HAVE_A', header: 'a.h' }] }), 'also sets HAVE_A'],
    [using('config', { values: { PROJECT_VERSION: '1', demo_VERSION: '2' } }), 'hide both'],
    [using('config', { checks: [{ define: 'HAVE X', header: 'x.h' }] }), '"HAVE X" is not a macro'],
    [using('config', { checks: [{ define: 'WIN32', header: 'x.h' }] }), 'use of its own'],
    [using('config', { checks: [{ define: 'A' }] }), 'exactly one of'],
    [using('config', { checks: [{ define: 'A', header: '<x.h>' }] }), 'with no < >'],
    [using('config', { values: { DEMO_VERSION: '1' } }), 'defined 2 times'],
    [using('config', { values: { A: 'a\nb' } }), 'must be one line'],
    [using('config', { header: '../x.h' }), 'a name for #include'],
    [sketch(['executable app', ...['a', 'b'].map((name) => [`config ${name}`, { checks: [{ define: 'A', header: `${name}.h` }] }])], ['app a', 'app b']), 'different checks'],
  ],
  cycle: [
    [sketch(['shared a', 'static b'], ['a b', 'b a']), 'a → b → a. CMake allows a cycle only among static libraries, and a is a shared library'],
    [sketch(['auto a', 'static b'], ['a b', 'b a']), 'a may be shared'],
    [sketch(['executable app', 'static a'], ['app a', 'a a']), 'a → a. A target cannot depend on itself'],
    [sketch(['static a', 'static b'], ['a b order', 'b a order']), 'none can be first'],
    [sketch(['shared a', 'shared b'], [['a b', WINDOWS], 'b a']), 'a → b → a (windows)'],
    [sketch(['shared a', 'shared b'], [['a b', { config: ['Debug'] }], ['b a', { config: ['Release'] }]]), 'a → b → a'],
    [sketch(['executable tool', 'static a', ['generator g', { command: ['{tool}'] }]], ['tool a', 'a g', 'g tool']), 'the tool needs what g makes'],
    [sketch(['executable host', 'plugin p'], ['p host', 'host p order']), 'host → p → host'],
  ],
  'static-cycle': [
    [sketch(['static a', 'static b', 'static c'], ['b c', 'c a', 'a b']), 'a → b → c → a'],
    [sketch(['interface a', 'interface b'], ['a b', 'b a']), 'CMake tolerates it'],
  ],
  'conditional-cycle': [[sketch(['shared a', 'shared b'], [['a b', WINDOWS], ['b a', LINUX]]), 'never hold together']],
  'invalid-name': [
    [using('static', { alias: 'a::b' }), 'cannot have the alias'],
    [using('static', { name: 'my lib' }), 'a space'],
    [using('static', { name: 'café' }), '"é"'],
    [using('static', { name: '' }), 'empty'],
    [using('static', { name: '-x' }), 'must start with'],
    [using('static', { name: 'x'.repeat(101) }), 'longer than 100'],
    [app({}, { name: 'my game' }), 'The project cannot be called'],
    [app({ outputName: 'a/b' }), 'output name'],
  ],
  'reserved-name': [
    [sketch(['executable app', 'resources a', 'config a_files'], ['app a', 'app a_files']), 'it needs the target demo_a_files, which the project has for the header a_files'],
    [sketch(['executable demo_x', ['package x', { source: 'vendored', sources: ['x.c'], files: { 'x.c': '' } }]], ['demo_x x']), 'a target of that name for the package x'],
    ...['all', 'test', 'Makefile', 'build.ninja', 'PUBLIC', 'debug', 'con', 'nul.x', 'codegen'].map((name) => [using('static', { name }), 'is reserved']),
    [sketch([['executable app', { pgo: {} }], 'executable app_pgo']), 'the optimised app'],
    [sketch(['executable tidy'], [], { tidy: true }), 'static analysis'],
    [app({}, { name: 'CMake' }), 'The project cannot be called'],
  ],
  'duplicate-name': [
    [sketch(['static core', ['static other', { alias: 'core' }]]), 'demo::core is core already'],
    [sketch(['executable app', 'executable app']), '2 nodes are called'],
    [sketch(['static my-lib', 'static my_lib']), 'case or punctuation'],
    [sketch(['static core', 'static Core']), 'case or punctuation'],
  ],
  'output-clash': [[sketch(['executable a', ['test b', { outputName: 'A' }]]), 'a and b would both']],
  'header-clash': [
    [using('static', { headers: ['include/math.h'] }), "hide the system's"],
    [using('generator', { ...ECHO, outputs: ['time.h'] }), "hide the system's"],
    [sketch(['static a', ['static b', { headers: ['include/demo/a.hpp'] }]]), '<demo/a.hpp>'],
    [sketch(['shared a', ['static a_export', { language: 'c' }]]), '<demo/a_export.h>'],
  ],
  'invalid-version': [[app({}, { version: '1.0-beta' }), 'one to four numbers']],
  'invalid-flavor': [[app({}, { flavors: ['a b'] }), 'names a preset'], [app({}, { flavors: ['qa', 'QA'] }), 'twice']],
  'unknown-flavor': [
    [app({ defines: [{ value: 'A', when: { flavor: ['prod'] } }] }, { flavors: ['dev'] }), 'The flavors are dev'],
    [sketch(['executable app', 'static a'], [['app a', { flavor: ['qa'] }]]), 'has no flavors'],
  ],
  'invalid-edge': [
    [sketch(['executable app', 'executable two'], ['app two']), 'nothing can link a program'],
    [sketch(['executable app', 'executable two'], ['app app']), 'cannot depend on itself'],
    [sketch(['executable app', 'resources data'], ['data app']), 'Draw the edge from app to data'],
    [sketch(['executable app', 'package z'], ['z app']), 'comes from outside'],
    [sketch(['static a', 'plugin p'], ['a p']), 'Only an executable or a test'],
    [sketch(['interface a', ['generator g', { ...ECHO, outputs: ['g.c'] }]], ['a g']), 'would only pass them on'],
  ],
  'duplicate-edge': [[sketch(['static a', 'static b'], ['a b', 'a b public', 'a b']), 'drawn 3 times']],
  'idle-edge': [
    [sketch(['executable app', 'static a'], ['app a interface']), 'gets nothing from a'],
    [step(['cmake'], ['go app']), 'never run'],
  ],
  'plugin-host': [
    [sketch(['executable a', 'executable b', 'plugin p'], ['a p', 'p a', 'p b']), 'runs inside one program'],
    [sketch(['executable a', 'test t', 'plugin p'], ['a p', 'p a', 't p']), 't cannot load p'],
  ],
  'path-outside': [
    ...['../x', '/x', 'C:\\x', '~/x', 'a/../../x'].map((dir) => [app({ dir }), 'outside the project']),
    [app({ files: { '../../../x': '' } }), 'outside the project'],
    [using('resources', { files: { '../y': '' } }), 'outside its folder'],
  ],
  'invalid-path': [
    [app({ sources: ['a;b.cpp'] }), 'the ; in it'],
    [app({ dir: 'aux' }), 'a device'],
    [app({ files: { 'a\nb': '' } }), 'control character'],
    [app({ files: { 'a/': '' } }), 'names no file'],
    [app({ files: { ['a/'.repeat(200_000) + 'b']: '' } }), 'longer than 1000'],
  ],
  'reserved-path': [
    ...['.git/hooks/x', 'a/.GIT/config', 'GIT~1/x', '.g\u200cit/x'].map((path) => [app({ files: { [path]: '' } }), 'belongs to git']),
    ...['build', 'cmake', '.targetry'].map((dir) => [app({ dir }), 'cannot use']),
    ...['CMakePresets.json', 'PreLoad.cmake', 'GNUmakefile'].map((name) => [app({ files: { [`../../${name}`]: '' } }), 'replace one of the build files']),
    ...['build.ninja', 'a/cmake_install.cmake/b', 'a/liba.a'].map((dir) => [app({ dir }), 'the build writes a file']),
    [using('resources', { dir: '.' }), "the project's root"],
  ],
  'path-clash': [
    [sketch([['executable a', { dir: 'x' }], ['executable b', { dir: 'x' }]]), 'both write "x/src/main.cpp"'],
    [sketch([['executable a', { dir: 'x' }], ['executable b', { dir: 'X' }]]), 'one path on Windows'],
    [app({ files: { 'CMakeLists.txt': '' } }), 'would replace a build file'],
    [app({ files: { src: '' } }), 'both a file and a folder'],
    [app({ files: { a: '1', './a': '2' } }), 'two different contents'],
    [using('resources', { dir: 'apps' }), 'inside the resource folder'],
    [sketch([['executable a', { dir: 'x', sources: ['main.c', 'x.h'] }], ['static b', { dir: 'x', headers: ['x.h'] }], ['static c', { dir: 'x', headers: ['x.h'] }]], ['a b', 'a c']), 'b and c clash'],
  ],
  'unportable-path': [[using('resources', { files: { 'what?.txt': '' } }), 'Windows does not allow']],
  'no-sources': [
    [using('static', { sources: [] }), 'make it header-only'],
    [app({ sources: [{ value: 'a.cpp', when: LINUX }] }), 'under some conditions'],
    [sketch([['executable app', { sources: [] }], 'object o'], ['app o']), 'its main function'],
  ],
  'unsupported-source': [[app({ sources: ['main.c', 'a.mm'], otherLanguages: false }), 'condition macos'], [app({ sources: ['main.cpp', { value: 'a.cppm', when: { config: ['Debug'] } }] }), 'by the configuration'], [sketch([['interface core', { sources: ['a.ixx'] }]]), 'header-only']],
  'module-standard': [[sketch([['executable app', { cxxStandard: 23 }], ['static core', { sources: ['a.cppm'] }]], ['app core']), 'as C++20']],
  'idle-source': [[app({ sources: ['main.c', 'a.cu'], otherLanguages: false }), 'not compiled'], [app({ sources: ['main.c', 'a.swift'] }), 'not compiled']],
  'invalid-cmake': [['set(A "b)', 'a quote'], ['set(A [=[b]])', 'a bracket'], ['set(A # )', 'no closing parenthesis'], ['a())', 'more follows a()'], ['a()\nhello', 'line 2'],
    ['a() b()', 'more follows a()'], ['IF(A)', 'has no endif()'], ['while(A)\nendif()', 'endif() has no if()'], ['else()', 'has no if()']]
    .map(([cmake, words]) => [app({ cmake }), words]),
  'invalid-property': [[{ 'MY NAME': '1' }, 'only letters'], [{ TYPE: 'x' }, 'CMake sets it'], [{ A: '${B' }, '${NAME}'], [{ A: '$<CONFIG' }, 'no > to close']]
    .map(([properties, words]) => [app({ properties }), words]),
  'unchecked-cmake': [[app({ properties: { A: '${${B}}$<CONFIG>' } }), 'in app'], [app({ cmake: 'if((A)) # (\n#[[ " ]]\n  message("a\\")\n(" [[)]] \\()\nendif()' }, { cmake: 'set(A 1)' }), 'in the project, app']],
  'idle-setting': [
    [app({ sources: ['a.c', { value: 'a.h', defines: ['A'] }] }), 'a header is not compiled'],
    [fetched({ ...GIT, optional: true }), 'source is find or pkg-config'],
    [app({}, { pkgConfig: true }), 'no library is installed'],
    [sketch([['test t', { args: ['a'], runs: [{ name: 'r' }] }]]), 'arguments of its own'],
    [sketch([['test t', { ...ECHO, defines: ['A'] }]]), 'compiles nothing'],
    [using('resources', { only: ['*.1'] }), 'its mode is not install'],
    [sketch([['executable app', { cxxStandard: 11 }], 'static a'], ['app a']), 'asks for C++11, but is compiled as C++20'],
  ],
  'unlisted-source': [
    [app({ files: { 'util.c': '' } }), 'app has "util.c" attached, but nothing compiles it'],
    [using('interface', { files: { 'a.c': '', 'b.c': '' } }), 'and 1 more attached, but nothing compiles them. A header-only'],
    [app({ files: { 'src/main.cpp': 'int main() {}', 'main.c': 'int main() {}' } }), 'its own main function'],
  ],
  'joined-defines': [[app({ defines: ['A=1 B=2'] }), 'as one define']],
  'duplicate-define': [[app({ defines: ['A=1', { value: 'A=2', when: LINUX }] }), 'gives A two values'],
    [app({ defines: ['A=1'], sources: [{ value: 'a.c', defines: ['A=2'] }] }), 'gives A two values']],
  'private-include': [[sketch([['static a', { files: { 'include/demo/a.hpp': '#include <demo/b.hpp>' } }], 'static b'], ['a b']), 'The edge to b is private']],
  'include-cycle': [[sketch(['static a', ['static b', { files: { 'src/b.cpp': '#include <demo/a.hpp>' } }]], ['a b']), 'a cycle that the edges do not show']],
  'unused-edge': [[sketch([['executable app', { files: { 'src/main.cpp': 'int main() {}' } }], ['static a', { install: false }]], ['app a']), 'neither includes nor calls']],
  'missing-header': [
    [app(main('', '#include "gone.h"')), 'includes "gone.h", which no node has'],
    [sketch([['executable app', main('', '#include <demo/x.hpp>')], 'static x'], [['app x', LINUX]]), 'under #ifdef DEMO_WITH_X'],
    [sketch([['executable app', main('old_x_hello();', '#include <old/x.hpp>')], 'static x'], ['app x']), 'in code the project is now called demo'],
    [app({ files: { 'src/main.cpp': '#include <demo/gone.hpp>\nint main() {}' } }), 'which no node has'],
    [sketch([['static a', { files: { 'src/a.cpp': '#include "demo/b.hpp"' } }], 'static b']), 'but a does not link b'],
  ],
  'invalid-define': [[app({ defines: ['-DA'] }), 'with no -D'], [app({ defines: ['A=['] }), 'unmatched']],
  'invalid-option': [
    [app({ sources: [{ value: 'a.c', options: ['a['] }] }), 'square bracket'],
    [app({ sources: ['a.c', { value: 'b.c', scope: 'public', defines: ['B'] }] }), 'Make it private'],
    [app({ options: [''] }), 'empty'], [app({ linkOptions: ['a\nb'] }), 'line break']],
  'invalid-argument': [
    [sketch([['test t', { framework: 'googletest', args: ['a;b'] }]]), 'CTest cannot pass'],
    [step(['cmake', 'a\0']), 'CMake cannot pass'],
  ],
  'unportable-argument': [
    [step(['make.bat', 'a&b']), 'cmd.exe runs the batch file'],
    [step(['cmake', '{"a":"x&y"}', 'TIMEOUT']), 'misreads the double quotes'],
    [step(['cmake', 'a'.repeat(40_000)]), '32767 characters'],
    [app({ defines: ['TWICE(x)=2*x'] }), 'a macro with parameters'],
  ],
  'guessed-port': [[sketch(['executable app', 'package Odd'], ['app Odd'], { vcpkg: true }), 'which is a guess']],
  'test-language': [[sketch([['test t', { framework: 'doctest' }]], [], { language: 'c' }), 'a C++ framework']],
  'not-installed': [
    [using('shared', { install: false }), 'needs it to run'],
    [using('plugin', { install: false }), 'needs it to run'],
    [sketch(['static a', ['static b', { install: false }]], ['a b']), 'whoever links the installed a'],
  ],
  'invalid-package': [
    [using('package', { package: 'a b' }), 'find_package'],
    [using('package', { version: 'v1' }), 'must look like'],
    [using('package', { targets: ['app'] }), 'has a target called app'],
    [using('package', { source: 'pkg-config', package: 'a;b' }), 'pkg-config'],
    [fetched({}), 'either a git address'],
    [fetched({ git: 'https://example.org/x.git' }), 'tag or commit'],
    [fetched({ git: '--upload-pack=x', tag: 'v1' }), 'not an address'],
    [fetched({ url: 'https://example.org/x.zip', sha256: 'abc' }), 'SHA-256'],
    [prebuilt(undefined), 'Debug or Release library'],
    [using('package', { source: 'system' }), 'name its libraries'],
    [using('package', { source: 'system', libraries: ['-lm'] }), 'without its -l'],
    [using('package', { source: 'system', libraries: ['a;b'] }), 'not the name of a library'],
    [using('package', { source: 'system', libraries: ['app'] }), 'has a target called app'],
    [fetched({ ...GIT, subdir: '../up' }), 'outside the package'],
    [fetched({ ...GIT, subdir: 'cmake/CMakeLists.txt' }), 'only the folder'],
    [fetched({ ...GIT, options: { 'A B': 'ON' } }), 'not the name of a CMake variable'],
    [fetched({ ...GIT, options: { A: 'PARENT_SCOPE' } }), 'as a keyword'],
    [fetched({ ...GIT, targets: ['INSTALL'] }), 'as a keyword'],
    [fetched({ ...GIT, sources: ['*.c'] }), 'cannot handle the *'],
    [fetched({ ...GIT, sources: ['a.txt'] }), 'not a C or C++ file'],
    [fetched({ ...GIT, sources: ['a.c'], subdir: 'cmake' }), 'code with no CMake'],
    [using('package', { source: 'vendored', dir: 'apps/app' }), 'has a CMakeLists.txt of this project'],
  ],
  'missing-package': [[using('package', { source: 'vendored' }), 'copy it to packages/x/CMakeLists.txt']],
  'package-language': [[sketch(['executable app', ['package qt', { package: 'Qt6', targets: ['Qt6::Core'] }]], ['app qt'], { language: 'c' }), 'needs C++']],
  'invalid-author': [[app({}, { author: 'A <a@example.org' }), 'a name on one line'], [app({}, { author: 'A\nB' }), 'a name on one line']],
  'unknown-license': [[app({}, { license: 'Apache 2' }), '"Apache 2" is not an id of the SPDX']],
  'missing-file': [[app({ missing: ['src/main.cpp'] }), 'left out "apps/app/src/main.cpp"']],
  'import-loss': [[app({ losses: ['Sources outside the project'] }), 'The import of app lost'], [app({}, { losses: ['Libraries'] }), 'Libraries']],
  'missing-binary': [[prebuilt({ library: 'libx.a' }), 'copy it to packages/x/libx.a'], [app({ sources: ['main.c', 'app.rc'] }), 'an empty file']],
  'invalid-command': [
    [step([]), 'has no command'],
    [step(['echo hello']), 'not a shell line'],
    [step(['app']), 'write {tool}'],
    [step(['{tool}'], ['go app', 'go two']), 'can be only one'],
  ],
  'unknown-placeholder': [[step(['cmake', '{output}']), '{output}'], [step(['cmake', '{inputs}']), '{inputs}']],
  'no-tool': [[step(['{tool}']), 'has none'], [step(['{tool}'], [['go app', LINUX]]), 'under some conditions']],
  'invalid-output': [[['../x.h'], 'below {out}'], [['{out}/x.h'], 'leave that out'], [['a.h', 'A.h'], 'same path'], [[], 'lists no outputs']]
    .map(([outputs, words]) => [using('generator', { ...ECHO, outputs }), words]),
  'generated-twice': [[sketch(['executable app', 'object o', ['generator g', { ...ECHO, outputs: ['g.c'] }]], ['app o', 'app g', 'o g']), 'twice'],
    [sketch(['executable app', 'object o', ['generator g', { ...ECHO, outputs: ['g.S'] }]], ['app o', 'app g', 'o g']), 'twice']],
  'copied-library': [
    [sketch(['executable app', 'shared a', 'shared b', 'static util', 'static below'], ['app a', 'app b', 'a util', 'b util', 'util below']), 'util is copied into both a and b, so app'],
    [sketch(['executable app', 'shared a', 'plugin p', 'static mid', 'object util'], ['app a', 'app p', 'a mid', 'mid util', 'p util']), 'util is copied into both'],
  ],
  'redundant-edge': [[sketch(['executable app', 'static a', 'interface b', 'static c'], ['app a', 'a b public', 'b c', 'app c']), 'app already gets c through a']],
  unused: ['static', 'resources', 'package', 'plugin'].map((variant) => [sketch(['executable app', `${variant} x`]), ' x']),
  'empty-design': [[sketch([]), 'nothing to build']],
};

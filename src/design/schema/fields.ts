// Every field of a design, in the order of a saved file. docs/architecture.md says what follows from this table.
import { LANGUAGES } from '../../languages/file-types';
import { COMPILERS, CONFIGS, FRAMEWORKS, LIBRARY_TYPES, PACKAGE_SOURCES, PLATFORM_CHOICES } from './choices';
import { RESOURCE_MODES, SCOPES, type NodeKind } from './choices';
import {
  codeNameOf,
  DEFAULT_LANGUAGE,
  defaultDir,
  defaultHeaders,
  defaultSources,
  defaultTargets,
} from './defaults';
import { FLAG, TEXT, TEXTS, choice, listOf, mapOf, objectOf, type Derived, type Fields } from './field-types';

const THE_NAME: Derived<string> = { text: 'the name', derive: (node) => node.name };
const LANGUAGE = choice(['c++', 'c']);

const text = { type: TEXT, holds: 'text', default: '' } as const;
const texts = { type: TEXTS, holds: 'text', default: [] } as const;
const off = { type: FLAG, holds: 'text', default: false } as const;
const map = { type: mapOf(TEXT), holds: 'text', default: {} } as const;
const code = { type: TEXT, holds: 'code', default: '' } as const;
const required = { type: TEXT, holds: 'text', required: true } as const;

// prettier-ignore
export const WHEN_FIELDS = {
  platform: { ...texts, type: listOf(choice(PLATFORM_CHOICES)), label: 'Platform', help: 'The systems to build for. unix is everything but Windows.' },
  compiler: { ...texts, type: listOf(choice(COMPILERS)), label: 'Compiler', help: 'The compilers to build with. msvc is any that takes cl’s flags, such as clang-cl.' },
  config: { ...texts, type: listOf(choice(CONFIGS)), label: 'Build type', help: 'The configurations to build.' },
  flavor: { ...texts, label: 'Flavor', help: 'Names from the project’s flavors.' },
  option: { ...map, type: mapOf(FLAG), label: 'Options', help: 'Project options, each with the value that it must have.' },
  found: { ...map, type: mapOf(FLAG), label: 'Packages', help: 'The ids of optional packages, each with whether it must have been found.' },
  cmake: { ...code, label: 'CMake test', example: 'CMAKE_SYSTEM_PROCESSOR MATCHES "arm"', help: 'Your own if() test. The checks take it as free to be true or false.' },
} as const satisfies Fields;

// prettier-ignore
const when = { type: objectOf(WHEN_FIELDS), holds: 'text', default: {}, label: 'Condition',
  help: 'A condition, which holds if each of its keys matches.' } as const;

// prettier-ignore
const losses = { ...texts, label: 'Lost in the import', help: 'What the import could not carry, and that changes what is compiled. Each is a warning.' } as const;

// prettier-ignore
const SCOPE_AND_WHEN = {
  scope: { type: choice(SCOPES), holds: 'text', default: 'private',
    help: 'private is for this node, interface for its dependents, and public for both.' },
  when,
} as const satisfies Fields;

export const ENTRY_FIELDS = {
  value: { ...required, holds: 'same', help: 'The path, define or option.' },
  ...SCOPE_AND_WHEN,
} as const satisfies Fields;

export const ENTRIES = listOf({ is: 'textOrObject', fields: ENTRY_FIELDS });
const entries = { type: ENTRIES, default: [] } as const;

/** Entries with no scope, since nothing can link a single file. */
export const SOURCE_FLAGS = listOf({ is: 'textOrObject', fields: { value: ENTRY_FIELDS.value, when } });

// prettier-ignore
export const SOURCE_FIELDS = {
  defines: { type: SOURCE_FLAGS, holds: 'define', default: [], label: 'Defines', example: 'NAME=VALUE', help: 'For this file alone.' },
  includeDirs: { type: SOURCE_FLAGS, holds: 'folder', default: [], label: 'Include folders', example: 'vendor/include',
    help: 'For this file alone, and searched before the target’s.' },
  options: { type: SOURCE_FLAGS, holds: 'option', default: [], label: 'Compiler options', example: '-O3',
    help: 'For this file alone. They come after the target’s, and so win.' },
} as const satisfies Fields;

export const SOURCES = listOf({ is: 'textOrObject', fields: { ...ENTRY_FIELDS, ...SOURCE_FIELDS } });

// prettier-ignore
export const PROJECT_FIELDS = {
  name: { ...required, label: 'Project name', help: 'Names the zip, the CMake package and aliases such as demo::core.' },
  id: { ...text, whenReread: 'keep', help: 'Tells this project from another of the same name. The editor makes one, and every copy keeps it.' },
  codeName: { ...text, whenReread: 'keep', label: 'Name in code', help: 'Starts the generated headers, macros and functions, in place of the name. A rename sets it if your code uses them.' },
  version: { ...text, default: '0.1.0', label: 'Version', help: 'Of the package and its shared libraries.' },
  description: { ...text, label: 'Description', help: 'One sentence for the README and the package.' },
  language: { type: LANGUAGE, holds: 'text', default: DEFAULT_LANGUAGE, label: 'Language',
    help: 'For every target that does not choose its own.' },
  cxxStandard: { type: choice(LANGUAGES['c++'].standards), holds: 'text', default: 20, label: 'C++ standard', help: 'For C++ files.' },
  cStandard: { type: choice(LANGUAGES.c.standards), holds: 'text', default: 17, label: 'C standard', help: 'For C files.' },
  flavors: { ...texts, whenReread: 'keep', label: 'Flavors', example: 'dev', help: 'Variants of the build for conditions to test. The first is the default.' },
  options: { holds: 'text', default: [], label: 'Options', help: 'Switches that whoever builds can set, and that conditions can test.', type: listOf(objectOf({
    name: { ...required, label: 'Name', example: 'DEMO_WITH_TOOLS', help: 'The exact name in option(), as in -DNAME=ON.' },
    default: { ...off, label: 'On by default', help: 'Its value until someone sets it.' },
    description: { ...text, label: 'Description', help: 'What CMake shows beside it.' } })) },
  extensions: { type: FLAG, holds: 'text', label: 'Language extensions', help: 'Whether extensions such as GNU’s are on. Left out, the compiler decides.' },
  author: { ...text, whenReread: 'keep', label: 'Author', example: 'Name <address>', help: 'The holder of the licence, and the maintainer of CPack’s packages.' },
  license: { ...text, whenReread: 'keep', label: 'Licence', example: 'MIT', help: 'An SPDX id. It writes LICENSE.' },
  clangFormat: { ...off, whenReread: 'keep', label: '.clang-format', help: 'A code style that clang-format and most editors follow.' },
  editorConfig: { ...off, whenReread: 'keep', label: '.editorconfig', help: 'Indentation and line endings for every editor.' },
  githubActions: { ...off, whenReread: 'keep', label: 'GitHub Actions', help: 'A workflow that builds and tests on Linux, Windows and macOS.' },
  vcpkg: { ...off, whenReread: 'keep', label: 'vcpkg.json', help: 'A vcpkg.json that lists the packages’ ports, for vcpkg to install.' },
  compilerCache: { ...off, whenReread: 'keep', label: 'Compiler cache', help: 'Uses ccache or sccache where one is installed.' },
  makefile: { ...off, whenReread: 'keep', label: 'Root Makefile', help: 'Forwards make, make test and make TARGET to the build folder.' },
  tidy: { ...off, whenReread: 'keep', label: 'clang-tidy target', help: 'A target that analyses the files that changed.' },
  cpack: { ...off, whenReread: 'keep', label: 'CPack', help: 'The targets package and package_source, which make archives and system packages.' },
  ide: { ...off, whenReread: 'keep', default: true, label: 'IDE folders', help: 'Source groups and target folders for Visual Studio and Xcode.' },
  pkgConfig: { ...off, whenReread: 'keep', label: 'pkg-config files', help: 'Installs a relocatable .pc file for each installed library.' },
  ignore: { ...texts, holds: 'path', label: 'Ignored sources', example: 'attic/**', help: 'Paths and patterns of sources that are meant to stay out of the build.' },
  ownSources: { ...off, label: 'Sources exist already', help: 'The listed files are in your tree, so the checks that only protect starter code are off.' },
  losses,
  proposal: { holds: 'text', help: 'Marks a design that was guessed, as by a scan. It is never said to have no problems until it is built.', type: objectOf({
    origin: { ...required, help: 'A sentence that says how the design was made.' },
    built: { ...off, help: 'You have built the project, which ends the notice.' },
    report: { holds: 'text', default: [], help: 'What was guessed, left out and not understood.', type: listOf(objectOf({
      section: { ...required, help: 'The heading that the entry stands under.' },
      text: { ...required, help: 'What the items have in common.' },
      items: { ...texts, help: 'The files, flags or reasons.' } })) } }) },
  cmake: { ...code, label: 'CMake lines', help: 'Your own lines, placed after the settings and before the targets.' },
} as const satisfies Fields;

// prettier-ignore
export const COMMON_FIELDS = {
  name: { ...required, label: 'Name', help: 'Its name in CMake. The folder follows it.' },
  id: { ...text, default: THE_NAME, help: 'What edges refer to. It stays the same when the node is renamed.' },
  codeName: { ...text, whenReread: 'keep', default: THE_NAME, whenCopied: 'reset', label: 'Name in code',
    help: 'Names its starter files, headers, macros and functions. A rename sets it if your code uses them.' },
  position: { holds: 'text', whenReread: 'keep', isCosmetic: true, help: 'Where the node is on the canvas. Without it, the node is laid out.', type: objectOf({
    x: { ...required, type: { is: 'number' }, help: 'From the left, in whole pixels.' },
    y: { ...required, type: { is: 'number' }, help: 'From the top, in whole pixels.' } }) },
  dir: { type: TEXT, holds: 'path', default: { text: 'by kind', derive: defaultDir }, whenCopied: 'reset', label: 'Folder',
    help: 'Where it lives in the project. A dot means the root.' },
  note: { ...text, label: 'Note', help: 'Shown on the canvas, and as a comment in the CMake.' },
  when: { ...when, help: 'The node is built only while this condition holds.' },
  cmake: { ...code, label: 'CMake lines', help: 'Your own lines, placed after the target.' },
  losses,
} as const satisfies Fields;

// prettier-ignore
export const FILES_FIELD = {
  files: { holds: 'text', default: {}, help: 'Attached files: each path with its text, or with { "base64": "…" }.',
    type: mapOf({ is: 'textOrObject', fields: { base64: { ...required, type: { is: 'base64' }, help: 'The file’s bytes.' } } }) },
  missing: { ...texts, help: 'Attached files that a share link left out. Each is an error until it is attached or taken off this list.' },
} as const satisfies Fields;

// prettier-ignore
export const CODE_FIELDS = {
  language: { type: LANGUAGE, holds: 'text', label: 'Language', help: 'Of the starter files. C and C++ targets can link each other.',
    default: { text: 'the project’s', derive: (_node, project) => project.language ?? DEFAULT_LANGUAGE } },
  sources: { type: SOURCES, holds: 'file', label: 'Sources', help: 'A listed file that you have not attached gets starter code.',
    default: { text: 'src/main.cpp for an executable, otherwise src/NAME.cpp; none if header-only', derive: defaultSources } },
  glob: { ...off, label: 'Find sources in the folder', help: 'Also compiles every source file under the folder, new ones too.' },
  globModules: { ...off, label: 'The folder has modules', help: 'Sets the target up for the C++20 modules that `glob` finds. A listed or attached module does that by itself.' },
  defines: { ...entries, holds: 'define', label: 'Defines', example: 'NAME=VALUE', help: 'Each reaches the compiler exactly as typed.' },
  includeDirs: { ...entries, holds: 'folder', label: 'Include folders', example: 'vendor/include',
    help: 'More places for #include to look, from this node’s folder.' },
  options: { ...entries, holds: 'option', label: 'Compiler options', example: '-fno-rtti',
    help: 'Give an option a condition if only some compilers know it.' },
  linkOptions: { ...entries, holds: 'option', label: 'Linker options', example: 'LINKER:--as-needed',
    help: 'Flags for the link command. Libraries such as -lm go after the objects. {folder}/board.ld names a file.' },
  outputName: { ...text, default: THE_NAME, whenCopied: 'reset', label: 'Output name',
    help: 'The built file’s name, without a prefix or extension.' },
  exportHeaders: { ...texts, whenCopied: 'reset', label: 'Export headers', example: 'engine',
    help: 'Each NAME gives <PROJECT/NAME_export.h> and its macro, for code that was written for a shared library.' },
  install: { ...off, default: { text: 'true, but false for a test', derive: (node) => node.kind !== 'test' }, label: 'Install',
    help: 'Part of cmake --install and of the packaged archive.' },
  analyze: { ...off, whenReread: 'keep', default: true, label: 'Static analysis', help: 'Turn it off to keep clang-tidy away from vendored code.' },
  cxxStandard: { ...PROJECT_FIELDS.cxxStandard, help: 'For this target’s C++ files.',
    default: { text: 'the project’s', derive: (_node, project) => project.cxxStandard ?? PROJECT_FIELDS.cxxStandard.default } },
  cStandard: { ...PROJECT_FIELDS.cStandard, help: 'For this target’s C files.',
    default: { text: 'the project’s', derive: (_node, project) => project.cStandard ?? PROJECT_FIELDS.cStandard.default } },
  otherLanguages: { ...off, default: true, label: 'Other languages', help: 'A source in assembly, CUDA, Fortran or Objective-C turns its language on. Off, it is only listed.' },
  precompile: { ...texts, label: 'Precompiled headers', example: '<vector>', help: 'System headers in < >, or files in this node’s folder.' },
  properties: { ...map, holds: 'code', label: 'Properties', example: 'SOVERSION', help: 'CMake target properties by name. They win over Targetry’s, and an empty value unsets one.' },
} as const satisfies Fields;

// prettier-ignore
export const BINARY_FIELDS = {
  library: { type: TEXT, holds: 'same', label: 'library', help: 'The .a, .lib, .so, .dylib or .dll, from this node’s folder.' },
  importLibrary: { type: TEXT, holds: 'same', label: 'import library', help: 'Only for a DLL: the .lib or .dll.a that goes with it.' },
} as const satisfies Fields;

const command = { ...texts, holds: 'command', label: 'Command', example: 'argument' } as const;

/** The fields that each kind has besides the common ones. */
// prettier-ignore
export const KIND_FIELDS = {
  executable: {
    ...CODE_FIELDS,
    pgo: { holds: 'arguments', help: 'Turns on profile-guided optimisation.', type: objectOf({
      args: { ...texts, holds: 'same', label: 'Training arguments', example: '--benchmark',
        help: 'They should make the program do typical work, and then exit.' } }) },
    gui: { ...off, label: 'Windowed program', help: 'No console on Windows, and a bundle on macOS.' },
  },
  library: {
    type: { type: choice(LIBRARY_TYPES), holds: 'text', default: 'static', label: 'Type',
      help: 'interface is header-only, and auto follows BUILD_SHARED_LIBS.' },
    headers: { ...entries, holds: 'file', label: 'Public headers', help: 'Other code includes them by their path below include/.',
      default: { text: 'include/PROJECT/NAME.hpp', derive: defaultHeaders } },
    ...CODE_FIELDS,
    alias: { ...text, default: THE_NAME, whenCopied: 'reset', label: 'Alias', help: 'The part after :: here and in the installed package.' },
    installListedOnly: { ...off, label: 'Install only listed headers',
      help: 'Leaves the rest of its public include folders, and an object library’s objects, out of the install.' },
    exports: { type: choice(['marked', 'all']), holds: 'text', default: 'marked', label: 'Exported symbols',
      help: 'A shared library exports what its export macro marks, or all, which needs no macro.' },
  },
  plugin: CODE_FIELDS,
  test: {
    framework: { type: choice(FRAMEWORKS), holds: 'text', default: 'none', label: 'Framework',
      help: 'An installed copy is used first, or else one is fetched.' },
    args: { ...texts, holds: 'arguments', label: 'Arguments', example: '--verbose', help: 'CTest passes these to the program, one to a row.' },
    ...CODE_FIELDS,
    command: { ...command, help: 'For a test with nothing to compile: a script, or {tool} for the executable that it points at.' },
    runs: { holds: 'text', default: [], label: 'Runs', help: 'Each is a CTest test of its own. Without any, there is one run with the arguments.', type: listOf(objectOf({
      name: { ...required, label: 'Name', help: 'The test’s exact name in CTest.' },
      args: { ...texts, holds: 'arguments', label: 'Arguments', example: '{folder}/input.txt', help: '{folder}, {root}, {build} and {tool} are filled in.' },
      workingDir: { ...text, holds: 'path', label: 'Working folder', help: 'Relative to this node’s folder, or below {build}. Left out, it runs in the build tree.' },
      properties: { ...map, holds: 'code', label: 'Properties', example: 'TIMEOUT', help: 'CTest properties by name.' },
      when })) },
  },
  resources: {
    mode: { type: choice(RESOURCE_MODES), holds: 'text', default: 'copy', label: 'Mode',
      help: 'copy mirrors the folder beside the program, embed compiles it in, and install only installs it.' },
    index: { ...off, label: 'Index of files', help: 'An enum names each file, so a missing one is a compile error.' },
    destination: { ...text, holds: 'path', label: 'Destination', example: 'share/man', help: 'With install: the folder below the install prefix.' },
    only: { ...texts, holds: 'path', label: 'Only these', example: '*.1', help: 'With install: the files or patterns to take, if not all.' },
  },
  package: {
    source: { type: choice(PACKAGE_SOURCES), holds: 'text', default: 'find', label: 'Source', help: 'How the build gets the package.' },
    package: { ...text, default: THE_NAME, whenCopied: 'pin', label: 'Package name',
      help: 'As find_package or pkg-config spells it; case matters.' },
    version: { ...text, label: 'Version', example: 'any', help: 'The oldest version that will do.' },
    components: { ...texts, label: 'Components', example: 'filesystem', help: 'The parts to find, for a package that has several.' },
    targets: { ...texts, default: { text: 'PACKAGE::PACKAGE', derive: defaultTargets }, label: 'Targets', example: 'Package::target',
      help: 'What gets linked.' },
    git: { ...text, holds: 'address', label: 'Git repository', help: 'Give a repository and a tag, or an archive and its hash.' },
    tag: { ...text, label: 'Tag', help: 'A tag or a commit, so that every build gets the same code.' },
    url: { ...text, holds: 'address', label: 'Archive address', help: 'A .tar.gz or .zip to download in place of a repository.' },
    sha256: { ...text, label: 'SHA-256', help: 'The archive’s hash. A download that differs is refused.' },
    vcpkg: { type: TEXTS, whenReread: 'keep', holds: 'text', label: 'vcpkg ports', example: 'port-name',
      help: 'What vcpkg.json lists for this package, when the project has one.' },
    includeDirs: { ...texts, holds: 'folder', label: 'Include folders', example: 'include', help: 'Where its headers are, from this node’s folder.' },
    debug: { type: objectOf(BINARY_FIELDS), holds: 'file', label: 'Debug', help: 'The prebuilt binary for Debug builds.' },
    release: { type: objectOf(BINARY_FIELDS), holds: 'file', label: 'Release', help: 'The prebuilt binary for other builds.' },
    libraries: { ...texts, label: 'Libraries', example: 'm', help: 'Libraries that come with the system, such as m, dl, ws2_32 or Cocoa.framework.' },
    options: { ...map, holds: 'option', label: 'CMake variables', example: 'BUILD_TESTING', help: 'The variables to set for a fetched or vendored package.' },
    subdir: { ...text, holds: 'path', label: 'CMake folder', example: 'build/cmake', help: 'Where its CMakeLists.txt is, if not at its top.' },
    sources: { ...texts, holds: 'path', label: 'Sources', example: 'lib.c', help: 'For code with no CMake: these are built as one library.' },
    optional: { ...off, label: 'Optional', help: 'The build goes on without it. Its edges hold only where it is found.' },
  },
  generator: {
    command: { ...command, help: 'One argument to a row, with no shell. {tool}, {inputs} and {out} are filled in.' },
    inputs: { ...texts, holds: 'file', label: 'Inputs', example: 'schema.txt',
      help: 'Files in this node’s folder. A change to one runs the command again.' },
    outputs: { type: TEXTS, holds: 'path', label: 'Outputs', example: 'tables.h', help: 'The files that the command writes, below {out}.' },
  },
  step: {
    command: { ...command, help: 'One argument to a row, with no shell. {tool} is the executable it points at.' },
  },
  config: {
    header: { type: TEXT, holds: 'path', whenCopied: 'reset', label: 'Header', help: 'The name in #include.',
      default: { text: 'PROJECT/NAME.h', derive: (node, project) => `${codeNameOf(project)}/${codeNameOf(node)}.h` } },
    template: { ...text, holds: 'file', label: 'Template', example: 'config.h.in', help: 'A file in this node’s folder, with @NAME@ and #cmakedefine.' },
    expandDollars: { ...off, label: 'Fill in ${NAME}', help: 'The template’s ${NAME} is filled in too, and not only its @NAME@.' },
    values: { ...map, holds: 'define', label: 'Values', example: 'NAME', help: 'Written as they are, with no quotes added. {version} is the project’s version.' },
    checks: { holds: 'text', default: [], label: 'Checks', help: 'Each tries the compiler, and defines a macro if it holds.', type: listOf(objectOf({
      define: { ...required, label: 'Define', example: 'HAVE_UNISTD_H', help: 'The macro to define.' },
      header: { ...text, label: 'Header', example: 'unistd.h', help: 'Holds if this header can be included.' },
      symbol: { ...text, label: 'Symbol', example: 'fdatasync', help: 'Holds if this function, variable or macro exists.' },
      code: { ...text, holds: 'code', label: 'Code', help: 'Holds if this program compiles and links.' },
      sizeOf: { ...text, label: 'Size of', example: 'long', help: 'Defines the macro as this type’s size in bytes.' },
      headers: { ...texts, label: 'Headers', example: 'unistd.h', help: 'What to include first.' },
      defines: { ...texts, holds: 'define', label: 'Defines', example: '_GNU_SOURCE', help: 'Macros to define for this check.' },
      libraries: { ...texts, label: 'Libraries', example: 'm', help: 'System libraries to link for this check.' },
      language: { type: LANGUAGE, holds: 'text', label: 'Language', help: 'The compiler to try. Left out, it is the project’s language.' } })) },
    install: { ...off, default: true, label: 'Install', help: 'It is installed if a public edge of an installed library leads to it.' },
  },
} as const satisfies Record<NodeKind, Fields>;

export const EDGE_FIELDS = {
  from: { ...required, help: 'The id of the node that depends on the other.' },
  to: { ...required, help: 'The id of the node that it depends on.' },
  kind: {
    type: choice(['order']),
    holds: 'text',
    help: 'order makes the edge set only the order of the build.',
  },
  ...SCOPE_AND_WHEN,
} as const satisfies Fields;

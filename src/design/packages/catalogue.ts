// Well-known packages, with the settings that a package node needs for each.
import type { NodeOf } from '../schema';

export interface CatalogueEntry {
  label: string;
  summary: string;
  /** A name for the node. */
  name: string;
  fields: Partial<
    Pick<NodeOf<'package'>, 'source' | 'package' | 'components' | 'targets' | 'libraries' | 'vcpkg'>
  >;
}

type Row = [
  label: string,
  summary: string,
  name: string,
  found: string,
  port: string,
  more?: CatalogueEntry['fields'],
];

// tests/matrix/catalogue.test.ts finds, compiles against and links each of these.
// prettier-ignore
const ROWS: Row[] = [
  ['Threads', "The system's thread library (pthreads), for std::thread", 'threads', 'Threads', ''],
  ['libm', "The C library's mathematics, such as sqrt and cos", 'libm', 'm', '', { source: 'system', libraries: ['m'] }],
  ['dl', 'Loads shared libraries at run time, with dlopen', 'libdl', 'dl', '', { source: 'system', libraries: ['dl'] }],
  ['Winsock', 'Network sockets on Windows', 'winsock', 'ws2_32', '', { source: 'system', libraries: ['ws2_32'] }],
  ['Qt Core', 'Qt 6: objects, signals, files and threads', 'qt', 'Qt6', 'qtbase', { components: ['Core'], targets: ['Qt6::Core'] }],
  ['Qt Widgets', 'Qt 6: desktop user interfaces', 'qt_widgets', 'Qt6', 'qtbase', { components: ['Widgets'], targets: ['Qt6::Widgets'] }],
  ['Qt Network', 'Qt 6: sockets and HTTP', 'qt_network', 'Qt6', 'qtbase', { components: ['Network'], targets: ['Qt6::Network'] }],
  ['fmt', 'Fast, type-safe text formatting', 'fmt', 'fmt', 'fmt'],
  ['spdlog', 'Logging', 'spdlog', 'spdlog', 'spdlog'],
  ['nlohmann_json', 'JSON for C++, header-only', 'nlohmann_json', 'nlohmann_json', 'nlohmann-json'],
  ['toml++', 'TOML configuration files', 'tomlplusplus', 'tomlplusplus', 'tomlplusplus'],
  ['TinyXML-2', 'A small XML parser', 'tinyxml2', 'tinyxml2', 'tinyxml2'],
  ['pugixml', 'An XML parser with XPath', 'pugixml', 'pugixml', 'pugixml'],
  ['libxml2', 'An XML and HTML parser in C', 'libxml2', 'LibXml2', 'libxml2'],
  ['Expat', 'A streaming XML parser in C', 'expat', 'EXPAT', 'expat'],
  ['CLI11', 'Command-line argument parsing', 'cli11', 'CLI11', 'cli11'],
  ['cxxopts', 'Command-line option parsing, header-only', 'cxxopts', 'cxxopts', 'cxxopts'],
  ['Boost', "Boost's header-only libraries", 'boost', 'Boost', 'boost', { targets: ['Boost::headers'] }],
  ['Boost.Program_options', 'Options from the command line and configuration files', 'boost_options', 'Boost',
    'boost-program-options', { components: ['program_options'], targets: ['Boost::program_options'] }],
  ['ZLIB', 'Deflate and gzip compression', 'zlib', 'ZLIB', 'zlib'],
  ['bzip2', 'bz2 compression', 'bzip2', 'BZip2', 'bzip2'],
  ['liblzma', 'xz and LZMA compression', 'liblzma', 'LibLZMA', 'liblzma'],
  ['libarchive', 'Reads and writes tar, zip and other archives', 'libarchive', 'LibArchive', 'libarchive'],
  ['OpenSSL', 'TLS and cryptography', 'openssl', 'OpenSSL', 'openssl', { targets: ['OpenSSL::SSL', 'OpenSSL::Crypto'] }],
  ['libcurl', 'An HTTP client, for network transfers by URL', 'libcurl', 'CURL', 'curl', { targets: ['CURL::libcurl'] }],
  ['SQLite3', 'An SQL database in one file', 'sqlite', 'SQLite3', 'sqlite3', { targets: ['SQLite::SQLite3'] }],
  ['Eigen', 'Linear algebra: matrix and vector math, header-only', 'eigen', 'Eigen3', 'eigen3', { targets: ['Eigen3::Eigen'] }],
  ['GLM', 'Vector math for graphics, in the manner of GLSL', 'glm', 'glm', 'glm'],
  ['SDL2', 'Windows, input and audio for games', 'sdl2', 'SDL2', 'sdl2'],
  ['GLFW', 'Windows and input for OpenGL and Vulkan', 'glfw3', 'glfw3', 'glfw3', { targets: ['glfw'] }],
  ['OpenGL', "The system's 3D graphics library", 'opengl', 'OpenGL', 'opengl', { targets: ['OpenGL::GL'] }],
  ['libpng', 'PNG images', 'libpng', 'PNG', 'libpng'],
  ['libjpeg', 'JPEG images', 'libjpeg', 'JPEG', 'libjpeg-turbo'],
  ['FreeType', 'Font rendering', 'freetype2', 'Freetype', 'freetype'],
  ['oneTBB', 'Parallel algorithms and tasks', 'onetbb', 'TBB', 'tbb', { targets: ['TBB::tbb'] }],
  ['Google Benchmark', 'Microbenchmarks', 'googlebenchmark', 'benchmark', 'benchmark'],
];

export const CATALOGUE: CatalogueEntry[] = ROWS.map(([label, summary, name, found, port, more]) => ({
  label,
  summary,
  name,
  fields: { package: found, ...more, vcpkg: port ? [port] : [] },
}));

type Package = NodeOf<'package'>;

const FILLED_FIELDS = ['package', 'components', 'targets', 'libraries', 'vcpkg'] as const;

function entryNames({ label, name, fields }: CatalogueEntry): string[] {
  return [name, label, fields.package ?? '', ...(fields.vcpkg ?? [])].map((text) => text.toLowerCase());
}

export function isInCatalogue(name: string): boolean {
  return CATALOGUE.some((entry) => entryNames(entry).includes(name.toLowerCase()));
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * The catalogue entry that this node was filled in from, if the node's name still matches it, as `threads2` matches
 * `threads`. The vcpkg ports must match too, since they show that the package name was not typed by hand.
 */
function originalEntry(node: Package): CatalogueEntry | undefined {
  const stem = (name: string): string => name.toLowerCase().replace(/\d+$/, '');
  return CATALOGUE.find(
    (entry) =>
      entryNames(entry).map(stem).includes(stem(node.name)) &&
      entry.fields.package === (node.package ?? node.name) &&
      (entry.fields.vcpkg?.length === 0 || isSame(entry.fields.vcpkg, node.vcpkg)),
  );
}

/**
 * Whether the user has chosen a package. A new node has only the placeholder `Threads`, which its first rename
 * replaces.
 */
function isChosen(node: Package): boolean {
  const { name, vcpkg, git, url, targets, components, version } = node;
  return node.package === undefined
    ? isInCatalogue(name) || [git, url, targets, components, version].some(Boolean)
    : vcpkg !== undefined || node.package !== 'Threads';
}

/**
 * The fields that change when a package node is renamed. If a package was already chosen, it stays, unless the new
 * name is that of another catalogue entry: `zlib` to `fmt` switches, and `zlib` to `compression` does not. Fields
 * that the user set by hand never change.
 */
export function fieldsAfterRename(node: Package, name: string): CatalogueEntry['fields'] {
  const old = originalEntry(node)?.fields ?? {};
  const replaceable = FILLED_FIELDS.filter(
    (field) => node[field] === undefined || isSame(node[field], old[field]),
  );
  if (!replaceable.includes('package')) return {};
  // The catalogue holds the names for find_package, which pkg-config does not share.
  const usesCatalogue =
    node.source !== 'pkg-config' && node.source !== 'prebuilt' && node.source !== 'vendored';
  // A rename changes `source` only if the user has not set it by hand.
  const sourceFollows = (node.source ?? 'find') === (old.source ?? 'find');
  const suits = ({ fields }: CatalogueEntry): boolean =>
    sourceFollows || (fields.source === 'system') === (node.source === 'system');
  const entry = CATALOGUE.find(
    (each) => usesCatalogue && suits(each) && entryNames(each).includes(name.toLowerCase()),
  );
  // Renaming a system library, as from `libm` to `maths`, does not change which library is linked.
  if (!entry && node.source === 'system') return {};
  const found = node.package ?? node.name;
  if (isChosen(node) && (!entry || entry.fields.package === found)) return { package: found };
  const fields = { ...entry?.fields };
  // The user typed a value that equals the catalogue's. Leaving the ports out keeps `originalEntry` from matching, so
  // that the next rename does not overwrite that value.
  if (FILLED_FIELDS.some((field) => !replaceable.includes(field) && isSame(node[field], fields[field])))
    fields.vcpkg = undefined;
  const source = sourceFollows && fields.source !== old.source ? { source: fields.source } : {};
  return { ...Object.fromEntries(replaceable.map((field) => [field, fields[field]])), ...source };
}

function searchForm(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}+\s]/gu, '');
}

/** The entries that contain every word of the query: matches in a name first, then those in the summary. */
export function searchCatalogue(query: string): CatalogueEntry[] {
  const words = searchForm(query).split(/\s+/).filter(Boolean);
  const rank = ({ label, summary, name, fields }: CatalogueEntry): number => {
    const names = [label, name, fields.package ?? '', ...(fields.vcpkg ?? [])].map(searchForm);
    const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
    if (names.includes(words.join(' '))) return 0;
    if (holdsAll(names.join(' '))) return 1;
    return holdsAll(`${names.join(' ')} ${searchForm(summary)}`) ? 2 : Infinity;
  };
  if (words.length === 0) return [...CATALOGUE];
  return CATALOGUE.filter((entry) => rank(entry) < Infinity).sort((a, b) => rank(a) - rank(b));
}

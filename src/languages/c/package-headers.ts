/** The headers of well-known packages. Each row starts with the package's name for `find_package`. */
const PACKAGE_HEADERS: [found: string, headers: RegExp][] = [
  ['fmt', /^fmt\//],
  ['spdlog', /^spdlog\//],
  ['nlohmann_json', /^nlohmann\//],
  ['tomlplusplus', /^toml\+\+\//],
  ['tinyxml2', /^tinyxml2\.h$/],
  ['pugixml', /^pugixml\.hpp$/],
  ['LibXml2', /^libxml\//],
  ['EXPAT', /^expat\.h$/],
  ['CLI11', /^CLI\//],
  ['cxxopts', /^cxxopts\.hpp$/],
  ['Boost', /^boost\//],
  ['ZLIB', /^zlib\.h$/],
  ['BZip2', /^bzlib\.h$/],
  ['LibLZMA', /^lzma\.h$/],
  ['LibArchive', /^archive(_entry)?\.h$/],
  ['OpenSSL', /^openssl\//],
  ['CURL', /^curl\//],
  ['SQLite3', /^sqlite3\.h$/],
  ['Eigen3', /^(eigen3\/)?Eigen\//],
  ['glm', /^glm\//],
  ['SDL2', /^(SDL2\/)?SDL(_(?!image|mixer|ttf|net|opengl\.)\w+)?\.h$/],
  ['glfw3', /^GLFW\//],
  ['OpenGL', /^((Open)?GL\/gl(ext)?|(SDL2\/)?SDL_opengl)\.h$/],
  ['PNG', /^png\.h$/],
  ['JPEG', /^jpeglib\.h$/],
  ['Freetype', /^(ft2build\.h$|freetype\/)/],
  ['TBB', /^(oneapi\/)?tbb[/.]/],
  ['benchmark', /^benchmark\/benchmark\.h$/],
];

export function packageWithHeader(name: string): string | undefined {
  return PACKAGE_HEADERS.find(([, headers]) => headers.test(name))?.[0];
}

export function hasKnownHeaders(name: string): boolean {
  return PACKAGE_HEADERS.some(([found]) => found === name);
}

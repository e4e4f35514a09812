import { expect, test } from 'vitest';
import { CATALOGUE } from '../../src/design/packages/catalogue';
import { fromFileForm } from '../../src/design/schema/file-form';
import { Project } from '../support/project';
import { problemsOf } from '../support/sketch';
import { DEFAULT } from '../support/toolchain';

/** A header, and an expression that is true and needs the library's own code where it has any. */
const USES = {
  Threads: ['thread', '(std::thread([] {}).join(), true)'],
  libm: ['cmath', 'std::cbrt(std::puts("")) >= 0'],
  dl: ['dlfcn.h', 'dlopen(nullptr, RTLD_NOW)'],
  // Elsewhere it links nothing. tests/suites/subprojects.ts calls it on Windows.
  Winsock: ['arpa/inet.h', 'ntohs(htons(7)) == 7'],
  'Qt Core': ['QString', 'QString::number(7) == "7"'],
  'Qt Widgets': ['QApplication', 'QApplication::allWidgets().isEmpty()'],
  'Qt Network': ['QHostAddress', 'QHostAddress("::1").isLoopback()'],
  fmt: ['fmt/core.h', 'fmt::format("{}", 7) == "7"'],
  spdlog: ['spdlog/spdlog.h', 'spdlog::default_logger()'],
  nlohmann_json: ['nlohmann/json.hpp', 'nlohmann::json::accept("[1]")'],
  'toml++': ['toml++/toml.h', 'toml::parse("a = 1").size() == 1'],
  'TinyXML-2': ['tinyxml2.h', 'tinyxml2::XMLDocument().Parse("<a/>") == tinyxml2::XML_SUCCESS'],
  pugixml: ['pugixml.hpp', 'pugi::xml_document().load_string("<a/>")'],
  libxml2: ['libxml/parser.h', 'xmlStrlen(BAD_CAST "a") == 1'],
  Expat: ['expat.h', 'XML_ExpatVersion()'],
  CLI11: ['CLI/Version.hpp', 'CLI11_VERSION_MAJOR > 0'],
  cxxopts: ['cxxopts.hpp', 'cxxopts::version.major > 0'],
  Boost: ['boost/version.hpp', 'BOOST_VERSION > 0'],
  'Boost.Program_options': [
    'boost/program_options/options_description.hpp',
    'boost::program_options::options_description("a").options().empty()',
  ],
  ZLIB: ['zlib.h', 'zlibVersion()'],
  bzip2: ['bzlib.h', 'BZ2_bzlibVersion()'],
  liblzma: ['lzma.h', 'lzma_version_number() > 0'],
  libarchive: ['archive.h', 'archive_version_number() > 0'],
  OpenSSL: ['openssl/ssl.h', 'TLS_method() && OpenSSL_version_num() > 0'],
  libcurl: ['curl/curl.h', 'curl_version()'],
  SQLite3: ['sqlite3.h', 'sqlite3_libversion_number() > 0'],
  Eigen: ['Eigen/Core', 'Eigen::Vector2i(1, 2).sum() == 3'],
  GLM: ['glm/vec2.hpp', 'glm::ivec2(1, 2).y == 2'],
  SDL2: ['SDL_platform.h', 'SDL_GetPlatform()'],
  GLFW: ['GLFW/glfw3.h', 'glfwGetVersionString()'],
  OpenGL: ['GL/gl.h', 'glGetError() == GL_NO_ERROR'],
  libpng: ['png.h', 'png_access_version_number() > 0'],
  libjpeg: ['jpeglib.h', 'jpeg_quality_scaling(50) == 100'],
  FreeType: ['freetype/freetype.h', 'FT_MulDiv(6, 2, 3) == 4'],
  oneTBB: ['tbb/version.h', 'TBB_runtime_interface_version() > 0'],
  'Google Benchmark': ['benchmark/benchmark.h', '(benchmark::ClearRegisteredBenchmarks(), true)'],
};

// A program for each entry, so that no entry can lean on what another brings.
const design = fromFileForm({
  format: 3,
  project: { name: 'catalogue' },
  nodes: CATALOGUE.flatMap(({ label, name, fields }) => {
    const [header, expression] = USES[label];
    const main = `#include <cstdio>\n#include <${header}>\nint main() { return (${expression}) ? 0 : 1; }\n`;
    return [
      { kind: 'package', name, ...fields },
      { kind: 'test', name: `use_${name}`, sources: ['main.cpp'], files: { 'main.cpp': main } },
    ];
  }),
  edges: CATALOGUE.map(({ name }) => ({ from: `use_${name}`, to: name })),
});

test('every entry of the catalogue is found, compiled against, linked and run', async () => {
  expect(problemsOf(design)).toEqual([]);
  const project = await Project.built(design);
  expect(await project.ctest()).toContain(`0 tests failed out of ${CATALOGUE.length}`);
});

test('CMake 4 finds every entry too', async () => {
  const output = await Project.of(design, { ...DEFAULT, cmake: '4' }).configure('-Wno-error=author');
  expect(output).toContain('Generating done');
  // CMake 4 prefers a name for SQLite's target that CMake 3.25 lacks.
  const warnings = output.split(/^CMake (?:Deprecation )?Warning/m).slice(1);
  expect(warnings.filter((warning) => !warning.includes('SQLite::SQLite3'))).toEqual([]);
});

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** These are also file names, so they are compared without case, as Windows and macOS do. */
const BUILD_TOOL_NAMES = new Set(
  words(`all clean help install preinstall edit_cache rebuild_cache all_build zero_check test run_tests package
    package_source codegen list_install_components default_target depend cmake_force cmake_check_build_system
    makefile cmakefiles cmakecache.txt cmakelists.txt cmake_install.cmake ctesttestfile.cmake cpackconfig.cmake
    cpacksourceconfig.cmake compile_commands.json`),
);

const KEYWORDS = new Set(
  words(`debug optimized general PUBLIC PRIVATE INTERFACE LINK_PUBLIC LINK_PRIVATE LINK_INTERFACE_LIBRARIES STATIC
    SHARED MODULE OBJECT UNKNOWN ALIAS IMPORTED GLOBAL WIN32 MACOSX_BUNDLE EXCLUDE_FROM_ALL PROPERTIES PROPERTY
    APPEND APPEND_STRING TARGET TARGETS EXPORT DESTINATION ARCHIVE LIBRARY RUNTIME OBJECTS FRAMEWORK BUNDLE RESOURCE
    PUBLIC_HEADER PRIVATE_HEADER FILE_SET INCLUDES CXX_MODULES_BMI COMPONENT CONFIGURATIONS PERMISSIONS OPTIONAL
    RENAME TYPE NAMELINK_ONLY NAMELINK_SKIP NAMELINK_COMPONENT RUNTIME_DEPENDENCIES RUNTIME_DEPENDENCY_SET NAME
    COMMAND COMMAND_EXPAND_LISTS WORKING_DIRECTORY DEPENDS BYPRODUCTS COMMENT VERBATIM USES_TERMINAL SOURCES OUTPUT
    ARGS VERSION DESCRIPTION HOMEPAGE_URL LANGUAGES CACHE PARENT_SCOPE AFTER EMBED INDEX PRE_BUILD PRE_LINK
    POST_BUILD NOT AND OR EXISTS DEFINED POLICY`),
);

const STANDARD_HEADERS = new Set(
  words(`assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg stdbool stddef stdint stdio
    stdlib string time wchar wctype alloca dlfcn endian features pthread sched strings unistd windows sys/cdefs
    sys/select sys/stat sys/types bits/types`).map((name) => `${name}.h`),
);

/** Headers that starters and the standard library include, so that nothing builds once one is hidden. */
export function isStandardHeader(name: string): boolean {
  return STANDARD_HEADERS.has(name.toLowerCase());
}

export function isDeviceName(name: string): boolean {
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);
}

/** Why no project can have this name, if none can. */
export function whyReservedForProject(name: string): string | undefined {
  if (isDeviceName(name)) return 'Windows keeps it for a device, so no file can have it';
  if (KEYWORDS.has(name) && name === name.toUpperCase()) return 'CMake reads it as a keyword';
  if (/^(cmake|cpack|project)$/i.test(name)) return "its variables would replace CMake's own";
  return undefined;
}

/** Why no target can have this name, if none can. */
export function whyReserved(name: string): string | undefined {
  if (isDeviceName(name)) return 'Windows keeps it for a device, so no file can have it';
  if (KEYWORDS.has(name)) return 'CMake reads it as a keyword';
  if (BUILD_TOOL_NAMES.has(name.toLowerCase()) || /\.ninja$|^cmake_object_order_depends_target_/.test(name)) {
    return 'CMake uses it for a target or a file of its own';
  }
  if (/-NOTFOUND$|^NOTFOUND$/.test(name)) return 'CMake reads it as something that it failed to find';
  if (name === 'dl') return "it would stand in for the system's library of that name";
  return undefined;
}

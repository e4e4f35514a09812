cmake_minimum_required(VERSION 3.25)

if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build")
endif()

project(orbit
  VERSION 1.2.0
  DESCRIPTION "A small game with plugins"
  LANGUAGES C CXX
)

option(ORBIT_INSTALL "Add the install rules" ON)
option(ORBIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

set(ORBIT_FLAVORS dev qa live)
set(ORBIT_FLAVOR "dev" CACHE STRING "The flavor to build")
set_property(CACHE ORBIT_FLAVOR PROPERTY STRINGS ${ORBIT_FLAVORS})
if(NOT ORBIT_FLAVOR IN_LIST ORBIT_FLAVORS)
  list(JOIN ORBIT_FLAVORS ", " choices)
  message(FATAL_ERROR "Unknown ORBIT_FLAVOR '${ORBIT_FLAVOR}'. Choose one of: ${choices}")
endif()

include(GNUInstallDirs)
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(NOT DEFINED CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()
include(cmake/MingwRuntime.cmake)

# Installed programs find their libraries wherever the prefix is moved.
set(origin "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
list(APPEND CMAKE_INSTALL_RPATH "${origin}" "${origin}/${bin_to_lib}")
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set_property(GLOBAL PROPERTY USE_FOLDERS ON)
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT run_game)
endif()

include(GenerateExportHeader)
include(cmake/Ide.cmake)
include(cmake/Pgo.cmake)
include(cmake/Plugins.cmake)
include(cmake/Resources.cmake)
include(cmake/Tidy.cmake)
include(cmake/Tools.cmake)
include(cmake/WindowsDlls.cmake)

find_package(Threads REQUIRED)

if(ORBIT_BUILD_TESTS)
  enable_testing()
  include(cmake/UseGoogleTest.cmake)
endif()

orbit_add_resources(assets resources/assets INSTALL)
orbit_add_resources(shaders resources/shaders EMBED)

if(ORBIT_BUILD_TESTS)
  orbit_add_resources(scenes tests/scenes INDEX)
endif()

add_subdirectory(apps/game)
add_subdirectory(apps/tablegen)
add_subdirectory(generators/tables)
add_subdirectory(libs/engine)
add_subdirectory(libs/math)
add_subdirectory(libs/platform)
add_subdirectory(plugins/asteroids)
add_subdirectory(steps/demo)
add_subdirectory(third_party/tiny-noise)

if(ORBIT_BUILD_TESTS)
  add_subdirectory(tests/engine_test)
endif()

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/orbit")
configure_package_config_file(cmake/Config.cmake.in orbitConfig.cmake
  INSTALL_DESTINATION "${package_dir}"
)
write_basic_package_version_file(orbitConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT orbitTargets NAMESPACE orbit:: DESTINATION "${package_dir}")
install(
  FILES "${PROJECT_BINARY_DIR}/orbitConfig.cmake" "${PROJECT_BINARY_DIR}/orbitConfigVersion.cmake"
  DESTINATION "${package_dir}"
)

if(PROJECT_IS_TOP_LEVEL)
  orbit_add_tidy(
    TARGETS asteroids engine engine_test game platform tablegen
    AFTER orbit_scenes_files tables
  )

  set(CPACK_GENERATOR TGZ)
  string(REGEX REPLACE "[^A-Za-z0-9/;]" "." builds "${PROJECT_BINARY_DIR}/;${PROJECT_SOURCE_DIR}/build/")
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" ${builds})
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

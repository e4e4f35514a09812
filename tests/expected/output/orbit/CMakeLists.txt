cmake_minimum_required(VERSION 3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build")
endif()
project(orbit VERSION 1.2.0 DESCRIPTION "A small game with plugins" LANGUAGES C CXX)

option(ORBIT_INSTALL "Add the install rules" ON)
# The tests are off in a subproject, and when a packager passes -DBUILD_TESTING=OFF.
if(DEFINED BUILD_TESTING AND NOT BUILD_TESTING)
  option(ORBIT_BUILD_TESTS "Build the tests" OFF)
else()
  option(ORBIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
endif()

set(ORBIT_FLAVORS dev qa live)
set(ORBIT_FLAVOR "dev" CACHE STRING "The flavor to build")
set_property(CACHE ORBIT_FLAVOR PROPERTY STRINGS ${ORBIT_FLAVORS})
if(NOT ORBIT_FLAVOR IN_LIST ORBIT_FLAVORS)
  list(JOIN ORBIT_FLAVORS ", " choices)
  message(FATAL_ERROR "Unknown ORBIT_FLAVOR '${ORBIT_FLAVOR}'. Choose one of: ${choices}")
endif()

# The standard install folders, such as bin and lib.
include(GNUInstallDirs)
# These are defaults. What is passed to CMake wins, but not a parent project's older standard.
if(NOT DEFINED CMAKE_C_STANDARD OR (NOT PROJECT_IS_TOP_LEVEL AND CMAKE_C_STANDARD MATCHES "90|99|11"))
  set(CMAKE_C_STANDARD 17)
endif()
set(CMAKE_C_STANDARD_REQUIRED ON)
if(NOT DEFINED CMAKE_CXX_STANDARD OR (NOT PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_STANDARD MATCHES "98|11|14|17"))
  set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(NOT DEFINED CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

include(cmake/MingwRuntime.cmake)
include(cmake/Rpath.cmake)
# Installed programs also find a package that lies outside the system's folders.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()
# For editors: the compile commands that clangd reads, and the program that Visual Studio starts.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT run_game)
  set_property(GLOBAL PROPERTY USE_FOLDERS ON)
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

# MSVC reads sources as UTF-8.
add_compile_options("$<$<AND:$<BOOL:${MSVC}>,$<COMPILE_LANGUAGE:C,CXX>>:/utf-8>")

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

# What find_package(orbit) reads.
if(ORBIT_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/orbit")
  configure_package_config_file(cmake/Config.cmake.in orbitConfig.cmake
    INSTALL_DESTINATION "${package_dir}"
  )
  write_basic_package_version_file(orbitConfigVersion.cmake COMPATIBILITY SameMajorVersion)
  install(EXPORT orbitTargets
    NAMESPACE orbit::
    DESTINATION "${package_dir}"
    COMPONENT orbit_Development
  )
  install(
    FILES "${PROJECT_BINARY_DIR}/orbitConfig.cmake" "${PROJECT_BINARY_DIR}/orbitConfigVersion.cmake"
    DESTINATION "${package_dir}"
    COMPONENT orbit_Development
  )
  include(cmake/AbsoluteInstallDirs.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  orbit_add_tidy(
    TARGETS asteroids engine engine_test game platform tablegen
    AFTER orbit_scenes_files tables
  )

  include(cmake/Packaging.cmake)
endif()

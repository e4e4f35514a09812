cmake_minimum_required(VERSION 3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build")
endif()
project(geometry
  VERSION 1.0.0
  DESCRIPTION "An installable library that others use through find_package"
  LANGUAGES CXX
)

option(GEOMETRY_INSTALL "Add the install rules" ON)
# The tests are off in a subproject, and when a packager passes -DBUILD_TESTING=OFF.
if(DEFINED BUILD_TESTING AND NOT BUILD_TESTING)
  option(GEOMETRY_BUILD_TESTS "Build the tests" OFF)
else()
  option(GEOMETRY_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
endif()
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build shared libraries where there is a choice" OFF)
endif()

# The standard install folders, such as bin and lib.
include(GNUInstallDirs)
# These are defaults. What is passed to CMake wins, but not a parent project's older standard.
if(NOT DEFINED CMAKE_CXX_STANDARD OR (NOT PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_STANDARD MATCHES "98|11|14|17"))
  set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(NOT DEFINED CMAKE_CXX_EXTENSIONS)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()
if(NOT DEFINED CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

include(cmake/MingwRuntime.cmake)
include(cmake/Rpath.cmake)
# For editors: the compile commands that clangd reads, and the program that Visual Studio starts.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT example)
  set_property(GLOBAL PROPERTY USE_FOLDERS ON)
endif()

include(GenerateExportHeader)
include(cmake/Ide.cmake)
include(cmake/Tidy.cmake)

if(GEOMETRY_BUILD_TESTS)
  enable_testing()
endif()

# MSVC reads sources as UTF-8.
add_compile_options("$<$<AND:$<BOOL:${MSVC}>,$<COMPILE_LANGUAGE:C,CXX>>:/utf-8>")

add_subdirectory(examples)
add_subdirectory(libs/shapes)
add_subdirectory(libs/vectors)

if(GEOMETRY_BUILD_TESTS)
  add_subdirectory(tests/shapes_test)
endif()

# What find_package(geometry) reads.
if(GEOMETRY_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/geometry")
  write_basic_package_version_file(geometryConfigVersion.cmake COMPATIBILITY SameMajorVersion)
  install(EXPORT geometryTargets
    NAMESPACE geometry:: FILE geometryConfig.cmake
    DESTINATION "${package_dir}"
    COMPONENT geometry_Development
  )
  install(
    FILES "${PROJECT_BINARY_DIR}/geometryConfigVersion.cmake"
    DESTINATION "${package_dir}"
    COMPONENT geometry_Development
  )
  include(cmake/AbsoluteInstallDirs.cmake)
  include(cmake/PkgConfigFiles.cmake)
  geometry_install_pkg_config(shapes vectors)
endif()

if(PROJECT_IS_TOP_LEVEL)
  geometry_add_tidy(TARGETS example shapes shapes_test)
endif()

cmake_minimum_required(VERSION 3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build")
endif()
project(viewer VERSION 0.1.0 LANGUAGES C)

option(VIEWER_WITH_JSON "Read JSON files" ON)
option(VIEWER_INSTALL "Add the install rules" ON)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build shared libraries where there is a choice" OFF)
endif()

# The standard install folders, such as bin and lib.
include(GNUInstallDirs)
# These are defaults. What is passed to CMake wins, but not a parent project's older standard.
if(NOT DEFINED CMAKE_C_STANDARD OR (NOT PROJECT_IS_TOP_LEVEL AND CMAKE_C_STANDARD MATCHES "90|99|11"))
  set(CMAKE_C_STANDARD 17)
endif()
set(CMAKE_C_STANDARD_REQUIRED ON)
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
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT view)
  set_property(GLOBAL PROPERTY USE_FOLDERS ON)
endif()

include(FetchContent)
include(GenerateExportHeader)
include(cmake/Packages.cmake)
include(cmake/Ide.cmake)
include(cmake/Prebuilt.cmake)
include(cmake/WindowsDlls.cmake)

find_package(PkgConfig)

find_package(ZLIB REQUIRED)
pkg_check_modules(libpng REQUIRED IMPORTED_TARGET libpng)

if(LINUX)
  viewer_add_prebuilt(codec
    INCLUDE_DIRS packages/codec/include
    RELEASE packages/codec/lib/libcodec.so
    INSTALL
  )
endif()

if(VIEWER_WITH_JSON)
  FetchContent_Declare(cJSON
    GIT_REPOSITORY https://github.com/DaveGamble/cJSON.git
    GIT_TAG v1.7.18
    FIND_PACKAGE_ARGS
  )
  # The block keeps these variables to the package.
  block()
    set(BUILD_TESTING OFF)
    viewer_add_package(cjson FETCH cJSON INSTALL TARGETS cjson)
  endblock()
endif()

# MSVC reads sources as UTF-8.
add_compile_options("$<$<AND:$<BOOL:${MSVC}>,$<COMPILE_LANGUAGE:C,CXX>>:/utf-8>")

include(cmake/config/config.cmake)

add_subdirectory(apps/view)
add_subdirectory(libs/image)

# What find_package(viewer) reads.
if(VIEWER_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/viewer")
  configure_package_config_file(cmake/Config.cmake.in viewerConfig.cmake
    INSTALL_DESTINATION "${package_dir}"
  )
  write_basic_package_version_file(viewerConfigVersion.cmake COMPATIBILITY SameMinorVersion)
  install(EXPORT viewerTargets
    NAMESPACE viewer::
    DESTINATION "${package_dir}"
    COMPONENT viewer_Development
  )
  install(
    FILES
      "${PROJECT_BINARY_DIR}/viewerConfig.cmake"
      "${PROJECT_BINARY_DIR}/viewerConfigVersion.cmake"
    DESTINATION "${package_dir}"
    COMPONENT viewer_Development
  )
  include(cmake/AbsoluteInstallDirs.cmake)
endif()

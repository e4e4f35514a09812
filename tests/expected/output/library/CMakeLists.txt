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
option(GEOMETRY_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build shared libraries where there is a choice" OFF)
endif()

include(GNUInstallDirs)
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

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set_property(GLOBAL PROPERTY USE_FOLDERS ON)
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT example)
endif()

include(GenerateExportHeader)
include(cmake/Ide.cmake)
include(cmake/Tidy.cmake)

if(GEOMETRY_BUILD_TESTS)
  enable_testing()
endif()

add_subdirectory(examples)
add_subdirectory(libs/shapes)
add_subdirectory(libs/vectors)

if(GEOMETRY_BUILD_TESTS)
  add_subdirectory(tests/shapes_test)
endif()

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/geometry")
write_basic_package_version_file(geometryConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT geometryTargets
  NAMESPACE geometry:: FILE geometryConfig.cmake DESTINATION "${package_dir}"
)
install(FILES "${PROJECT_BINARY_DIR}/geometryConfigVersion.cmake" DESTINATION "${package_dir}")

if(PROJECT_IS_TOP_LEVEL)
  geometry_add_tidy(TARGETS example shapes shapes_test)

  set(CPACK_GENERATOR TGZ)
  string(REGEX REPLACE "[^A-Za-z0-9/;]" "." builds "${PROJECT_BINARY_DIR}/;${PROJECT_SOURCE_DIR}/build/")
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" ${builds})
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

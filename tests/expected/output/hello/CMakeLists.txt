cmake_minimum_required(VERSION 3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build")
endif()
project(hello VERSION 0.1.0 LANGUAGES CXX)

# The standard install folders, such as bin and lib.
include(GNUInstallDirs)
# These are defaults. What is passed to CMake wins.
if(NOT DEFINED CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(NOT DEFINED CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

# MinGW links its libraries in, so that programs need none of its DLLs. MSVC reads sources as UTF-8.
add_link_options($<$<BOOL:${MINGW}>:-static>)
add_compile_options("$<$<AND:$<BOOL:${MSVC}>,$<COMPILE_LANGUAGE:C,CXX>>:/utf-8>")
# For editors: the compile commands that clangd reads, and the program that Visual Studio starts.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT hello)
endif()

add_subdirectory(apps/hello)

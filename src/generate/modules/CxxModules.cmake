# Stops with advice if this toolchain cannot build C++20 modules.
if(NOT CMAKE_GENERATOR MATCHES "Ninja|Visual Studio (1[7-9]|[2-9][0-9])")
  message(FATAL_ERROR
    "${PROJECT_NAME} has C++20 modules, which the generator ${CMAKE_GENERATOR} cannot build. "
    "Use a preset, or pass -G Ninja, with an empty build folder.")
endif()

# CMake sets this for each compiler whose imports it can scan.
if(NOT CMAKE_CXX_SCANDEP_SOURCE)
  message(FATAL_ERROR
    "${PROJECT_NAME} has C++20 modules, which ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} cannot build. "
    "They need GCC 14, Clang 16 (not Apple's) or Visual Studio 2022 17.4. "
    "Pass -DCMAKE_CXX_COMPILER=..., with an empty build folder.")
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND NOT CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS)
  message(FATAL_ERROR
    "${PROJECT_NAME} has C++20 modules, for which Clang needs clang-scan-deps. It is often in the package "
    "clang-tools. Install it, and start again with an empty build folder.")
endif()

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

include(GNUInstallDirs)
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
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
  set_property(DIRECTORY PROPERTY VS_STARTUP_PROJECT view)
endif()

include(FetchContent)
include(GenerateExportHeader)
include(cmake/Fetched.cmake)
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
  block()
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
    set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
    # CMake 4 would refuse a package that was written for one before 3.5.
    set(CMAKE_POLICY_VERSION_MINIMUM 3.5)
    FetchContent_MakeAvailable(cJSON)
  endblock()
  viewer_adopt_fetched(cjson INSTALL)
endif()

include(cmake/config/config.cmake)

add_subdirectory(apps/view)
add_subdirectory(libs/image)

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/viewer")
configure_package_config_file(cmake/Config.cmake.in viewerConfig.cmake
  INSTALL_DESTINATION "${package_dir}"
)
write_basic_package_version_file(viewerConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT viewerTargets NAMESPACE viewer:: DESTINATION "${package_dir}")
install(
  FILES "${PROJECT_BINARY_DIR}/viewerConfig.cmake" "${PROJECT_BINARY_DIR}/viewerConfigVersion.cmake"
  DESTINATION "${package_dir}"
)

# A stand-in for macOS, in C. It links and installs real Mach-O files, which cannot run here.
# This folder must be on PATH, and TARGETRY_DARWIN_LIBC must name the folder lib/zig/libc of Zig.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_VERSION 22.0)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local) # Those packages are for Linux.
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET arm64-apple-macos13)
set(CMAKE_INSTALL_NAME_TOOL "${CMAKE_CURRENT_LIST_DIR}/install_name_tool" CACHE FILEPATH "")

set(CMAKE_OSX_SYSROOT "${CMAKE_BINARY_DIR}/sdk" CACHE PATH "")
file(MAKE_DIRECTORY "${CMAKE_OSX_SYSROOT}/usr")
file(CREATE_LINK "$ENV{TARGETRY_DARWIN_LIBC}/include/any-macos-any" "${CMAKE_OSX_SYSROOT}/usr/include" SYMBOLIC)
file(CREATE_LINK "$ENV{TARGETRY_DARWIN_LIBC}/darwin" "${CMAKE_OSX_SYSROOT}/usr/lib" SYMBOLIC)

foreach(type EXE SHARED MODULE)
  set(CMAKE_${type}_LINKER_FLAGS_INIT "-Qunused-arguments -mlinker-version=609 -fuse-ld=lld")
endforeach()

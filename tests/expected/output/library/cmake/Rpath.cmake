# An RPATH tells a program where its shared libraries are. Ours start at the program's own folder, so
# an install can move, and builds in two folders give the same bytes.
set(origin "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
if(NOT DEFINED CMAKE_BUILD_RPATH_USE_ORIGIN)
  set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
endif()

if(" ${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS} " MATCHES " --?static(-pie)? ")
  # A static program must have no RPATH, and needs the archives of its packages.
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
else()
  list(APPEND CMAKE_INSTALL_RPATH "${origin}" "${origin}/${bin_to_lib}")
endif()

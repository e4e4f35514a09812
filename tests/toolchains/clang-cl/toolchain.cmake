# A stand-in for MSVC: CMake takes its MSVC branches, and the programs run under Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
set(CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local) # Those packages are for Linux.
set(CMAKE_AR /usr/bin/llvm-lib CACHE FILEPATH "")
set(CMAKE_NM /usr/bin/llvm-nm CACHE FILEPATH "")
set(CMAKE_RC_COMPILER /usr/bin/llvm-rc CACHE FILEPATH "")
set(CMAKE_LINKER "${CMAKE_CURRENT_LIST_DIR}/lld-link" CACHE FILEPATH "")

# Left to itself CMake would see MinGW's macros, so it is told what the compiler is.
foreach(language C CXX)
  set(CMAKE_${language}_COMPILER "${CMAKE_CURRENT_LIST_DIR}/clang-cl")
  set(CMAKE_${language}_COMPILER_ID_RUN ON)
  set(CMAKE_${language}_COMPILER_ID Clang)
  set(CMAKE_${language}_COMPILER_VERSION 14.0.6)
  set(CMAKE_${language}_COMPILER_FRONTEND_VARIANT MSVC)
  set(CMAKE_${language}_COMPILER_ARCHITECTURE_ID x64)
  set(CMAKE_${language}_SIMULATE_ID MSVC)
  set(CMAKE_${language}_SIMULATE_VERSION 19.30)
  set(CMAKE_${language}_EXTENSIONS_COMPUTED_DEFAULT OFF)
  set(CMAKE_${language}_CL_SHOWINCLUDES_PREFIX "Note: including file: ")
  set(CMAKE_${language}_STANDARD_LIBRARIES "" CACHE STRING "")
  set(MSVC_${language}_ARCHITECTURE_ID x64)
endforeach()
set(CMAKE_C_STANDARD_COMPUTED_DEFAULT 17)
set(CMAKE_CXX_STANDARD_COMPUTED_DEFAULT 14)

# There is no manifest tool.
foreach(type EXE SHARED MODULE)
  set(CMAKE_${type}_LINKER_FLAGS_INIT /MANIFEST:NO)
endforeach()

# Part of Resources.cmake. Chooses the quickest way to get bytes into <source> that the toolchain has:
#
#   incbin   The assembler reads each file.
#   embed    The preprocessor does, with #embed.
#   numbers  The bytes are written out as numbers, which any compiler takes, though slowly.
if(NOT ORBIT_EMBED_METHOD)
  if(CMAKE_${language}_COMPILER_ID MATCHES "^(GNU|Clang|AppleClang|IntelLLVM)$"
      AND (CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR APPLE OR WIN32))
    set(method incbin)
  else()
    include(CheckSourceCompiles)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    check_source_compiles(${language} "#ifndef __has_embed\n#error\n#endif\nint probe;" ORBIT_HAS_EMBED)
    set(method numbers)
    if(ORBIT_HAS_EMBED)
      set(method embed)
    endif()
  endif()
  set(ORBIT_EMBED_METHOD ${method} CACHE STRING "How files are embedded: incbin, embed or numbers" FORCE)
  mark_as_advanced(ORBIT_EMBED_METHOD)
endif()

if(ORBIT_EMBED_METHOD STREQUAL "incbin")
  # Link-time optimisation would put off reading the files until a program links, perhaps on another machine.
  set_property(SOURCE "${source}" PROPERTY COMPILE_OPTIONS -fno-lto)
elseif(ORBIT_EMBED_METHOD STREQUAL "embed")
  # Before C23 and C++26, #embed is an extension that compilers warn of.
  set_property(SOURCE "${source}" PROPERTY COMPILE_OPTIONS -w)
elseif(NOT ORBIT_EMBED_METHOD STREQUAL "numbers")
  message(FATAL_ERROR "Unknown ORBIT_EMBED_METHOD '${ORBIT_EMBED_METHOD}'. Choose incbin, embed or numbers.")
endif()

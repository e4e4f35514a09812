# myproject_glob_sources(<target> [<path>...])
#
# Adds every source below the current folder, apart from the given files and folders.
# The build notices a new file by itself.
function(myproject_glob_sources target)
  set(skipped ${ARGN} .git)
  file(RELATIVE_PATH build "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_BINARY_DIR}")
  list(APPEND skipped "${build}")

  # One folder at a time: a recursive glob would watch the build trees too, and never settle.
  set(queue ".")
  while(NOT queue STREQUAL "")
    list(POP_FRONT queue folder)
    cmake_path(APPEND CMAKE_CURRENT_SOURCE_DIR "${folder}" OUTPUT_VARIABLE pattern)
    cmake_path(NORMAL_PATH pattern)
    # These characters are wildcards in the name of any folder on the way, unless they are in brackets.
    string(REGEX REPLACE "([[*?])" "[\\1]" pattern "${pattern}")
    cmake_path(APPEND pattern "*")
    file(GLOB names CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${pattern}")
    list(REMOVE_ITEM names ${skipped})
    foreach(name IN LISTS names)
      set(path "${CMAKE_CURRENT_SOURCE_DIR}/${name}")
      if(IS_DIRECTORY "${path}")
        if(NOT IS_SYMLINK "${path}" AND NOT EXISTS "${path}/CMakeCache.txt")
          list(APPEND queue "${name}")
        endif()
      elseif(name MATCHES "(^|/)[^./][^/]*\\.(MYEXTENSIONS)$")
        target_sources(${target} PRIVATE "${name}")
      endif()
    endforeach()
  endwhile()
endfunction()

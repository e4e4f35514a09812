# Files that go into an object file, but that the compiler does not report to the build tool.

# myproject_recompile_on_change(<target> <file>...)
#
# Compiles the target's sources again when one of the files changes, such as a response file.
function(myproject_recompile_on_change target)
  get_property(sources TARGET ${target} PROPERTY SOURCES)
  list(FILTER sources EXCLUDE REGEX "TARGET_OBJECTS")
  # A source for some configurations only is wrapped in a generator expression.
  list(TRANSFORM sources REPLACE "^\\$<.*>:(.*)>$" "\\1")
  set_property(SOURCE ${sources} APPEND PROPERTY OBJECT_DEPENDS ${ARGN})
endfunction()

# myproject_watch_embedded_files(<target> <source>...)
#
# Compiles a Windows resource script or an assembly source again when a file that it names changes,
# such as an icon. Each word or string in it counts if there is a file of that name.
function(myproject_watch_embedded_files target)
  get_property(include_dirs TARGET ${target} PROPERTY INCLUDE_DIRECTORIES)
  list(TRANSFORM include_dirs REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1")
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH source_dir)
    set(found "${source}")
    set(unread "${source}")
    while(NOT unread STREQUAL "")
      list(POP_FRONT unread text_file)
      file(STRINGS "${text_file}" text REGEX "\\.[A-Za-z]" ENCODING UTF-8)
      if(text_file MATCHES "\\.h$")
        string(REGEX MATCHALL "include[\t ]*[\"<][^\">]+" text "${text}")
        string(REPLACE "\"" " " text "${text}")
      endif()
      string(REGEX REPLACE "\\\\+" "/" text "${text}")
      string(REGEX MATCHALL "\"[^]\";[]+\"|[^]\t \"<>,;[]+\\.[A-Za-z0-9]+" names "${text}")
      string(REPLACE "\"" "" names "${names}")
      list(REMOVE_DUPLICATES names)
      cmake_path(GET text_file PARENT_PATH own_dir)
      foreach(name IN LISTS names)
        foreach(folder IN LISTS own_dir source_dir CMAKE_CURRENT_SOURCE_DIR include_dirs)
          cmake_path(ABSOLUTE_PATH name BASE_DIRECTORY "${folder}" NORMALIZE OUTPUT_VARIABLE path)
          if(EXISTS "${path}" AND NOT IS_DIRECTORY "${path}" AND NOT path IN_LIST found)
            list(APPEND found "${path}")
            if(name MATCHES "\\.(rc2?|dlg|h|inc|asm|[sS])$")
              list(APPEND unread "${path}")
            endif()
          endif()
        endforeach()
      endforeach()
    endwhile()
    set_property(SOURCE "${source}" APPEND PROPERTY OBJECT_DEPENDS ${found})
    # An edit may name another file, and a file may go, so either makes CMake look again.
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${found})
  endforeach()
endfunction()

# myproject_sources_for_xcode(<target>)
#
# An Xcode target has one list of sources, so CMake refuses a source that only some configurations
# have. This lists such a source for all of them, and tells Xcode to leave it out of the others.
function(myproject_sources_for_xcode target)
  if(NOT XCODE)
    return()
  endif()
  get_property(sources TARGET ${target} PROPERTY SOURCES)
  set(for_some_configs "^\\$<\\$<CONFIG:([^>]*)>:(.*)>$")
  list(TRANSFORM sources REPLACE "${for_some_configs}" "\\2" OUTPUT_VARIABLE files)
  set_property(TARGET ${target} PROPERTY SOURCES ${files})

  foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES)
    set(left_out ${files})
    foreach(source file IN ZIP_LISTS sources files)
      if(NOT source MATCHES "${for_some_configs}")
        list(REMOVE_ITEM left_out "${file}")
      elseif(",${CMAKE_MATCH_1}," MATCHES ",${config},")
        list(REMOVE_ITEM left_out "${file}")
      endif()
    endforeach()
    foreach(file IN LISTS left_out)
      cmake_path(ABSOLUTE_PATH file NORMALIZE)
      # Xcode takes patterns, with spaces between them.
      string(REGEX REPLACE "[^A-Za-z0-9/._-]+" "*" pattern "${file}")
      set_property(TARGET ${target} APPEND_STRING
        PROPERTY "XCODE_ATTRIBUTE_EXCLUDED_SOURCE_FILE_NAMES[variant=${config}]" "${pattern} ")
    endforeach()
  endforeach()
endfunction()

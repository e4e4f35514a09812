# orbit_add_resources(<name> <folder> [EMBED] [INDEX] [INSTALL])
#
# Makes the library <name>, whose header <PROJECT/name.h> leads a program to the folder's files.
# Whatever links it gets the files as they are at each build.
#
#   EMBED    Compile the files in. Otherwise they are mirrored into the build tree.
#   INDEX    Name each file as an enum constant.
#   INSTALL  Install the mirrored files.
function(orbit_add_resources name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "EMBED;INDEX;INSTALL" "" "")
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  string(MAKE_C_IDENTIFIER "${PROJECT_NAME}_${name}" symbol)
  string(TOUPPER "${symbol}" macro)
  set(scripts "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/resources")
  set(out "${PROJECT_BINARY_DIR}/generated/${name}")
  set(headers "${out}/include/${PROJECT_NAME}/${name}.h")
  set(script "${CMAKE_COMMAND}" "-Dfolder=${folder}" "-Dsymbol=${symbol}" "-Dstamps=${out}/stamps")
  set(byproducts "")
  set(include_index "")

  # The sources are valid C and valid C++.
  if(CMAKE_C_COMPILER_LOADED)
    set(source "${out}/${symbol}.c")
    set(byte_order "${CMAKE_C_BYTE_ORDER}")
  else()
    set(source "${out}/${symbol}.cpp")
    set(byte_order "${CMAKE_CXX_BYTE_ORDER}")
  endif()

  if(arg_INDEX)
    set(index "${out}/include/${PROJECT_NAME}/${name}_index.h")
    set(include_index "\n#include <${PROJECT_NAME}/${name}_index.h>\n")
    set(index_command COMMAND ${script} "-Dheader=${index}" -P "${scripts}/Index.cmake")
    list(APPEND byproducts "${index}")
  else()
    set(index "")
    set(index_command "")
  endif()

  if(arg_EMBED)
    configure_file("${scripts}/embedded.h.in" "${headers}" @ONLY)
    list(APPEND script "-Dsource=${source}" "-Dbyte_order=${byte_order}" -P "${scripts}/Embed.cmake")
    list(APPEND byproducts "${source}")
  else()
    # The build tree has the layout of the install, so one binary finds its files in both.
    set(destination "${CMAKE_INSTALL_DATADIR}/${PROJECT_NAME}/${name}")
    set(relative_path "${destination}")
    if(IS_ABSOLUTE "${destination}")
      set(relative_path "share/${PROJECT_NAME}/${name}")
    endif()
    set(mirror "${CMAKE_BINARY_DIR}/${relative_path}")
    configure_file("${scripts}/mirrored.h.in" "${headers}" @ONLY)
    configure_file("${scripts}/mirrored.c.in" "${source}" @ONLY)
    list(APPEND script "-Dmirror=${mirror}" -P "${scripts}/Mirror.cmake")
    list(APPEND byproducts "${out}/stamps")
    set_property(DIRECTORY APPEND PROPERTY ADDITIONAL_CLEAN_FILES "${mirror}")
    if(arg_INSTALL)
      install(DIRECTORY "${mirror}/" DESTINATION "${destination}" USE_SOURCE_PERMISSIONS)
    endif()
  endif()

  # Runs at every build: only a look at the folder can tell that a file was added or removed.
  add_custom_target(${symbol}_files
    COMMAND ${script}
    ${index_command}
    BYPRODUCTS ${byproducts}
    COMMENT "Checking the resources in ${name}"
    VERBATIM
  )

  add_library(${name} STATIC "${source}")
  add_library(${PROJECT_NAME}::${name} ALIAS ${name})
  add_dependencies(${name} ${symbol}_files)
  target_sources(${name} PUBLIC FILE_SET HEADERS BASE_DIRS "${out}/include" FILES "${headers}" ${index})
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  set_target_properties(${name} PROPERTIES
    OUTPUT_NAME ${symbol}
    POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
  )
  set_target_properties(${name} ${symbol}_files PROPERTIES FOLDER resources)
endfunction()

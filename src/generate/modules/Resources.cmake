include("${CMAKE_CURRENT_LIST_DIR}/RunTimePath.cmake")

# myproject_add_resources(<name> <folder> [EMBED] [GENERATED] [INDEX] [INSTALL] [CODE_NAME <name>])
#
# Makes the library <name>, whose header <PROJECT/name.h> leads a program to the folder's files.
# Whatever links it gets the files as they are at each build.
#
#   EMBED      Compile the files in. Otherwise they are mirrored into the build tree.
#   GENERATED  Outputs of generators join the files, through myproject_add_generated_resources().
#   INDEX      Name each file as an enum constant.
#   INSTALL    Install the mirrored files.
#   CODE_NAME  Name the header and the functions after this, and not after the library.
function(myproject_add_resources name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "EMBED;GENERATED;INDEX;INSTALL" "CODE_NAME" "")
  if(NOT DEFINED arg_CODE_NAME)
    set(arg_CODE_NAME ${name})
  endif()
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  string(MAKE_C_IDENTIFIER "${PROJECT_NAME}_${name}" unique_name)
  set(stem "MYHEADERS/${arg_CODE_NAME}")
  string(MAKE_C_IDENTIFIER "${stem}" symbol)
  string(TOUPPER "${symbol}" macro)
  set(scripts "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/resources")
  set(out "${PROJECT_BINARY_DIR}/generated/${name}")
  set(headers "${out}/include/${stem}.h")
  set(commands "")
  set(byproducts "")
  set(index "")
  set(include_index "")

  # The sources are valid C and valid C++.
  if(CMAKE_C_COMPILER_LOADED)
    set(source "${out}/${symbol}.c")
    set(language C)
  else()
    set(source "${out}/${symbol}.cpp")
    set(language CXX)
  endif()

  if(arg_EMBED)
    set(mirror "${out}/files")
    set(stamps "${out}/files.stamps")
  else()
    # The build tree has the layout of the install, so one binary finds its files in both.
    set(destination "${CMAKE_INSTALL_DATADIR}/${PROJECT_NAME}/${name}")
    myproject_run_time_path("${destination}" relative_path)
    myproject_run_time_root(root)
    set(mirror "${root}/${relative_path}")
    set(stamps "${out}/stamps")
  endif()

  if(arg_GENERATED OR NOT arg_EMBED)
    set(refresh "${CMAKE_COMMAND}" "-Dfolder=${folder}" "-Dmirror=${mirror}" "-Dstamps=${stamps}")
    if(arg_GENERATED)
      file(WRITE "${out}/outputs" "")
      list(APPEND refresh "-Dgenerated=${out}/outputs" "-Dgenerators_dir=${PROJECT_BINARY_DIR}/generated")
      # Only the mirror has all the files, so the other scripts read that.
      set(folder "${mirror}")
    endif()
    list(APPEND refresh -P "${scripts}/Mirror.cmake")
    list(APPEND commands COMMAND ${refresh})
    list(APPEND byproducts "${stamps}")
    set_property(DIRECTORY APPEND PROPERTY ADDITIONAL_CLEAN_FILES "${mirror}")
  endif()

  set(script "${CMAKE_COMMAND}" "-Dfolder=${folder}" "-Dsymbol=${symbol}")
  if(arg_INDEX)
    set(index "${out}/include/${stem}_index.h")
    set(include_index "\n#include <${stem}_index.h>\n")
    list(APPEND commands COMMAND ${script} "-Dheader=${index}" -P "${scripts}/Index.cmake")
    list(APPEND byproducts "${index}")
  endif()

  if(arg_EMBED)
    configure_file("${scripts}/embedded.h.in" "${headers}" @ONLY)
    include("${scripts}/EmbedMethod.cmake")
    list(APPEND script "-Dstamps=${out}/stamps" "-Dsource=${source}" "-Dbyte_order=${CMAKE_${language}_BYTE_ORDER}"
      "-Dmethod=${MYPROJECT_EMBED_METHOD}")
    list(APPEND commands COMMAND ${script} -P "${scripts}/Embed.cmake")
    list(APPEND byproducts "${source}")
  else()
    configure_file("${scripts}/mirrored.h.in" "${headers}" @ONLY)
    configure_file("${scripts}/mirrored.c.in" "${source}" @ONLY)
  endif()

  if(arg_INSTALL AND MYPROJECT_INSTALL)
    # A test may have overwritten a copy since the last build, so the install restores them first.
    list(JOIN refresh "]==] [==[" words)
    install(CODE "execute_process(COMMAND [==[${words}]==] COMMAND_ERROR_IS_FATAL ANY)" COMPONENT myproject_Runtime)
    install(DIRECTORY "${mirror}/" DESTINATION "${destination}" USE_SOURCE_PERMISSIONS COMPONENT myproject_Runtime)
  endif()

  # Runs at every build: only a look at the folder can tell that a file was added or removed.
  add_custom_target(${unique_name}_files
    ${commands}
    BYPRODUCTS ${byproducts}
    COMMENT "Checking the resources in ${name}"
    VERBATIM
  )

  add_library(${name} STATIC "${source}")
  add_library(${PROJECT_NAME}::${name} ALIAS ${name})
  add_dependencies(${name} ${unique_name}_files)
  target_sources(${name} PUBLIC FILE_SET HEADERS BASE_DIRS "${out}/include" FILES "${headers}" ${index})
  if(CMAKE_C_STANDARD EQUAL 90) # This helper needs C99.
    set_property(TARGET ${name} PROPERTY C_STANDARD 99)
  endif()
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  set_target_properties(${name} PROPERTIES
    OUTPUT_NAME ${unique_name}
    POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
  )
  set_target_properties(${name} ${unique_name}_files PROPERTIES FOLDER resources)
endfunction()

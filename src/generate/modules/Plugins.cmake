include("${CMAKE_CURRENT_LIST_DIR}/RunTimePath.cmake")

# The build tree has the layout of the install, so one binary finds its plugins in both.
set(MYPROJECT_PLUGIN_DESTINATION "${CMAKE_INSTALL_LIBDIR}/${PROJECT_NAME}/plugins")
myproject_run_time_path("${MYPROJECT_PLUGIN_DESTINATION}" MYPROJECT_PLUGIN_FOLDER)

# The library behind <PROJECT/plugin_loader.h>.
block()
  set(out "${PROJECT_BINARY_DIR}/generated/myproject_plugin_loader")
  if(CMAKE_C_COMPILER_LOADED)
    set(source "${out}/plugin_loader.c")
  else()
    set(source "${out}/plugin_loader.cpp")
  endif()
  set(header_name "MYHEADERS/plugin_loader.h")
  configure_file("${CMAKE_CURRENT_LIST_DIR}/plugins/plugin_loader.h" "${out}/include/${header_name}" COPYONLY)
  configure_file("${CMAKE_CURRENT_LIST_DIR}/plugins/plugin_loader.c.in" "${source}" @ONLY)

  add_library(myproject_plugin_loader STATIC EXCLUDE_FROM_ALL "${source}")
  target_include_directories(myproject_plugin_loader PUBLIC "${out}/include" PRIVATE "${CMAKE_CURRENT_LIST_DIR}")
  target_compile_definitions(myproject_plugin_loader PRIVATE "BUILD_CONFIG=\"$<CONFIG>\"")
  target_link_libraries(myproject_plugin_loader PRIVATE ${CMAKE_DL_LIBS})
  if(CMAKE_C_STANDARD EQUAL 90) # This helper needs C99.
    set_property(TARGET myproject_plugin_loader PROPERTY C_STANDARD 99)
  endif()
  set_target_properties(myproject_plugin_loader PROPERTIES FOLDER plugins)
endblock()

# Puts a plugin where the loader looks for it.
function(myproject_place_plugin target)
  myproject_run_time_root(root)
  set_target_properties(${target} PROPERTIES
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY "${root}/${MYPROJECT_PLUGIN_FOLDER}"
  )
  # A program asks for a plugin by one name, so CMAKE_DEBUG_POSTFIX and its kin must not apply.
  foreach(config IN LISTS CMAKE_BUILD_TYPE CMAKE_CONFIGURATION_TYPES)
    string(TOUPPER "${config}" config)
    set_property(TARGET ${target} PROPERTY ${config}_POSTFIX)
  endforeach()
  # The project's shared libraries are installed two folders above the plugins.
  if(APPLE)
    set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "@loader_path/../..")
  else()
    set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "$ORIGIN/../..")
  endif()
endfunction()

# Lets plugins link a program, and call what it marks with the macro in <PROJECT/target_export.h>.
# generate_export_header() takes libraries only. CODE_NAME takes the target's place in the header and the macro.
function(myproject_export_to_plugins target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CODE_NAME" "")
  if(NOT DEFINED arg_CODE_NAME)
    set(arg_CODE_NAME ${target})
  endif()
  set(stem "MYHEADERS/${arg_CODE_NAME}")
  string(MAKE_C_IDENTIFIER "${stem}" macro)
  string(TOUPPER "${macro}" macro)
  set(out "${PROJECT_BINARY_DIR}/generated/${target}/include")
  configure_file(
    "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugins/host_export.h.in"
    "${out}/${stem}_export.h"
    @ONLY
  )
  target_include_directories(${target} PUBLIC "${out}")
  set_target_properties(${target} PROPERTIES ENABLE_EXPORTS ON DEFINE_SYMBOL ${macro}_BUILDING)
  if(MINGW)
    # Without a single export there would be no import library for the plugins to link.
    target_link_options(${target} PRIVATE LINKER:--export-all-symbols)
  endif()
endfunction()

# A plugin that links its host is built after it, so building the host alone leaves it stale.
# Add the plugins to run_<host>, which builds them and starts the host.
# In an IDE the debugger starts it instead.
function(myproject_add_run_target host)
  if(CMAKE_GENERATOR MATCHES "Visual Studio|Xcode")
    add_custom_target(run_${host})
  else()
    add_custom_target(run_${host} COMMAND ${host} WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" USES_TERMINAL VERBATIM)
  endif()
  add_dependencies(run_${host} ${host})
  set_target_properties(run_${host} PROPERTIES
    VS_DEBUGGER_COMMAND "$<TARGET_FILE:${host}>"
    VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:${host}>"
    XCODE_GENERATE_SCHEME ON
    XCODE_SCHEME_EXECUTABLE "$<TARGET_FILE:${host}>"
  )
endfunction()

# Windows has no RPATH: a DLL must lie beside the program that needs it.

# Find modules and pkg-config name an import library, but not its DLL, which lies near it.
function(myproject_dll_folders result)
  set(folders "")
  get_property(packages DIRECTORY "${PROJECT_SOURCE_DIR}" PROPERTY IMPORTED_TARGETS)
  foreach(package IN LISTS packages)
    foreach(property IMPORTED_LOCATION IMPORTED_LOCATION_RELEASE INTERFACE_LINK_LIBRARIES)
      get_property(files TARGET ${package} PROPERTY ${property})
      list(FILTER files INCLUDE REGEX "^(/|.:).*\\.(a|lib|dll)$")
      foreach(file IN LISTS files)
        cmake_path(GET file PARENT_PATH folder)
        list(APPEND folders "${folder}" "${folder}/../bin")
      endforeach()
    endforeach()
  endforeach()
  list(REMOVE_DUPLICATES folders)
  set(${result} "${folders}" PARENT_SCOPE)
endfunction()

# myproject_bundle_dlls(<target> [INSTALL])
#
# Copies the DLLs of outside packages to where the programs are.
function(myproject_bundle_dlls target)
  get_target_property(type ${target} TYPE)
  if(NOT WIN32 OR type STREQUAL "STATIC_LIBRARY")
    return()
  endif()
  set(folder "$<TARGET_FILE_DIR:${target}>")
  if(type STREQUAL "MODULE_LIBRARY")
    get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    set(folder "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}$<$<BOOL:${multi_config}>:/$<CONFIG>>")
  endif()
  myproject_dll_folders(search)
  set(record "${CMAKE_CURRENT_BINARY_DIR}/${target}-$<CONFIG>.dlls")
  add_custom_command(TARGET ${target} POST_BUILD
    COMMAND "${CMAKE_COMMAND}" "-Dbinary=$<TARGET_FILE:${target}>" "-Ddlls=$<TARGET_RUNTIME_DLLS:${target}>"
      "-Dsearch=${search}" "-Dobjdump=${CMAKE_OBJDUMP}" "-Dfolder=${folder}" "-Drecord=${record}"
      -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/windows/CopyDlls.cmake"
    VERBATIM
  )
  if("INSTALL" IN_LIST ARGN AND MYPROJECT_INSTALL)
    set(destination "\${CMAKE_INSTALL_PREFIX}")
    cmake_path(APPEND destination "${CMAKE_INSTALL_BINDIR}")
    install(CODE "file(READ \"${record}\" dlls)\nfile(INSTALL FILES \${dlls} DESTINATION \"${destination}\")"
      COMPONENT myproject_Runtime)
  endif()
endfunction()

set(out "${PROJECT_BINARY_DIR}/generated/tables")
file(MAKE_DIRECTORY "${out}")
# This sets tool to the command that starts the program, and tool_file to its file.
orbit_use_tool(tablegen REQUIRED)
set(outputs "${out}/tables.h")
add_custom_command(
  OUTPUT ${outputs}
  COMMAND ${tool} "${CMAKE_CURRENT_SOURCE_DIR}/gravity.txt" "${out}/tables.h"
  COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs}
  DEPENDS "${tool_file}" "${CMAKE_CURRENT_SOURCE_DIR}/gravity.txt"
  WORKING_DIRECTORY "${out}"
  COMMENT "Generating tables"
  VERBATIM
)

add_library(tables INTERFACE ${outputs})
add_library(orbit::tables ALIAS tables)
target_include_directories(tables SYSTEM INTERFACE "$<BUILD_INTERFACE:${out}>")
set_target_properties(tables PROPERTIES FOLDER generators)

set(out "${PROJECT_BINARY_DIR}/generated/demo")
file(MAKE_DIRECTORY "${out}")
# This sets tool to the command that starts the program, and tool_file to its file.
orbit_use_tool(game)
add_custom_target(demo
  COMMAND ${tool} --demo
  WORKING_DIRECTORY "${out}"
  USES_TERMINAL
  VERBATIM
)
set_target_properties(demo PROPERTIES FOLDER steps)
add_dependencies(demo asteroids)

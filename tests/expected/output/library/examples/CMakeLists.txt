add_executable(example)

target_sources(example
  PRIVATE
    src/main.cpp
)

target_link_libraries(example PRIVATE geometry::shapes)

set_target_properties(example PROPERTIES VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:example>")
geometry_ide_layout(example "")

add_executable(shapes_test)

target_sources(shapes_test
  PRIVATE
    src/shapes_test.cpp
)

target_link_libraries(shapes_test PRIVATE geometry::shapes)

set_target_properties(shapes_test PROPERTIES
  VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:shapes_test>"
)
geometry_ide_layout(shapes_test tests)

target_compile_definitions(shapes_test
  PRIVATE "GEOMETRY_SOURCE_DIR=\"${CMAKE_CURRENT_SOURCE_DIR}\""
)
add_test(NAME shapes_test COMMAND shapes_test)

add_executable(hello)

target_sources(hello
  PRIVATE
    src/main.cpp
)

set_target_properties(hello PROPERTIES VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:hello>")
hello_ide_layout(hello apps)
install(TARGETS hello)

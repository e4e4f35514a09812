add_executable(tablegen)

target_sources(tablegen
  PRIVATE
    src/main.c
)

set_target_properties(tablegen PROPERTIES
  VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:tablegen>"
)
orbit_bundle_dlls(tablegen)
orbit_ide_layout(tablegen apps)

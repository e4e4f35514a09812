add_executable(view)

target_sources(view
  PRIVATE
    src/main.c
)

target_link_libraries(view PRIVATE viewer::image)

if(VIEWER_WITH_JSON)
  target_compile_definitions(view PRIVATE VIEWER_WITH_CJSON)
  target_link_libraries(view PRIVATE cjson)
endif()

if(LINUX)
  target_compile_definitions(view PRIVATE VIEWER_WITH_CODEC)
  target_link_libraries(view PRIVATE viewer::codec)
endif()

set_target_properties(view PROPERTIES VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:view>")
viewer_bundle_dlls(view INSTALL)
viewer_ide_layout(view apps)
if(VIEWER_INSTALL)
  install(TARGETS view COMPONENT viewer_Runtime)
endif()

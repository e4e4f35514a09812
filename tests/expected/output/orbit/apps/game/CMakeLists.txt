add_executable(game)

target_sources(game
  PRIVATE
    src/main.cpp
    include/orbit/game.h
)

target_compile_definitions(game PRIVATE "$<$<CONFIG:Release>:CRASH_REPORTS>")

target_link_libraries(game PRIVATE orbit::assets orbit::engine orbit_plugin_loader)

if(ORBIT_FLAVOR STREQUAL "dev")
  target_compile_definitions(game PRIVATE "SERVER=\"localhost\"")
endif()

if(ORBIT_FLAVOR STREQUAL "qa")
  target_compile_definitions(game PRIVATE "SERVER=\"qa.example.com\"")
endif()

if(ORBIT_FLAVOR STREQUAL "live")
  target_compile_definitions(game PRIVATE "SERVER=\"play.example.com\"")
endif()

target_include_directories(game PUBLIC include)
orbit_export_to_plugins(game)
orbit_add_run_target(game)
add_dependencies(run_game asteroids)

set_target_properties(game PROPERTIES VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:game>")
orbit_bundle_dlls(game INSTALL)
orbit_ide_layout(game apps)
if(ORBIT_INSTALL)
  install(TARGETS game COMPONENT orbit_Runtime)
endif()

# Build game_pgo for a program that is optimised for this training run.
set(out "${PROJECT_BINARY_DIR}/generated/game")
file(MAKE_DIRECTORY "${out}")
set(tool ${CMAKE_CROSSCOMPILING_EMULATOR} "$<TARGET_FILE:game>")
add_custom_target(game_train
  COMMAND ${tool} --demo
  WORKING_DIRECTORY "${out}"
  USES_TERMINAL
  VERBATIM
)
add_dependencies(game_train asteroids)
orbit_add_pgo(game)

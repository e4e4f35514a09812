add_executable(engine_test)

target_sources(engine_test
  PRIVATE
    src/engine_test.cpp
)

target_link_libraries(engine_test PRIVATE orbit::engine orbit::scenes GTest::gmock_main)

set_target_properties(engine_test PROPERTIES
  VS_DEBUGGER_WORKING_DIRECTORY "$<TARGET_FILE_DIR:engine_test>"
)
orbit_bundle_dlls(engine_test)
orbit_ide_layout(engine_test tests)

target_compile_definitions(engine_test PRIVATE "ORBIT_SOURCE_DIR=\"${CMAKE_CURRENT_SOURCE_DIR}\"")
gtest_discover_tests(engine_test
  TEST_PREFIX "engine_test."
  DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
)

# Takes an installed GoogleTest if there is one, and otherwise fetches it.
include(FetchContent)
FetchContent_Declare(googletest
  GIT_REPOSITORY https://github.com/google/googletest.git
  GIT_TAG 52eb8108c5bdec04579160ae17225d66034bd723 # v1.17.0
  FIND_PACKAGE_ARGS NAMES GTest
)
block()
  set(BUILD_SHARED_LIBS OFF)
  set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # So that its option() calls respect the next two.
  set(INSTALL_GTEST OFF)
  set(gtest_force_shared_crt ON)
  FetchContent_MakeAvailable(googletest)
endblock()
# Some systems package GoogleTest without gMock. A test that mocks nothing builds there too.
if(NOT TARGET GTest::gmock_main)
  add_library(GTest::gmock_main INTERFACE IMPORTED)
  target_link_libraries(GTest::gmock_main INTERFACE GTest::gtest_main)
endif()
include(GoogleTest)

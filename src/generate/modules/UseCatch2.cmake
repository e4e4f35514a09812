# Takes an installed Catch2 if there is one, and otherwise fetches it.
include(FetchContent)
FetchContent_Declare(Catch2
  GIT_REPOSITORY https://github.com/catchorg/Catch2.git
  GIT_TAG fa43b77429ba76c462b1898d6cd2f2d7a9416b14 # v3.7.1
  FIND_PACKAGE_ARGS CONFIG
)
block(PROPAGATE catch2_SOURCE_DIR)
  set(BUILD_SHARED_LIBS OFF)
  set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
  FetchContent_MakeAvailable(Catch2)
endblock()
if(catch2_SOURCE_DIR)
  set_target_properties(Catch2 Catch2WithMain PROPERTIES SYSTEM ON)
  include("${catch2_SOURCE_DIR}/extras/Catch.cmake")
else()
  include("${Catch2_DIR}/Catch.cmake")
endif()

# macOS runs only signed programs, and Xcode signs last. So the cases are listed when CTest runs.
if(XCODE AND NOT DEFINED CMAKE_CATCH_DISCOVER_TESTS_DISCOVERY_MODE)
  set(CMAKE_CATCH_DISCOVER_TESTS_DISCOVERY_MODE PRE_TEST)
endif()

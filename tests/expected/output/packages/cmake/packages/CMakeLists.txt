# viewer_add_package() adds each package through this folder. CTest stops at a folder that has
# testing off, so it never finds the package's tests.
set(CMAKE_TESTING_ENABLED OFF)
set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)

# A package that was written for an older CMake obeys our variables too.
set(CMAKE_POLICY_DEFAULT_CMP0069 NEW) # Link-time optimisation.
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # option()
set(CMAKE_POLICY_DEFAULT_CMP0126 NEW) # set(CACHE)
set(CMAKE_POLICY_VERSION_MINIMUM 3.5) # CMake 4 would refuse an older one.

set(viewer_build_type "$CACHE{CMAKE_BUILD_TYPE}")
if(DEFINED viewer_package_FETCH)
  FetchContent_MakeAvailable(${viewer_package_FETCH})
else()
  add_subdirectory("${viewer_package_FOLDER}" build)
endif()

# Some packages write a build type into the cache, which would change the whole build.
if(DEFINED CACHE{CMAKE_BUILD_TYPE})
  set_property(CACHE CMAKE_BUILD_TYPE PROPERTY VALUE "${viewer_build_type}")
endif()

add_library(math INTERFACE)
add_library(orbit::math ALIAS math)

target_sources(math
  INTERFACE FILE_SET HEADERS BASE_DIRS include FILES
    include/orbit/math.hpp
)

target_compile_features(math INTERFACE cxx_std_${CMAKE_CXX_STANDARD})

if(ORBIT_INSTALL)
  install(TARGETS math EXPORT orbitTargets
    COMPONENT orbit_Development
    FILE_SET HEADERS
  )
endif()

add_library(vectors INTERFACE)
add_library(geometry::vectors ALIAS vectors)

target_sources(vectors
  INTERFACE FILE_SET HEADERS BASE_DIRS include FILES
    include/geometry/vectors.hpp
)

target_compile_features(vectors INTERFACE cxx_std_${CMAKE_CXX_STANDARD})

if(GEOMETRY_INSTALL)
  install(TARGETS vectors EXPORT geometryTargets
    COMPONENT geometry_Development
    FILE_SET HEADERS
  )
endif()

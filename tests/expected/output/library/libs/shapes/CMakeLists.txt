# Follows BUILD_SHARED_LIBS.
add_library(shapes)
add_library(geometry::shapes ALIAS shapes)

set(generated "${PROJECT_BINARY_DIR}/generated/shapes")
generate_export_header(shapes BASE_NAME geometry_shapes
  EXPORT_FILE_NAME "${generated}/geometry/shapes_export.h"
)
target_sources(shapes
  PRIVATE
    src/shapes.cpp
  PUBLIC FILE_SET HEADERS BASE_DIRS include "${generated}" FILES
    include/geometry/shapes.hpp
    "${generated}/geometry/shapes_export.h"
)

target_compile_features(shapes PUBLIC cxx_std_${CMAKE_CXX_STANDARD})

target_link_libraries(shapes PUBLIC geometry::vectors)

set_target_properties(shapes PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden
  POSITION_INDEPENDENT_CODE ON
)
geometry_ide_layout(shapes libs)
if(GEOMETRY_INSTALL)
  install(TARGETS shapes EXPORT geometryTargets
    COMPONENT geometry_Development
    RUNTIME COMPONENT geometry_Runtime
    LIBRARY COMPONENT geometry_Runtime NAMELINK_COMPONENT geometry_Development
    FILE_SET HEADERS
  )
endif()

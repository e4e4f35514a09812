add_library(image)
add_library(viewer::image ALIAS image)

set(generated "${PROJECT_BINARY_DIR}/generated/image")
generate_export_header(image BASE_NAME viewer_image
  EXPORT_FILE_NAME "${generated}/viewer/image_export.h"
)
target_sources(image
  PRIVATE
    src/image.c
  PUBLIC FILE_SET HEADERS BASE_DIRS include "${generated}" FILES
    include/viewer/image.h
    "${generated}/viewer/image_export.h"
)

target_compile_features(image PUBLIC c_std_${CMAKE_C_STANDARD})

target_link_libraries(image
  PUBLIC viewer::config PkgConfig::libpng
  PRIVATE ZLIB::ZLIB
)

set_target_properties(image PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 0.${PROJECT_VERSION_MINOR}
  C_VISIBILITY_PRESET hidden
  POSITION_INDEPENDENT_CODE ON
)
viewer_bundle_dlls(image INSTALL)
viewer_ide_layout(image libs)
if(VIEWER_INSTALL)
  install(TARGETS image EXPORT viewerTargets
    COMPONENT viewer_Development
    RUNTIME COMPONENT viewer_Runtime
    LIBRARY COMPONENT viewer_Runtime NAMELINK_COMPONENT viewer_Development
    FILE_SET HEADERS
  )
endif()

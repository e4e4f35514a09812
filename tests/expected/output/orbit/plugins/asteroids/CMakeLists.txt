add_library(asteroids MODULE)

set(generated "${PROJECT_BINARY_DIR}/generated/asteroids")
generate_export_header(asteroids BASE_NAME orbit_asteroids
  EXPORT_FILE_NAME "${generated}/orbit/asteroids_export.h"
)
target_sources(asteroids
  PRIVATE
    src/asteroids.cpp
  PRIVATE FILE_SET HEADERS BASE_DIRS "${generated}" FILES
    "${generated}/orbit/asteroids_export.h"
)

target_link_libraries(asteroids PRIVATE game)

orbit_place_plugin(asteroids)

orbit_bundle_dlls(asteroids INSTALL)
orbit_ide_layout(asteroids plugins)
if(ORBIT_INSTALL)
  install(TARGETS asteroids
    COMPONENT orbit_Runtime
    LIBRARY DESTINATION "${ORBIT_PLUGIN_DESTINATION}"
  )
endif()

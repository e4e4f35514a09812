# Scene graph and renderer.
add_library(engine SHARED)
add_library(orbit::engine ALIAS engine)

set(generated "${PROJECT_BINARY_DIR}/generated/engine")
generate_export_header(engine BASE_NAME orbit_engine
  EXPORT_FILE_NAME "${generated}/orbit/engine_export.h"
)
target_sources(engine
  PRIVATE
    src/engine.cpp
  PUBLIC FILE_SET HEADERS BASE_DIRS include "${generated}" FILES
    include/orbit/engine.hpp
    "${generated}/orbit/engine_export.h"
)

target_compile_features(engine PUBLIC cxx_std_${CMAKE_CXX_STANDARD})

target_link_libraries(engine
  PUBLIC orbit::math
  PRIVATE
    orbit::platform
    orbit::shaders
    "$<BUILD_INTERFACE:orbit::tables>"
    Threads::Threads
    orbit::tiny-noise
)

set_target_properties(engine PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  C_VISIBILITY_PRESET hidden
  CXX_VISIBILITY_PRESET hidden
)
orbit_bundle_dlls(engine INSTALL)
orbit_ide_layout(engine libs)
if(ORBIT_INSTALL)
  install(TARGETS engine EXPORT orbitTargets
    COMPONENT orbit_Development
    RUNTIME COMPONENT orbit_Runtime
    LIBRARY COMPONENT orbit_Runtime NAMELINK_COMPONENT orbit_Development
    FILE_SET HEADERS
  )
endif()

add_library(platform OBJECT)
add_library(orbit::platform ALIAS platform)

target_sources(platform
  PRIVATE
    src/platform.cpp
  PUBLIC FILE_SET HEADERS BASE_DIRS include FILES
    include/orbit/platform.hpp
)

target_compile_features(platform PUBLIC cxx_std_${CMAKE_CXX_STANDARD})

if(WIN32)
  target_sources(platform PRIVATE src/win32.cpp)
endif()

if(LINUX OR APPLE)
  target_sources(platform PRIVATE src/posix.cpp)
endif()

set_target_properties(platform PROPERTIES POSITION_INDEPENDENT_CODE ON)
orbit_ide_layout(platform libs)
if(ORBIT_INSTALL)
  # A project that has only C turned on would link this without the C++ runtime.
  set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER cxx_runtime INCLUDE REGEX "c[+][+]|^m$")
  target_link_libraries(platform
    INTERFACE "$<INSTALL_INTERFACE:$<$<LINK_LANGUAGE:C>:${cxx_runtime}>>"
  )
  install(TARGETS platform EXPORT orbitTargets
    COMPONENT orbit_Development
    FILE_SET HEADERS
    OBJECTS DESTINATION "${CMAKE_INSTALL_LIBDIR}/orbit"
  )
endif()

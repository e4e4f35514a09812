# `cpack` makes an archive, `cpack -G DEB` a Debian package, and the target package_source a source archive.
set(CPACK_GENERATOR TGZ)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/cpack/Generators.cmake")
if(EXISTS "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_ORBIT_LICENSE_FILE "${CPACK_RESOURCE_FILE_LICENSE}")
endif()
set(CPACK_RPM_PACKAGE_LICENSE ${CPACK_ORBIT_LICENSE})
if(NOT DEFINED CPACK_PACKAGE_CONTACT)
  set(CPACK_PACKAGE_CONTACT "The developers of ${PROJECT_NAME}")
endif()

# A source archive leaves the build folders out. The list holds regular expressions, so each
# character of a path that might have a meaning there is replaced by a full stop.
string(REGEX REPLACE "[^A-Za-z0-9/;]" "." builds "${PROJECT_BINARY_DIR}/;${PROJECT_SOURCE_DIR}/build/")
set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" ${builds})

include(CPack)

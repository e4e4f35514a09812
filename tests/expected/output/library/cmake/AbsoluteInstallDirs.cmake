# Nix and others pass absolute install folders. In the package's files, CMake puts the install prefix
# in front of some of those, such as a header set's, so the install takes it out again.
if(IS_ABSOLUTE "${CMAKE_INSTALL_INCLUDEDIR}" OR IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  install(CODE [[
    foreach(file IN LISTS CMAKE_INSTALL_MANIFEST_FILES)
      if(file MATCHES "/cmake/[^/]+/[^/]+(Config|Targets)[^/]*[.]cmake$")
        file(READ "$ENV{DESTDIR}${file}" text)
        string(REPLACE "\${_IMPORT_PREFIX}//" "/" text "${text}")
        file(WRITE "$ENV{DESTDIR}${file}" "${text}")
      endif()
    endforeach()
  ]] COMPONENT ${PROJECT_NAME}_Development)
endif()

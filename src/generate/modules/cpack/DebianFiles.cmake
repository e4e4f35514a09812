# Adds the copyright file and the changelog that every Debian package must have, before it is packed.
set(docs "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share/doc/${CPACK_DEBIAN_PACKAGE_NAME}")

if(NOT EXISTS "${docs}/copyright")
  # Debian keeps one copy of the common licences, and a package refers to that.
  string(REGEX REPLACE "^(L?GPL-[0-9](\\.1)?)(\\.0)?-.*" "\\1" common "${CPACK_MYPROJECT_LICENSE}")
  set(terms "")
  if(common MATCHES "^(L?GPL-.*|Apache-2.0|CC0-1.0|MPL-2.0)$")
    set(terms "License: ${CPACK_MYPROJECT_LICENSE}\nIts text is in /usr/share/common-licenses/${common}.\n")
  elseif(CPACK_MYPROJECT_LICENSE_FILE)
    file(READ "${CPACK_MYPROJECT_LICENSE_FILE}" terms)
  endif()
  string(TIMESTAMP year "%Y" UTC)
  file(WRITE "${docs}/copyright" "Copyright ${year} ${CPACK_DEBIAN_PACKAGE_MAINTAINER}\n\n${terms}")
endif()

if(NOT EXISTS "${docs}/changelog.gz")
  string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
  file(WRITE "${docs}/changelog"
    "${CPACK_DEBIAN_PACKAGE_NAME} (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
    "  * Version ${CPACK_PACKAGE_VERSION}.\n\n -- ${CPACK_DEBIAN_PACKAGE_MAINTAINER}  ${date}\n")
  execute_process(COMMAND gzip -9n "${docs}/changelog" COMMAND_ERROR_IS_FATAL ANY)
endif()

# A package with shared libraries has the loader's cache renewed.
file(GLOB_RECURSE libraries "${CPACK_TEMPORARY_DIRECTORY}/lib*.so.*")
if(libraries)
  file(WRITE "${CPACK_TOPLEVEL_DIRECTORY}/triggers" "activate-noawait ldconfig\n")
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CPACK_TOPLEVEL_DIRECTORY}/triggers")
endif()

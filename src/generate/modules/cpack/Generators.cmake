# CPack reads this once for each kind of package. These settings follow the Debian Policy Manual.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

function(myproject_default variable value)
  if(NOT DEFINED ${variable})
    set(${variable} "${value}" PARENT_SCOPE)
  endif()
endfunction()

# A name has two or more lower-case letters, digits and . + -, and starts with a letter or a digit.
string(TOLOWER "${CPACK_PACKAGE_NAME}" name)
string(REGEX REPLACE "[^a-z0-9.+]+" "-" name "${name}")
string(REGEX REPLACE "^[.+-]+" "" name "${name}")
string(REGEX REPLACE "^(.?)$" "project-\\1" name "${name}")
myproject_default(CPACK_DEBIAN_PACKAGE_NAME "${name}")
myproject_default(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
myproject_default(CPACK_DEBIAN_PACKAGE_MAINTAINER "${CPACK_PACKAGE_CONTACT}")
myproject_default(CPACK_DEBIAN_PACKAGE_DESCRIPTION "This package holds ${CPACK_PACKAGE_NAME} ${CPACK_PACKAGE_VERSION}.")
myproject_default(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
myproject_default(CPACK_STRIP_FILES ON)

# Where Debian's tools are at hand, they work out what the package depends on.
find_program(shlibdeps dpkg-shlibdeps)
if(shlibdeps)
  myproject_default(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  myproject_default(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
endif()
list(APPEND CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebianFiles.cmake")

# Runs during the install. Takes the files below <folder> that match <regex> to <destination>.
cmake_policy(VERSION 3.25)
include("${CMAKE_CURRENT_LIST_DIR}/Listing.cmake")

string(REGEX REPLACE "/$" "" folder "${folder}")
if(NOT IS_ABSOLUTE "${destination}")
  set(destination "${CMAKE_INSTALL_PREFIX}/${destination}")
endif()
list_folder("${folder}" names)
list(FILTER names EXCLUDE REGEX "(^|/)\\.(git/|targetry/|gitkeep$)")

# The folder may be the project's root, with build trees in it.
set(caches "${names}")
list(FILTER caches INCLUDE REGEX "/CMakeCache\\.txt$")
foreach(cache IN LISTS caches)
  cmake_path(GET cache PARENT_PATH tree)
  string(REGEX REPLACE "[^A-Za-z0-9/]" "." tree "${tree}")
  list(FILTER names EXCLUDE REGEX "^${tree}/")
endforeach()

foreach(name IN LISTS names)
  decode("${name}" name)
  if(name MATCHES "${regex}" AND NOT IS_DIRECTORY "${folder}/${name}")
    get_filename_component(parent "${destination}/${name}" DIRECTORY)
    file(INSTALL "${folder}/${name}" DESTINATION "${parent}" USE_SOURCE_PERMISSIONS)
  endif()
endforeach()

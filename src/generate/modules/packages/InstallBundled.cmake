# Runs during the install, after the package's own rules. myproject_export_package() sets its variables.
cmake_policy(VERSION 3.25)

string(TOLOWER "${package}" lower_case)
foreach(file IN LISTS CMAKE_INSTALL_MANIFEST_FILES)
  cmake_path(GET file FILENAME file)
  if(file STREQUAL "${package}Config.cmake" OR file STREQUAL "${lower_case}-config.cmake")
    return()
  endif()
endforeach()

file(INSTALL "${script_file}" DESTINATION "${script_dir}")
if(archives)
  file(INSTALL ${archives} DESTINATION "${archive_dir}")
endif()
if(header_folders)
  file(INSTALL DESTINATION "${header_dir}" TYPE DIRECTORY FILES "")
endif()
list(REMOVE_DUPLICATES header_folders)
foreach(folder IN LISTS header_folders)
  # A folder outside these roots belongs to the system.
  foreach(root IN LISTS roots)
    cmake_path(IS_PREFIX root "${folder}" NORMALIZE inside)
    if(inside AND IS_DIRECTORY "${folder}")
      # Some C++ headers have no extension, as Eigen/Core.
      file(INSTALL "${folder}/" DESTINATION "${header_dir}" FILES_MATCHING
        REGEX "(\\.(h|hh|hpp|hxx|def|inc|inl|ipp|tcc|tpp)|/[A-Z][A-Za-z]*)$"
        REGEX "/(\\.[^/]+|CMakeFiles|Makefile)$" EXCLUDE
      )
      break()
    endif()
  endforeach()
endforeach()

# myproject_install_matching(<folder> <destination> <regular expression>...)
#
# Installs the files whose path below the folder matches one of the expressions. Unlike
# install(DIRECTORY FILES_MATCHING), it leaves no empty folders and stays out of build trees.
function(myproject_install_matching folder destination)
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  list(JOIN ARGN "|" regex)
  if(regex AND MYPROJECT_INSTALL)
    install(CODE "
      set(folder [==[${folder}]==])
      set(destination [==[${destination}]==])
      set(regex [==[${regex}]==])
      include([==[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/resources/InstallFiles.cmake]==])"
      COMPONENT myproject_Runtime
    )
  endif()
endfunction()

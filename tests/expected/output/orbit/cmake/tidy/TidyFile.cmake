# Runs clang-tidy on <source>. If it passes, writes <stamp>, and beside it the headers that were read.
cmake_minimum_required(VERSION 3.25)

cmake_path(GET stamp PARENT_PATH folder)
file(MAKE_DIRECTORY "${folder}")
file(REMOVE "${stamp}")

# clang-tidy drops -MD and its kin, so these go straight to the compiler's front end.
set(arguments -Xclang -dependency-file -Xclang "${stamp}.d" -Wp,-MT,stamp -Wno-unknown-warning-option)
list(TRANSFORM arguments PREPEND --extra-arg=)
execute_process(COMMAND "${clang_tidy}" --quiet -p "${build}" ${arguments} "${source}" RESULT_VARIABLE failed)

if(EXISTS "${stamp}.d")
  file(READ "${stamp}.d" headers)
  string(SUBSTRING "${headers}" 5 -1 headers)
  string(REPLACE " " "\\ " rule "${stamp}")
  file(WRITE "${stamp}.d" "${rule}${headers}")
endif()
if(failed)
  message(FATAL_ERROR "clang-tidy found problems in ${source}")
endif()
file(TOUCH "${stamp}")

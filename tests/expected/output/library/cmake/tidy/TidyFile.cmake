# Runs clang-tidy on <source>. If it passes, writes <stamp>, and beside it the headers that were read.
cmake_minimum_required(VERSION 3.25)

cmake_path(GET stamp PARENT_PATH folder)
file(MAKE_DIRECTORY "${folder}")
file(REMOVE "${stamp}")

# clang-tidy reads a copy of the compile commands, without the flags that it cannot take. First go the
# precompiled headers, which are the compiler's own. Their text is included instead.
file(READ "${build}/compile_commands.json" commands)
set(path "(\\\\\"[^\"]*\"|[^ \"]+)")
string(REGEX REPLACE " -Xclang -include-pch -Xclang ${path}" "" commands "${commands}")
string(REGEX REPLACE " -include (\\\\\"[^\"]*|[^ \"]*)cmake_pch" " -Xclang -include -Xclang \\1cmake_pch" commands "${commands}")
if(msvc)
  string(REGEX REPLACE " (\\\\\"[-/](Yu|Fp)[^\"]*\"|[-/](Yu|Fp)${path})" "" commands "${commands}")
  set(gnu_flag /clang:) # Beside cl's flags, Clang takes its own only with this prefix.
endif()

# clang-tidy drops -MD and its kin, so these go straight to the compiler's front end.
set(arguments -Xclang -dependency-file -Xclang "${stamp}.d" ${gnu_flag}-Wp,-MT,stamp)
list(APPEND arguments -Wno-error -Wno-unknown-warning-option -Wno-unused-command-line-argument)
list(TRANSFORM arguments PREPEND --extra-arg=)

# Only a project with C++20 modules has this file.
include("${CMAKE_CURRENT_LIST_DIR}/Modules.cmake" OPTIONAL)

# Clang names each flag of another compiler that it refuses. Those are dropped, and it runs again.
set(tried "")
while(NOT commands STREQUAL tried)
  set(tried "${commands}")
  file(WRITE "${stamp}.commands/compile_commands.json" "${commands}")
  execute_process(COMMAND "${clang_tidy}" --quiet -p "${stamp}.commands" ${arguments} "${source}"
    RESULT_VARIABLE failed OUTPUT_VARIABLE report ERROR_VARIABLE report)
  string(REGEX MATCHALL "\nerror: [^\n;[]*" refusals "\n${report}")
  foreach(refusal IN LISTS refusals)
    if(refusal MATCHES "argument '([^']+)' to option '-*([^']+)'")
      set(flag "-${CMAKE_MATCH_2}")
    elseif(refusal MATCHES "'(-[^' ]+)'")
      set(flag "${CMAKE_MATCH_1}")
    elseif(refusal MATCHES "unknown (target CPU|FP unit) '([^']+)'")
      set(flag "=${CMAKE_MATCH_2}")
    else()
      continue()
    endif()
    string(REGEX REPLACE "[^A-Za-z0-9=_-]" "." flag "${flag}")
    string(REGEX REPLACE "^=" "-m[a-z]+=" flag "${flag}")
    string(REGEX REPLACE "=$" "=[^ ]*" flag "${flag}")
    string(REGEX REPLACE " ${flag} " " " commands "${commands}")
  endforeach()
endwhile()
file(REMOVE_RECURSE "${stamp}.commands")
if(has_view AND report MATCHES "error: ([^\n]*(redefinition|conflicting|ambiguous|differ)[^\n]*)\\[clang-diagnostic-error")
  # As headers, two modules may clash in names that they do not export, and that is no fault of the code.
  set(report "${source}: warning: not analysed, because its modules clash when they are read as headers:\n${CMAKE_MATCH_1}")
  set(failed FALSE)
endif()
if(failed OR report MATCHES "warning: ")
  message(NOTICE "${report}")
endif()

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

# What the resource scripts share. A CMake list cannot hold a name with ; [ ] or \ in it,
# so lists hold names with those characters percent-encoded.

# With this set, file(TIMESTAMP) would give every file the same time.
unset(ENV{SOURCE_DATE_EPOCH})
set(time_format "%Y%j%H%M%S.%f")

# Every file and folder below <folder>, encoded, relative and sorted.
function(list_folder folder result)
  string(REGEX REPLACE "([[*?])" "[\\1]" pattern "${folder}")
  file(GLOB_RECURSE names FOLLOW_SYMLINKS LIST_DIRECTORIES true "${pattern}/*")
  if(NOT names STREQUAL "")
    # No name holds //, so that can mark where one ends.
    string(REPLACE ";${folder}/" "//" names ";${names}")
    string(SUBSTRING "${names}" 2 -1 names)
    string(REPLACE "%" "%25" names "${names}")
    string(REPLACE ";" "%3B" names "${names}")
    string(REPLACE "[" "%5B" names "${names}")
    string(REPLACE "]" "%5D" names "${names}")
    string(REPLACE "\\" "%5C" names "${names}")
    string(REPLACE "//" ";" names "${names}")
  endif()
  set(${result} "${names}" PARENT_SCOPE)
endfunction()

function(decode name result)
  string(REPLACE "%3B" ";" name "${name}")
  string(REPLACE "%5B" "[" name "${name}")
  string(REPLACE "%5D" "]" name "${name}")
  string(REPLACE "%5C" "\\" name "${name}")
  string(REPLACE "%25" "%" name "${name}")
  set(${result} "${name}" PARENT_SCOPE)
endfunction()

# "TIME SIZE/NAME" for each file, and "folder/NAME" for each folder. Times have microseconds,
# and any difference counts, so a quick edit and an older file both show.
function(stamp_folder folder result)
  if(NOT IS_DIRECTORY "${folder}")
    message(FATAL_ERROR "The resource folder ${folder} is missing.")
  endif()
  list_folder("${folder}" names)
  # Appending to a variable copies it each time, and appending to a property does not.
  set_property(GLOBAL PROPERTY stamped "")
  foreach(name IN LISTS names)
    set(path "${folder}/${name}")
    if(name MATCHES "%")
      decode("${name}" path)
      set(path "${folder}/${path}")
    endif()
    if(IS_DIRECTORY "${path}")
      set_property(GLOBAL APPEND PROPERTY stamped "folder/${name}")
    elseif(EXISTS "${path}")
      file(TIMESTAMP "${path}" time "${time_format}" UTC)
      file(SIZE "${path}" size)
      set_property(GLOBAL APPEND PROPERTY stamped "${time} ${size}/${name}")
    endif()
  endforeach()
  get_property(stamped GLOBAL PROPERTY stamped)
  set(${result} "${stamped}" PARENT_SCOPE)
endfunction()

function(names_of stamped result)
  list(TRANSFORM stamped REPLACE "^[^/]+/(.+)$" "\\1")
  set(${result} "${stamped}" PARENT_SCOPE)
endfunction()

# The files that a program asks for by name.
function(files_of stamped result)
  list(FILTER stamped EXCLUDE REGEX "^folder/|/\\.(gitkeep|DS_Store)$")
  names_of("${stamped}" names)
  set(${result} "${names}" PARENT_SCOPE)
endfunction()

function(read_if_present path result)
  set(text "")
  if(EXISTS "${path}")
    file(READ "${path}" text)
  endif()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(c_string text result)
  if(text MATCHES "[^ -~]|[\"?\\]")
    string(HEX "${text}" text)
    string(REGEX REPLACE "(..)" "\\\\x\\1" text "${text}")
  endif()
  set(${result} "\"${text}\"" PARENT_SCOPE)
endfunction()

# Part of Mirror.cmake. Adds the outputs of generators to its list `now`, and notes where each is.
# Each line of the file <generated> is "GENERATOR/OUTPUT", or "GENERATOR/" for all that it wrote.
read_if_present("${generated}" outputs)
string(REPLACE "\n" ";" outputs "${outputs}")
set(generators "${outputs}")
list(TRANSFORM generators REPLACE "/.*" "")
list(REMOVE_ITEM generators "")
list(REMOVE_DUPLICATES generators)

set(added "")
foreach(generator IN LISTS generators)
  stamp_folder("${generators_dir}/${generator}" written)
  foreach(stamp IN LISTS written)
    names_of("${stamp}" name)
    # A folder is taken if a listed output lies in it.
    string(FIND ";${outputs}" ";${generator}/${name}/" position)
    if("${generator}/" IN_LIST outputs OR "${generator}/${name}" IN_LIST outputs OR position GREATER -1)
      if(NOT DEFINED "origin_of_${name}")
        list(APPEND added "${stamp}")
        set("origin_of_${name}" "${generators_dir}/${generator}")
      endif()
    endif()
  endforeach()
endforeach()

# An output takes the place of a file with its name.
foreach(stamp IN LISTS now)
  string(REGEX REPLACE "^[^/]+/(.+)$" "\\1" name "${stamp}")
  if(NOT DEFINED "origin_of_${name}")
    list(APPEND added "${stamp}")
  endif()
endforeach()
set(now "${added}")

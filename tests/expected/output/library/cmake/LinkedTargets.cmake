include_guard()

# geometry_linked_targets(<result> <properties> <target>...)
#
# Gives the targets and all that their link <properties> lead to, aliases included. A name such as
# ZLIB::ZLIB is given even where only another folder can see that target.
function(geometry_linked_targets result properties)
  set(queue ${ARGN})
  set(found "")
  while(NOT "${queue}" STREQUAL "")
    list(POP_FRONT queue target)
    if(target IN_LIST found OR NOT (TARGET "${target}" OR target MATCHES "::"))
      continue()
    endif()
    list(APPEND found ${target})
    if(NOT TARGET ${target})
      continue()
    endif()
    foreach(property IN ITEMS ALIASED_TARGET ${properties})
      get_property(links TARGET ${target} PROPERTY ${property})
      list(FILTER links EXCLUDE REGEX "/|^::@")
      # A name may stand inside a generator expression.
      string(REGEX MATCHALL "[A-Za-z0-9_.+-]+(::[A-Za-z0-9_.+-]+)*" names "${links}")
      list(APPEND queue ${names})
    endforeach()
  endwhile()
  set(${result} "${found}" PARENT_SCOPE)
endfunction()

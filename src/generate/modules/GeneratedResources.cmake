# myproject_add_generated_resources(<resources> <generator> [<output>...])
#
# Makes the outputs of a generator part of a resource folder. With none listed, it takes all that
# the generator writes. They go into the folder's mirror, and never among the sources.
function(myproject_add_generated_resources name generator)
  string(MAKE_C_IDENTIFIER "${PROJECT_NAME}_${name}_files" files_target)
  add_dependencies(${files_target} ${generator})
  list(JOIN ARGN "\n${generator}/" outputs)
  file(APPEND "${PROJECT_BINARY_DIR}/generated/${name}/outputs" "${generator}/${outputs}\n")
endfunction()

# Profile-guided optimisation.
#
# GCC finds a profile by the path of the object file, so two targets cannot share one. Instead a
# nested build tree is built twice, with MYPROJECT_PGO_PHASE set to "generate" and then to "use".
if(MYPROJECT_PGO_PHASE STREQUAL "generate")
  add_compile_options("-fprofile-generate=${CMAKE_BINARY_DIR}/profile" -fprofile-update=atomic)
  add_link_options("-fprofile-generate=${CMAKE_BINARY_DIR}/profile")
elseif(MYPROJECT_PGO_PHASE STREQUAL "use" AND CMAKE_MYLANGUAGE_COMPILER_ID STREQUAL "GNU")
  # Library code that the program does not link has no profile.
  add_compile_options("-fprofile-use=${CMAKE_BINARY_DIR}/profile" -Wno-missing-profile)
elseif(MYPROJECT_PGO_PHASE STREQUAL "use")
  # Clang finds a profile by the function's name. It passes over one that does not fit, such as that
  # of another program's main(), and would warn of it.
  add_compile_options("-fprofile-use=${CMAKE_BINARY_DIR}/profile/merged.profdata"
    -Wno-profile-instr-unprofiled -Wno-profile-instr-out-of-date -Wno-backend-plugin)
endif()

# myproject_add_pgo(<program>)
#
# Adds the target <program>_pgo. The target <program>_train must run the training.
function(myproject_add_pgo program)
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/pgo/Optimise.cmake")
  set(work "${PROJECT_BINARY_DIR}/generated/${program}_pgo")
  if(MYPROJECT_PGO_PHASE)
    if(MYPROJECT_PGO_PHASE STREQUAL "use" AND CMAKE_MYLANGUAGE_COMPILER_ID STREQUAL "GNU"
       AND MYPROJECT_PGO_PROGRAM STREQUAL program)
      target_compile_options(${program} PRIVATE -Werror=missing-profile)
    endif()
    file(GENERATE OUTPUT "${CMAKE_BINARY_DIR}/${program}-$<CONFIG>.path" CONTENT "$<TARGET_FILE:${program}>")
    return()
  endif()

  set(compiler_id "${CMAKE_MYLANGUAGE_COMPILER_ID}")
  if(MSVC)
    set(compiler_id MSVC)
  endif()
  set(optimised "$<TARGET_FILE_DIR:${program}>/${program}_pgo${CMAKE_EXECUTABLE_SUFFIX}")
  get_property(plugins TARGET ${program}_train PROPERTY MANUALLY_ADDED_DEPENDENCIES)
  set(stamp "${work}/done-$<CONFIG>")

  # The ordinary program is relinked whenever one of its sources changes, so it tells when to retrain.
  add_custom_command(
    OUTPUT "${stamp}"
    COMMAND "${CMAKE_COMMAND}"
      "-Dprogram=${program}" "-Dconfig=$<CONFIG>" "-Dwork=${work}" "-Doptimised=${optimised}"
      "-Douter=${CMAKE_BINARY_DIR}" "-Dsource=${CMAKE_SOURCE_DIR}" "-Dgenerator=${CMAKE_GENERATOR}"
      "-Dcompiler=${CMAKE_MYLANGUAGE_COMPILER}" "-Dcompiler_id=${compiler_id}"
      "-Dc_compiler=${CMAKE_C_COMPILER}" "-Dcxx_compiler=${CMAKE_CXX_COMPILER}"
      -P "${script}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ${program} ${plugins} "${script}" "${CMAKE_CURRENT_LIST_FILE}"
    COMMENT "Training and optimising ${program}"
    USES_TERMINAL
    VERBATIM
  )
  add_custom_target(${program}_pgo DEPENDS "${stamp}")
endfunction()

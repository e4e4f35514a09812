add_executable(hello)

target_sources(hello
  PRIVATE
    src/main.cpp
)

install(TARGETS hello)

add_library(config INTERFACE)
add_library(viewer::config ALIAS config)

#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* Cast it to the function's real type. */
typedef void (*mycode_plugin_function)(void);

/* The absolute UTF-8 path of the plugins' folder, or null if there is none.
   The environment variable MYCODE_PLUGIN_PATH overrides it. */
const char* mycode_plugin_folder(void);

/* Loads a plugin by its file name without the ending. On failure, says why on stderr and returns null. */
void* mycode_plugin_open(const char* name);

/* A function that the plugin exports with C linkage, or null. */
mycode_plugin_function mycode_plugin_find(void* plugin, const char* name);

void mycode_plugin_close(void* plugin);

#ifdef __cplusplus
}
#endif

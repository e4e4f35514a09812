/* Finds a folder that was built or installed along with this code, wherever both have moved since.
   Valid C and C++. Paths are UTF-8, and come from malloc. */
#pragma once

#if !defined(_WIN32) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE
#endif

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

enum { LONGEST_PATH = 32768 };

static char* to_utf8(const wchar_t* wide) {
  int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
  char* path = size > 0 ? (char*)malloc((size_t)size) : NULL;
  if (!path) return NULL;
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, size, NULL, NULL);
  for (char* next = path; *next; ++next) {
    if (*next == '\\') *next = '/';
  }
  return path;
}

static wchar_t* to_wide(const char* path) {
  int size = MultiByteToWideChar(CP_UTF8, 0, path, -1, NULL, 0);
  wchar_t* wide = size > 0 ? (wchar_t*)malloc((size_t)size * sizeof(wchar_t)) : NULL;
  if (!wide) return NULL;
  MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, size);
  for (wchar_t* next = wide; *next; ++next) {
    if (*next == L'/') *next = L'\\';
  }
  return wide;
}

static char* path_from_environment(const char* variable) {
  wchar_t* name = to_wide(variable);
  wchar_t* value = (wchar_t*)calloc(2 * LONGEST_PATH, sizeof(wchar_t));
  int given = name && value && GetEnvironmentVariableW(name, value, LONGEST_PATH) &&
              GetFullPathNameW(value, LONGEST_PATH, value + LONGEST_PATH, NULL);
  char* path = given ? to_utf8(value + LONGEST_PATH) : NULL;
  free(name);
  free(value);
  return path;
}

static char* binary_holding(const void* address) {
  HMODULE binary = NULL;
  DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
  wchar_t* wide = (wchar_t*)calloc(LONGEST_PATH, sizeof(wchar_t));
  int known = wide && GetModuleHandleExW(flags, (LPCWSTR)address, &binary) &&
              GetModuleFileNameW(binary, wide, LONGEST_PATH);
  char* path = known ? to_utf8(wide) : NULL;
  free(wide);
  return path;
}

static char* program_path(void) { return binary_holding(NULL); }

static int is_folder(const char* path) {
  wchar_t* wide = to_wide(path);
  DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
  free(wide);
  return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY);
}

static char* store_if_empty(char** slot, char* path) {
  char* earlier = (char*)InterlockedCompareExchangePointer((void* volatile*)slot, path, NULL);
  return earlier ? earlier : path;
}

#else
#include <dlfcn.h>
#include <stdint.h>
#include <sys/stat.h>

static char* path_from_environment(const char* variable) {
  const char* value = getenv(variable);
  if (!value || !*value) return NULL;
  char* absolute = realpath(value, NULL);
  return absolute ? absolute : strdup(value);
}

#ifdef __linux__
/* For a program, dladdr would only repeat argv[0]. */
static char* binary_holding(const void* address) {
  FILE* maps = fopen("/proc/self/maps", "re");
  if (!maps) return NULL;
  char* path = NULL;
  char* line = NULL;
  size_t capacity = 0;
  while (!path && getline(&line, &capacity, maps) > 0) {
    char* rest = NULL;
    unsigned long long start = strtoull(line, &rest, 16);
    unsigned long long end = strtoull(rest + 1, NULL, 16);
    const char* file = strchr(line, '/');
    if (file && start <= (uintptr_t)address && (uintptr_t)address < end) path = strdup(file);
  }
  free(line);
  fclose(maps);
  return path;
}

static char* program_path(void) { return realpath("/proc/self/exe", NULL); }
#else
static char* binary_holding(const void* address) {
  Dl_info binary;
  return dladdr(address, &binary) ? realpath(binary.dli_fname, NULL) : NULL;
}

/* Every macOS program has this symbol. Elsewhere the result is null. */
static char* program_path(void) { return binary_holding(dlsym(RTLD_DEFAULT, "_mh_execute_header")); }
#endif

static int is_folder(const char* path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static char* store_if_empty(char** slot, char* path) {
  char* earlier = NULL;
  __atomic_compare_exchange_n(slot, &earlier, path, 0, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
  return earlier ? earlier : path;
}
#endif

/* Tries the folder of a program or library, then each one above it. Frees the path that it is given. */
static char* find_upward(char* folder, const char* relative) {
  if (!folder) return NULL;
  size_t size = strlen(folder) + strlen(relative) + 2;
  char* path = (char*)malloc(size);
  int found = 0;
  for (char* slash = strrchr(folder, '/'); path && slash && !found; slash = strrchr(folder, '/')) {
    *slash = '\0';
    snprintf(path, size, "%s/%s", folder, relative);
    found = is_folder(path);
  }
  free(folder);
  if (found) return path;
  free(path);
  return NULL;
}

/* Remembers the answer in `slot`, and is safe to call from several threads. Null if there is none. */
static const char* find_folder_once(char** slot, const char* variable, const char* relative) {
  static const char anchor = 1;
  char* known = store_if_empty(slot, NULL);
  if (known) return known;
  char* path = path_from_environment(variable);
  if (!path) path = find_upward(binary_holding(&anchor), relative);
  if (!path) path = find_upward(program_path(), relative);
  known = store_if_empty(slot, path);
  if (known != path) free(path);
  return known;
}

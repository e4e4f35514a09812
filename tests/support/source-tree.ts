import { treeOf, type TreeFolder } from '../../src/formats/file-tree';

export function sourceTree(files: Record<string, string | Uint8Array>): TreeFolder {
  return treeOf(
    Object.entries(files).map(([path, content]) => {
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      return { path, kind: 'file', size: bytes.length, read: async () => bytes };
    }),
  );
}

/** A project with no build, which has one of most things that a scan must notice. */
export const SURVEY = {
  'README.md': 'Mine.\n',
  Makefile: 'CFLAGS = -O2 -DUNIT=\\"m\\"\n\nall:\n\tfalse\n',
  '.gitignore': 'scratch/\n',
  'scratch/try.c': 'int main(void) { broken }\n',
  'include/survey/geo.h': '#pragma once\n#include "vec.h"\ndouble geo_length(struct vec v);\n',
  'src/geo/geo.c': '#include <survey/geo.h>\ndouble geo_length(struct vec v) { return vec_norm(v); }\n',
  'src/vec/vec.h': '#pragma once\nstruct vec { double x, y; };\ndouble vec_norm(struct vec v);\n',
  'src/vec/vec.c':
    '#include <math.h>\n#include "vec.h"\n#include "square.c"\ndouble vec_norm(struct vec v) { return sqrt(square(v.x) + square(v.y)); }\n',
  'src/vec/square.c': 'static double square(double x) { return x * x; }\n',
  'src/os/os.h': 'const char* os_name(void);\n',
  'src/os/os-posix.c': '#include "os.h"\nconst char* os_name(void) { return "posix"; }\n',
  'src/os/os-win32.c':
    '#include <windows.h>\n#include "os.h"\nconst char* os_name(void) { return "windows"; }\n',
  'app/main.c': `#include <stdio.h>
#include <survey/geo.h>
#include "os/os.h"
#include "config.h"
#if 0
#include <zlib.h>
#endif
#ifdef HAVE_STDIO_H
int main(int argc, char** argv) { struct vec v = {3 * argc, 4}; printf("%g %s on %s\\n", geo_length(v), UNIT, os_name()); }
#endif
`,
  'tests/geo_test.c':
    '#include <stdio.h>\n#include <survey/geo.h>\nint main(void) { struct vec v = {0, 0}; FILE* f = fopen("data/v.txt", "r"); return !f || fscanf(f, "%lf", &v.x) != 1 || geo_length(v) != 7; }\n',
  'tests/data/v.txt': '7\n',
  'tests/inputs/bad.c': 'int main(void) { syntax error }\n',
};

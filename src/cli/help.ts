import { DEFAULT_PORT } from './serve';

export const HELP = `Targetry: draw the targets of a C or C++ project, and get CMake that builds.

Usage:
  targetry [--port N]                   Serve the editor on this machine (port ${DEFAULT_PORT}; 0 picks a free one)
  targetry check DESIGN [--json]        Print the design's problems
      --report                          Print the report of a scanned design too
  targetry generate DESIGN --out DIR    Write the project into DIR, or update the one that is there
      --dry-run                         Print the changes as a diff, and write nothing
      --choose [PATH=]CHOICE            Settle conflicts: mine, design or markers
      --add-sources                     List the sources that you added to the folder or zip DESIGN
      --adopt                           Put the build into a tree that has its sources already
      --restore PATH                    Write again a generated file that you deleted
      --without-missing                 Do without the files that a link left out (also with --zip)
  targetry generate DESIGN --zip FILE   Write the zip that the editor downloads
  targetry status [DIR] [--json]        Say where a project's design, CMake and code disagree
  targetry open DESIGN [--port N]       Serve the editor with the design in it, such as a link that you were sent
  targetry link DESIGN [--base URL]     Print a share link that opens at URL, or at $TARGETRY_PUBLIC_URL
  targetry scan DIR --out FILE [--open] Propose a design for the C and C++ sources in a folder or zip
  targetry import SOURCE_DIR --out FILE [--open] [--in-place] [-- CMAKE_ARGS]
                                        Write the design of a CMake project. This runs its CMake code
  targetry --help, --version

DESIGN is a design file, an exported zip or folder, a share link in quotes, or - for standard input.

Exit status:
  0  done, perhaps with warnings
  1  the design has errors, an update has conflicts, or status has findings
  2  unreadable input, wrong usage, or output that cannot be written`;

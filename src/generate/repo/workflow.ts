import type { Graph } from '../../design/graph';
import { hasPackage, packageNodes } from '../../design/packages/package-nodes';
import { portsOf } from '../../design/packages/vcpkg-ports';
import { usesModules } from '../../design/targets/cxx-modules';
import { groupBy } from '../../util/collections';
import { optional } from '../cmake/syntax';
import { hasTests } from '../project/facts';
import { portPlatforms, VCPKG_TOOLCHAIN } from './vcpkg';

const RUNNER_TESTS: Record<string, string> = {
  linux: "runner.os == 'Linux'",
  windows: "runner.os == 'Windows'",
  macos: "runner.os == 'macOS'",
  unix: "runner.os != 'Windows'",
};

const PORT = /^[a-z0-9][a-z0-9-]*$/;

function requiredPackages(graph: Graph) {
  return packageNodes(graph).filter(
    ({ source, optional: isOptional }) => (source === 'find' || source === 'pkg-config') && !isOptional,
  );
}

/** With no vcpkg.json, the workflow names the ports itself. vcpkg is the one installer that serves all three systems. */
function installSteps(graph: Graph): string[] {
  if (graph.project.vcpkg) return [];
  const ports = [...portPlatforms(graph, requiredPackages(graph))].filter(([port]) => PORT.test(port));
  const byRunner = groupBy(ports, ([, platforms = []]) =>
    platforms.map((each) => RUNNER_TESTS[each]).join(' || '),
  );
  return [...byRunner].flatMap(([test, group]) => [
    '      - name: Install the packages',
    ...optional(test, `        if: ${test}`),
    '        run: |',
    `          "$VCPKG_ROOT/vcpkg" install ${group
      .map(([port]) => port)
      .sort()
      .join(' ')}`,
  ]);
}

/** Ubuntu's default GCC and Apple's Clang cannot build modules. On Windows, Ninja finds a recent MinGW. */
const MODULE_COMPILERS = [
  '      - name: Choose a compiler that has C++20 modules',
  "        if: runner.os != 'Windows'",
  '        run: |',
  '          if [ "$RUNNER_OS" = Linux ]; then',
  '            echo "CXX=g++-14" >> "$GITHUB_ENV"',
  '          else',
  '            brew install llvm',
  '            echo "CXX=$(brew --prefix llvm)/bin/clang++" >> "$GITHUB_ENV"',
  '          fi',
];

/** Of the user's text the workflow holds only well-formed port names, so a design cannot inject a step into it. */
export function githubWorkflow(graph: Graph): string {
  const installs = installSteps(graph);
  const usesVcpkg = graph.project.vcpkg || installs.length > 0;
  const toolchain = usesVcpkg ? ` --toolchain "$VCPKG_ROOT/${VCPKG_TOOLCHAIN}"` : '';
  const lacksPort = requiredPackages(graph).some(
    (node) => node.package !== 'Threads' && portsOf(node).length === 0,
  );
  const lines = [
    'name: Build',
    '',
    'on: [push, pull_request]',
    '',
    'permissions:',
    '  contents: read',
    '',
    'jobs:',
    '  build:',
    '    strategy:',
    '      fail-fast: false',
    '      matrix:',
    '        os: [ubuntu-latest, windows-latest, macos-latest]',
    '    runs-on: ${{ matrix.os }}',
    '    defaults:',
    '      run:',
    '        shell: bash',
    '    steps:',
    '      - uses: actions/checkout@v5',
    ...optional(
      hasPackage(graph, ({ source }) => source === 'vendored'),
      '        with:',
      '          submodules: recursive',
    ),
    ...optional(
      usesVcpkg,
      '      - name: Get vcpkg',
      '        run: |',
      // A shallow clone would lack the baseline and the versions that it names.
      '          git clone https://github.com/microsoft/vcpkg "$RUNNER_TEMP/vcpkg"',
      '          (cd "$RUNNER_TEMP/vcpkg" && ./bootstrap-vcpkg.sh -disableMetrics)',
      '          echo "VCPKG_ROOT=$RUNNER_TEMP/vcpkg" >> "$GITHUB_ENV"',
    ),
    ...installs,
    ...optional(
      lacksPort,
      '      # Some packages have no vcpkg port. Install here those that a runner lacks.',
    ),
    ...(usesModules(graph) ? MODULE_COMPILERS : []),
    `      - run: cmake --preset release${toolchain}`,
    '      - run: cmake --build --preset release --parallel 4',
    ...optional(hasTests(graph), '      - run: ctest --preset release'),
    ...optional(graph.project.cpack, '      - run: cpack --preset release'),
  ];
  return `${lines.join('\n')}\n`;
}

import type { Graph } from '../../design/graph';
import { hasPackage } from '../../design/packages';
import { optional } from '../cmake/syntax';
import { hasTests } from '../project-facts';

/** The workflow contains none of the user's text, so a design cannot inject a step into it. */
export function githubWorkflow(graph: Graph): string {
  const toolchain = graph.project.vcpkg ? ' --toolchain "$VCPKG_ROOT/scripts/buildsystems/vcpkg.cmake"' : '';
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
      graph.project.vcpkg,
      '      - name: Get vcpkg',
      '        run: |',
      '          git clone --depth 1 https://github.com/microsoft/vcpkg "$RUNNER_TEMP/vcpkg"',
      '          echo "VCPKG_ROOT=$RUNNER_TEMP/vcpkg" >> "$GITHUB_ENV"',
    ),
    `      - run: cmake --preset release${toolchain}`,
    '      - run: cmake --build --preset release --parallel 4',
    ...optional(hasTests(graph), '      - run: ctest --preset release'),
    ...optional(graph.project.cpack, '      - run: cpack --preset release'),
  ];
  return `${lines.join('\n')}\n`;
}

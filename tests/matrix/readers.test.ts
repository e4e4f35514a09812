// Compares the scan's readers of build files with the programs that they stand in for.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { scan } from '../../src/scan';
import { readOwnBuild } from '../../src/scan/build-files';
import { Findings } from '../../src/scan/common/report';
import { readTree } from '../../src/scan/sources/read-tree';
import { sourceTree } from '../support/source-tree';
import { MAKE_INPUTS } from './readers/make-inputs';
import { MESON_INPUTS } from './readers/meson-inputs';
import { RealTools, type Files, type Link } from './readers/real-tools';
import { SHELL_INPUTS } from './readers/shell-inputs';

/**
 * The inputs on which a reader differs from the real tool, each with the text by which the scan's report names the
 * place. docs/scanning.md lists them too.
 */
type KnownDifferences = Record<string, string>;

const MAKE_DIFFERENCES: KnownDifferences = {
  'second expansion': '.SECONDEXPANSION',
  undefine: 'undefine X',
  'the origin of a built-in variable': '$(origin CC)',
  'a shell variable in a recipe': '$flag',
  'a shell test in a recipe': 'if test -f main.c',
  'a subshell in a recipe': 'lib/main.c',
};

const SHELL_DIFFERENCES: KnownDifferences = {
  'splitting at IFS': '-DA:-DB',
  'division and remainder': '-DV0=… -DV1=…',
  'a pattern with brackets': 'lib/[ab].c',
  'while read': 'read -r line',
  'sed -E': 'sed -E',
};

const MESON_DIFFERENCES: KnownDifferences = {
  'one extracted object': '.extract_objects(lib/a.c)',
  default_library: 'get_option(default_library)',
  'no implicit include folder': 'implicit_include_directories: false',
  'flags of a project for another language': 'language: cpp',
  'a partial dependency': 'partial_dependency(',
  'a disabler': 'disabler()',
  'foreach over a range': 'range(2)',
  is_even: '.is_even()',
  'an index into a string': '-DV0=…',
  'a flag that the compiler lacks': '-fno-such-flag',
  'the fs module': '.exists(main.c)',
};

const SOURCES = {
  'main.c': 'int main(void) { return 0; }\n',
  'tool.cpp': 'int tool() { return 0; }\n',
  'lib/a.c': 'int a(void) { return 0; }\n',
  'lib/b.c': 'int b(void) { return 0; }\n',
  'lib/deep/c.c': 'int c(void) { return 0; }\n',
  'inc/a.h': 'int a(void);\n',
  VERSION: '1.2\n',
};

const dir = realpathSync(mkdtempSync(join(tmpdir(), 'targetry-readers-')));
const tools = new RealTools(dir);
afterAll(() => rmSync(dir, { recursive: true }));

/** What the reader says that a plain build links on Linux. */
async function readLinks(files: Files): Promise<Link[]> {
  const findings = new Findings();
  const tree = await readTree(sourceTree(files), findings);
  const { plan } = await readOwnBuild(tree.files, findings);
  return plan.links.filter(({ isDefault }) => isDefault);
}

/** What the scan's report lists as being in the build files and not in the design. */
async function reportedOmissions(files: Files): Promise<string> {
  const { design } = await scan(sourceTree(files), 'demo');
  return design.project
    .proposal!.report!.filter(({ section }) => section === 'In the build files, and not in the design')
    .flatMap(({ items }) => items)
    .join('\n');
}

/**
 * The Meson reader calls every library `.a`, and counts what a library passes on as a part of it. So a library's
 * sources and flags are compared in the program that links it.
 */
function byNameOnly(library: Link): Link {
  return { ...library, output: library.output.replace(/\.so$/, '.a'), compiles: [], libraries: [] };
}

/**
 * One line for each output, each of its sources and each of its libraries. Only include folders keep their order.
 * The reader's `pkg-config:kit` stands for the `-lkit` that pkg-config gives.
 */
function linesOf(links: Link[], isMeson: boolean): string[] {
  const compared = links.map((link) => (isMeson && !link.isProgram ? byNameOnly(link) : link));
  const lines = compared.flatMap(({ output, isProgram, compiles, libraries }) => {
    const name = `${isProgram ? 'program' : 'library'} ${output}`;
    const sources = compiles.map(({ source, defines, includeDirs, options }) =>
      [
        source,
        ...defines.map((define) => `-D${define}`).sort(),
        ...new Set(includeDirs.map((folder) => `-I${folder}`)),
        ...options.toSorted(),
      ].join(' | '),
    );
    const linked = libraries.map((library) => `-l${library.replace('pkg-config:', '')}`);
    return [name, ...[...sources, ...linked].map((line) => `${name}: ${line}`)];
  });
  return [...new Set(lines)].sort();
}

function compare(
  inputs: Record<string, Files>,
  differences: KnownDifferences,
  build: (files: Files, index: number) => Promise<Link[]>,
) {
  test('each known difference has an input', () => {
    expect(Object.keys(inputs)).toEqual(expect.arrayContaining(Object.keys(differences)));
  });

  for (const [index, [name, input]] of Object.entries(inputs).entries()) {
    const isKnown = name in differences;
    test(`${isKnown ? 'is known to differ' : 'agrees'} on ${name}`, async () => {
      const files = { ...SOURCES, ...input };
      const isMeson = 'meson.build' in files;
      const real = linesOf(await build(files, index), isMeson);
      const read = linesOf(await readLinks(files), isMeson);
      expect(real, 'The real tool must build something').not.toEqual([]);
      if (!isKnown) return expect(read).toEqual(real);
      expect(read, 'It agrees now. Take it off the known differences, here and in the docs').not.toEqual(
        real,
      );
      expect(await reportedOmissions(files)).toContain(differences[name]);
    });
  }
}

describe('the Make reader, against GNU make,', () => {
  compare(MAKE_INPUTS, MAKE_DIFFERENCES, (files) => tools.build(files, ['make']));
});

describe('the shell reader, against dash,', () => {
  compare(SHELL_INPUTS, SHELL_DIFFERENCES, (files) =>
    files.configure
      ? tools.build(files, ['dash', './configure'], ['make'])
      : tools.build(files, ['dash', './build.sh']),
  );
});

describe('the Meson reader, against Meson,', () => {
  const projects = Object.values(MESON_INPUTS).map((input) => ({ ...SOURCES, ...input }));
  let built: Promise<Link[][]> | undefined;
  compare(MESON_INPUTS, MESON_DIFFERENCES, async (_, index) => {
    built ??= tools.buildWithMeson(projects);
    return (await built)[index];
  });
});

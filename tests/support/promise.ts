import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import type { Situation } from '../../src/design/conditions/when';
import { resolve, type CodeNode, type Graph } from '../../src/design/graph';
import { codeNodes } from '../../src/design/graph/linking';
import { leftOutIn } from '../../src/design/graph/node-presence';
import type { Design } from '../../src/design/schema';
import { Project, work } from './project';
import { KNOWN_RESULTS } from './random-conditions';
import { targetsWindows, type Toolchain } from './toolchain';

/** Output without the lines that print a folder's path, which differs after an install. */
function portable(output: string) {
  return output.replace(/^.*\/share\/.*$/gm, 'folder');
}

function situationOf({ project }: Graph, toolchain: Toolchain, settings: string[]): Situation {
  const isOn = ({ name, default: on }) =>
    on ? !settings.includes(`-D${name}=OFF`) : settings.includes(`-D${name}=ON`);
  return {
    ...KNOWN_RESULTS,
    ...Object.fromEntries(
      project.options.map((option) => [`option:${option.name}`, isOn(option) ? 'on' : 'off']),
    ),
    platform: targetsWindows(toolchain) ? 'windows' : 'linux',
    compiler: { gcc: 'gcc', mingw: 'gcc', clang: 'clang', 'clang-cl': 'msvc' }[toolchain.compiler],
    flavor: project.flavors[0],
  };
}

/**
 * The promise of a design with no error: it builds with no warning, builds nothing the second time, passes its
 * tests, and runs the same from a moved install. Gives what each program printed.
 */
export async function keepsThePromise(design: Design, toolchain: Toolchain, ...settings: string[]) {
  const project = Project.of(design, toolchain);
  const graph = resolve(design);
  const leftOut = leftOutIn(graph, situationOf(graph, toolchain, settings)).nodes;
  const code = codeNodes(graph).filter(({ id }) => !leftOut.has(id));
  // A tool that the design brings may need its arguments, and the build runs it.
  const isOwnTool = (node: CodeNode) =>
    node.files.size > 0 && node.in.some(({ meaning }) => meaning === 'tool');
  const programs = code.filter((node) => node.kind === 'executable' && !isOwnTool(node));
  expect(await project.configure(...settings)).not.toMatch(/CMake (Deprecation )?Warning/);
  expect(await project.build()).not.toMatch(/warning:/i);
  expect(work(await project.build())).toEqual([]);

  for (const node of codeNodes(graph).filter(({ kind, id }) => kind === 'executable' && leftOut.has(id)))
    expect(existsSync(project.program(node.outputName)), `${node.name} is left out`).toBe(false);

  const printed: Record<string, string> = {};
  for (const { name, outputName } of programs)
    printed[name] = await project.run(outputName, { cwd: project.root });
  expect(Object.values(printed).join('')).not.toContain('no such file');
  if (graph.nodes.some(({ kind, id }) => kind === 'test' && !leftOut.has(id))) await project.ctest();

  const prefix = await project.install();
  project.deleteTrees();
  for (const { name, outputName } of programs.filter(({ install }) => install))
    expect(portable(await project.run(outputName, { prefix, cwd: project.root }))).toBe(
      portable(printed[name]),
    );
  return printed;
}

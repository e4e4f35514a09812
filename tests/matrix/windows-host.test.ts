// The command line on Node for Windows, and cmd.exe, both under Wine.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { condaPath } from '../../scripts/conda-packages.mjs';
import { MAX_CMD_LINE, needsScript } from '../../src/design/targets/commands';
import { BIN, DEMO, workspace } from '../cli/targetry';
import { Project, sketch } from '../support/project';
import { attempt, run } from '../support/run';

const onDriveZ = (path: string) => `Z:${path.replaceAll('/', '\\')}`;
const NODE = condaPath('windows', 'node.exe');
const env = { LC_ALL: 'C.UTF-8' };

beforeAll(() => run('wine', ['winecfg', '-v', 'win10']).then(() => undefined));

test('the command line writes the same project as on Linux, and updates it where case is ignored', async () => {
  const { dir, path, write, read, filesIn, targetry } = workspace();
  const onWindows = (...args: string[]) => run('wine', [NODE, onDriveZ(BIN), ...args], { cwd: dir, env });
  const out = 'grüße/out';
  expect(targetry(['generate', 'demo.json', '--out', 'linux']).status).toBe(0);
  await onWindows('generate', 'demo.json', '--out', onDriveZ(path(out)));
  expect(filesIn(out)).toEqual(filesIn('linux'));

  write(`${out}/CMakeLists.txt`, `${read(`${out}/CMakeLists.txt`)}# Mine.\n`.replaceAll('\n', '\r\n'));
  const nodes = DEMO.nodes.map((node) =>
    node.name === 'core' ? { ...node, id: 'core', name: 'Core' } : node,
  );
  write('demo.json', JSON.stringify({ ...DEMO, nodes }));
  const update = () => onWindows('generate', 'demo.json', '--out', 'grüße\\out');
  await update();
  expect(read(`${out}/CMakeLists.txt`).toString()).toMatch(/libs\/Core[^]*# Mine\.\r\n/);
  expect(readdirSync(path(out, 'libs')).map((name) => name.toLowerCase())).toEqual(['core']);
  expect(existsSync(path(out, '.targetry/unfinished.json'))).toBe(false);
  expect(await update()).toContain('up to date');
});

/** An argument as CMake writes it for cmd.exe under VERBATIM. */
function asCMakeWrites(argument: string) {
  const escaped = argument.replace(/(\\*)"/g, '$1$1\\"');
  return /[\s'#&<>|^]/.test(argument) ? `"${escaped}"` : escaped;
}

test('a command that is left to cmd.exe arrives whole', async () => {
  const { dir, write } = workspace();
  const throughCmd = async (args: string[]) => {
    write('echo.js', 'console.log(JSON.stringify(process.argv.slice(2)));');
    write('line.bat', `@"${onDriveZ(NODE)}" echo.js ${args.map(asCMakeWrites).join(' ')}\r\n`);
    return (await attempt('wine', ['cmd', '/c', 'line.bat'], { cwd: dir, env })).output.trim();
  };
  const harmed = ['{"a":"x&y"}', '"a|b"', '"a^b"', 'one " quote', '%PATH%'];
  const all = [
    ...harmed,
    '{"a": 1}',
    'x&y',
    'a|b',
    'a^b',
    '<a>',
    '(a b)',
    'a!b!',
    "it's",
    'a;b,c=d',
    'C:\\a b\\c',
  ];
  const left = all.filter((argument) => !needsScript([argument], []));
  expect(left).toEqual(all.slice(harmed.length));
  expect(await throughCmd(left)).toBe(JSON.stringify(left));
  expect(await throughCmd([harmed[0]])).not.toBe(JSON.stringify([harmed[0]]));
});

test('no command of a generator with many inputs and outputs is too long for cmd.exe', async () => {
  const names = Array.from({ length: 150 }, (_, index) => `table_number_${index}.h`);
  const files = Object.fromEntries(names.map((name) => [name, '']));
  const generator = {
    command: ['cmake', '-E', 'copy', '{inputs}', '{out}'],
    inputs: names,
    outputs: names,
    files,
  };
  const project = await Project.built(
    sketch(['executable app', ['generator tables', generator]], ['app tables'], { language: 'c' }),
  );
  expect(readdirSync(join(project.binary, 'generated/tables'))).toHaveLength(names.length);
  // On Windows CMake puts a long chain of commands into a batch file, one on each line.
  const chains = readFileSync(join(project.binary, 'build.ninja'), 'utf8').match(
    /COMMAND = .*touch_nocreate.*/g,
  )!;
  expect(
    Math.max(...chains.flatMap((chain) => chain.split(' && ')).map(({ length }) => length)),
  ).toBeLessThan(MAX_CMD_LINE);
});

import { asPlainText } from '../../design/schema/placeholders';
import { readCode } from '../../languages/c/read-code';
import { isHeader } from '../../languages/file-types';
import { ROOT, UNKNOWN, pathIn } from '../../languages/script/markers';
import { shellCommands } from '../../languages/shell/parse';
import { groupBy } from '../../util/collections';
import { basename, dirname, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import type { Configuration } from '../build-files/configuration';
import { forcedBy } from '../build-files/flags';
import type { GeneratorRule } from '../build-files/plan';
import { areaOfFolder, stemOf } from '../common/conventions';
import { grammarOutputs, isGrammar } from './grammars';
import { fileFacts, readSourceText, type SourceTree } from './read-tree';

// Finds the code that the project's own build generates, and adds it to the tree so that includes and symbols resolve
// to it.

/** What generates a file: a command, or else the step that configures a header. */
export interface Producer {
  name: string;
  reason: string;
  /** The files that it reads. For a configured header, this is its template, if it has one. */
  inputs: string[];
  /** Gives the command line. `out` maps a generated file's path to its place in the new build. */
  command?: (out: (path: string) => string) => string[];
  /** The project's own program that the command runs, by its path in the Makefile. */
  tool?: string;
  /** The names that the template has between `@` signs, as in `@VERSION@`. */
  placeholders?: string[];
  /** The template of a configured header, if the scan has written one. */
  text?: string;
}

export interface GeneratedFile {
  path: string;
  /** An approximation of the file's content, from which the scan takes its includes and symbols. */
  text: string;
  producer: Producer;
}

const TEMPLATE = /\.def(\.h\w*)$|(\.h\w*)\.(?:in|def|default|dist|example|sample|template|generic)$/;
/**
 * A rule with such a command gets no generator, because it downloads something, runs another build or only stops
 * with an error.
 */
const UNSUPPORTED_COMMAND =
  /\b(curl|wget|fetch|clone|submodule|g?make|configure|false|exit)\b|^(?!.*\bif test).*config\.status/;

function fromTemplate(path: string, template: string, text: string): GeneratedFile {
  const placeholders = [...new Set(text.match(/(?<=@)[A-Za-z_]\w*(?=@)/g))];
  const reason = `The code includes ${basename(path)}, which is not in the tree. It is made from ${template}.`;
  return { path, text, producer: { name: stemOf(path), inputs: [template], placeholders, reason } };
}

function fromConfiguration(
  path: string,
  { path: origin, values, checks, templates }: Configuration,
): GeneratedFile {
  const template = templates.get(path);
  const lines = template ?? [...values].map(([name, value]) => `#define ${name} ${value}\n`).join('');
  // A check's result is known only at build time, so its define goes under a guard whose value is unknown.
  const checked = checks.map(({ define }) => `#if __CHECK\n#define ${define} 1\n#endif\n`).join('');
  const reason = `${origin} writes ${path}. This has its values and checks, with no option given.`;
  return {
    path,
    text: checked + lines,
    producer: { name: stemOf(path), inputs: [], reason, text: template },
  };
}

/** The file that a rule copies, if a single `cp` is all that the rule does. */
function copiedFrom({ commands, dir, output }: GeneratorRule): string | undefined {
  const [copy, other] = commands.flatMap(shellCommands).filter(([program]) => program !== 'echo');
  const [from = '', to = ''] = copy?.slice(1).filter((word) => !word.startsWith('-')) ?? [];
  return copy?.[0] === 'cp' && !other && pathIn(dir, to) === output ? pathIn(dir, from) : undefined;
}

interface KnownFiles {
  isSource: (path: string) => boolean;
  isIncluded: (path: string) => boolean;
  made: Set<string>;
}

/**
 * Turns a Makefile's rule into a shell command, with each generated file's path changed to its place in the new
 * build. Returns nothing if the rule cannot be run there.
 */
function fromRule(
  rule: GeneratorRule,
  build: OwnBuild,
  { isSource, isIncluded, made }: KnownFiles,
): GeneratedFile[] {
  const { output, inputs, dir, origin } = rule;
  const script = rule.commands
    .filter((line) => !/^(echo|printf) [^>|;&]*$/.test(line))
    .map((line) => (/[;|]|\bcd /.test(line) ? `(${line})` : line))
    .join(' && ');
  const tool = inputs.find((path) => build.plan.links.some((link) => link.isProgram && link.output === path));
  const patternFor = (path: string): RegExp =>
    new RegExp(`(?<![\\w./-])(\\./)?${relativePath(dir, path).replace(/[^\w/]/g, '\\$&')}(?![\\w/])`, 'g');
  const isUnavailable = (path: string): boolean =>
    path !== tool && !isSource(path) && !made.has(path) && patternFor(path).test(script);
  const namesOutput = patternFor(output).test(script);
  if (
    inputs.some(isUnavailable) ||
    script.includes(UNKNOWN) ||
    UNSUPPORTED_COMMAND.test(script) ||
    !(namesOutput || tool)
  )
    return [];
  const read = [...made].filter((path) => patternFor(path).test(script));
  const command = (out: (path: string) => string): string[] => {
    let text = asPlainText(script).replaceAll(ROOT, '{root}');
    for (const path of [output, ...read]) text = text.replace(patternFor(path), () => `"${out(path)}"`);
    if (tool) text = text.replace(patternFor(tool), '"{tool}"');
    // A program that is given no output path writes to its working directory, which is the generator's output folder.
    if (!namesOutput) {
      for (const path of inputs.filter(isSource))
        text = text.replace(patternFor(path), () => `"{root}/${path}"`);
      return ['sh', '-c', text];
    }
    return ['sh', '-c', `cd "{root}${dir === '.' ? '' : `/${dir}`}" && ${text}`];
  };
  const reason = `${origin} makes ${output} with these commands, which need a POSIX shell.`;
  const producer = {
    name: stemOf(output),
    inputs: [...inputs.filter((path) => isSource(path) && !/makefile/i.test(basename(path))), ...read],
    command,
    tool,
    reason,
  };
  const unnamed = namesOutput
    ? []
    : [output.replace(/\.\w+$/, '.h')].filter(
        (path) => path !== output && !isSource(path) && isIncluded(path),
      );
  return [output, ...unnamed].map((path) => ({ path, text: '', producer }));
}

/** Adds the generated files that the code needs to `tree.code`. Returns the producer of each, by its path. */
export async function addGeneratedFiles(tree: SourceTree, build: OwnBuild): Promise<Map<string, Producer>> {
  const producers = new Map<string, Producer>();
  const included = new Set<string>();
  // A header that `-include` names counts as the source's first include.
  for (const [path, { includes }] of tree.code)
    for (const option of isHeader(path) ? [] : build.flagsOf('options', path).keys()) {
      const header = forcedBy(option);
      const name = header && (tree.files.has(header) ? header : basename(header));
      if (name) includes.unshift({ name, form: 'angled', line: 1 });
    }
  for (const { includes } of tree.code.values())
    for (const { name } of includes) included.add(basename(name));
  const has = (path: string): boolean => tree.files.has(path) || producers.has(path);
  const read = async (path: string): Promise<string> => {
    const text = await readSourceText(tree.files.get(path)!);
    return typeof text === 'string' ? text : '';
  };
  function add({ path, text, producer }: GeneratedFile): void {
    producers.set(path, producer);
    tree.code.set(path, fileFacts(readCode(text), path));
    if (!producer.command) tree.code.delete(producer.inputs[0] ?? '');
  }
  const { configuration, plan } = build;
  for (const path of configuration?.headers ?? [])
    if (!has(path) && pathIn('.', path) === path) add(fromConfiguration(path, configuration!));
  const grammars = new Map<string, string>();
  for (const path of tree.files.keys())
    if (isGrammar(path) && areaOfFolder(dirname(path)) === 'main') grammars.set(path, await read(path));
  for (const text of grammars.values())
    for (const [, name] of text.matchAll(/^\s*#\s*include\s*["<]([^">\n]+)/gm)) included.add(basename(name!));
  for (const [path, text] of grammars)
    for (const file of grammarOutputs(path, text, build, has, (name) => included.has(name))) add(file);
  const isWanted = (path: string): boolean =>
    !has(path) && (included.has(basename(path)) || build.compileOf(path)?.isDefault === true);
  for (const rule of plan.generatorRules.filter(({ output }) => isWanted(output))) {
    const original = copiedFrom(rule);
    if (has(rule.output)) continue;
    if (original && tree.files.has(original) && isHeader(rule.output))
      add(fromTemplate(rule.output, original, await read(original)));
    else {
      // If a rule makes version.h from version.h.in, the template approximates the output.
      const template = rule.inputs.find(
        (path) => tree.files.has(path) && stemOf(path) === basename(rule.output),
      );
      const text = template ? await read(template) : '';
      for (const file of fromRule(rule, build, {
        isSource: (path) => tree.files.has(path),
        isIncluded: (path) => included.has(basename(path)),
        made: new Set(producers.keys()),
      }))
        add({ ...file, text: file.path === rule.output ? text : '' });
    }
  }
  const templates = [...tree.files.keys()].filter((path) => TEMPLATE.test(path));
  const named = groupBy(templates.length > 0 ? tree.code.keys() : [], basename);
  for (const template of templates) {
    const path = template.replace(TEMPLATE, '$1$2');
    const isThere = named
      .get(basename(path))
      ?.some((other) => producers.has(other) || !/win|msvc/i.test(other));
    if (!isWanted(path) || isThere) continue;
    const text = await read(template);
    // Skip Autoheader's template, which has an #undef for each macro and no placeholders.
    if (!template.endsWith('.in') || /@\w+@/.test(text) || !/^#\s*undef /m.test(text))
      add(fromTemplate(path, template, text));
  }
  return producers;
}

import { quote } from '../../../generate/cmake/quote';
import { block, command, type Script, type Word } from '../../../generate/cmake/syntax';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { isHeader, sourceLanguage } from '../../../languages/file-types';
import { basename, dirname, isInside } from '../../../util/paths';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';
import { isSetByCMake, templateValue } from './template-values';

/** A command that writes files while CMake configures. */
interface Operation {
  call: Call;
  inputs: string[];
  outputs: string[];
  /**
   * Its arguments, with full paths. They are undefined if it cannot be repeated, and then the text of its outputs is
   * kept.
   */
  words?: string[];
}

/** The new build makes a CMake package of its own, which replaces these. */
export const PACKAGE_FILE = /(Config(Version)?|-config(-version)?)\.cmake$/;
const LARGEST_KEPT = 200_000;

export function isCodeFile(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined || /\.(inc|def|tcc|i)$/.test(path);
}

function fileOperation(call: Call, inSource: (path: string) => string, inBuild: (path: string) => string) {
  const [mode = '', first = '', second = ''] = call.exact;
  if (mode === 'COPY' || mode === 'INSTALL') {
    const at = call.args.indexOf('DESTINATION');
    const inputs = call.args.slice(1, at).map(inSource);
    const destination = inBuild(call.args[at + 1] ?? '.');
    const slash = (index: number): string => (call.args[index + 1]!.endsWith('/') ? '/' : '');
    const words = [mode, ...inputs.map((path, index) => path + slash(index)), 'DESTINATION', destination];
    const outputs = inputs.map((path, index) =>
      slash(index) ? destination : `${destination}/${basename(path)}`,
    );
    return { inputs, outputs, words: [...words, ...call.args.slice(at + 2)] };
  }
  if (mode === 'GENERATE') {
    const parsed = new KeywordArgs(call.exact, 'OUTPUT INPUT CONTENT CONDITION TARGET NEWLINE_STYLE');
    const place = (word: string, index: number): string =>
      call.exact[index - 1] === 'OUTPUT'
        ? inBuild(word)
        : call.exact[index - 1] === 'INPUT'
          ? inSource(word)
          : word;
    const outputs = parsed.all('OUTPUT').map(inBuild);
    return { inputs: parsed.all('INPUT').map(inSource), outputs, words: call.exact.map(place) };
  }
  if (mode === 'MAKE_DIRECTORY') {
    const outputs = call.args.slice(1).map(inSource);
    return { inputs: [], outputs, words: [mode, ...outputs] };
  }
  if (mode === 'COPY_FILE') {
    const [from, to] = [inSource(first), inSource(second)];
    return { inputs: [from], outputs: [to], words: ['COPY_FILE', from, to] };
  }
  if (mode === 'CONFIGURE') return { inputs: [], outputs: [inBuild(second)] };
  if (mode === 'RENAME' || mode === 'CREATE_LINK') return { inputs: [], outputs: [inSource(second)] };
  return /^(WRITE|APPEND|TOUCH)$/.test(mode) ? { inputs: [], outputs: [inSource(first)] } : undefined;
}

/** The files that the project writes while it configures: staged test data, scripts, `.pc` files and headers. */
export class ConfiguredFiles {
  private readonly draft: ImportDraft;
  private operations: Operation[];

  constructor(draft: ImportDraft) {
    const { project } = draft;
    this.draft = draft;
    const tryCompileArguments = new Set(
      project.ownCalls('try_compile', 'try_run').flatMap(({ args }) => args),
    );
    const isWanted = (path: string): boolean =>
      !project.isOutside(path) &&
      !PACKAGE_FILE.test(path) &&
      !tryCompileArguments.has(path) &&
      !path.includes('/_deps/');
    this.operations = project
      .ownCalls('configure_file', 'file', 'execute_process')
      .flatMap((call) => this.operationOf(call) ?? [])
      .filter(({ outputs }) => outputs.length > 0 && outputs.every(isWanted));
  }

  private operationOf(call: Call): Operation | undefined {
    const { draft } = this;
    const { project } = draft;
    const inSource = (path: string): string => absolute(call.folder, path);
    const inBuild = (path: string): string => absolute(project.binaryDirOf(call.folder), path);
    if (call.command === 'file') {
      const [mode = '', path = ''] = call.args;
      if (/^(RENAME|REMOVE(_RECURSE)?)$/.test(mode) && project.isOwnFile(inSource(path))) {
        if (project.disk.isOriginal(inSource(path)))
          draft.note(undefined, 'Files that configuring moved or removed, and that now stay', inSource(path));
        return undefined;
      }
      if (mode === 'DOWNLOAD') draft.note(undefined, 'Downloads left out', path);
      const operation = fileOperation(call, inSource, inBuild);
      return operation && this.withWholeFolder({ call, ...operation });
    }
    if (call.command === 'execute_process') {
      const parsed = new KeywordArgs(
        call.exact,
        'COMMAND WORKING_DIRECTORY RESULT_VARIABLE OUTPUT_QUIET ERROR_QUIET',
      );
      const [program, flag, tool = '', ...paths] = parsed.all('COMMAND');
      if (program !== project.trace.project.COMMAND || flag !== '-E') return undefined;
      if (!/^(copy\w*|create_symlink|make_directory)$/.test(tool)) return undefined;
      const folder = parsed.one('WORKING_DIRECTORY');
      const outputs = paths
        .slice(-1)
        .map((path) => absolute(folder ?? project.binaryDirOf(call.folder), path));
      const words = ['COMMAND', ...parsed.all('COMMAND'), ...(folder ? ['WORKING_DIRECTORY', folder] : [])];
      return { call, inputs: [], outputs, words };
    }
    const [from = '', to = '', ...flags] = call.exact;
    const input = inSource(from);
    const isFolder =
      project.disk.read(inBuild(to)) === undefined &&
      project.disk.exists(`${inBuild(to)}/${basename(input)}`);
    const output = isFolder ? `${inBuild(to)}/${basename(input)}` : inBuild(to);
    const isKnown = call.variables !== undefined || flags.includes('COPYONLY');
    return {
      call,
      inputs: [input],
      outputs: [output],
      words: isKnown ? [input, output, ...flags] : undefined,
    };
  }

  /**
   * Turns `file(COPY data/a data/b data/c)` into `file(COPY data/)` if those are all its files, so that new ones are
   * copied too.
   */
  private withWholeFolder(operation: Operation): Operation {
    const { inputs, words = [] } = operation;
    const folder = dirname(inputs[0] ?? '');
    if (words[0] !== 'COPY' || inputs.length < 3 || inputs.some((path) => dirname(path) !== folder))
      return operation;
    const isWhole = this.draft.project.disk
      .filesBelow(folder)
      .every((path) => inputs.some((input) => isInside(path, input)));
    return isWhole
      ? { ...operation, words: ['COPY', `${folder}/`, ...words.slice(1 + inputs.length)] }
      : operation;
  }

  /** The configure_file() calls that fill in a template of the project, and whose result nothing else touches. */
  templates(): { call: Call; template: string; output: string }[] {
    const { project } = this.draft;
    return this.operations.flatMap(({ call, inputs: [template = ''], outputs: [output = ''] }) => {
      const users = this.operations.filter((other) => [...other.inputs, ...other.outputs].includes(output));
      const isPlain = call.command === 'configure_file' && call.variables && users.length === 1;
      return isPlain && project.isOwnFile(template) && project.disk.isOriginal(template)
        ? { call, template, output }
        : [];
    });
  }

  /** Forgets the commands that write a file, because a config node now makes it. */
  take(path: string): void {
    this.operations = this.operations.filter(({ outputs }) => !outputs.includes(path));
  }

  hasOtherHeaderIn(folder: string): boolean {
    const templated = new Set(this.templates().map(({ output }) => output));
    return this.draft.project.disk
      .filesBelow(folder)
      .some((path) => dirname(path) === folder && isHeader(path) && !templated.has(path));
  }

  /** The code files that file(GENERATE) writes. A name may hold `$<CONFIG>`, so looking on the disk can miss them. */
  generatedCode(): string[] {
    return this.operations.flatMap(({ call, outputs }) =>
      call.args[0] === 'GENERATE' ? outputs.filter(isCodeFile) : [],
    );
  }

  /** Returns lines that write the file's present text, for a file whose command cannot be repeated. */
  private snapshot(path: string): Script {
    const { draft } = this;
    const { project } = draft;
    const target = project.disk.linkTarget(path);
    const word = (text: string): Word => draft.portable.word(text);
    if (target !== undefined && !project.isOutside(target))
      return [
        line('file', ['MAKE_DIRECTORY', word(dirname(path))]),
        line('file', ['CREATE_LINK', word(target), word(path), 'COPY_ON_ERROR', 'SYMBOLIC']),
      ];
    if (!project.disk.exists(path)) return [];
    const text = project.disk.read(path);
    if (text === undefined || text.length > LARGEST_KEPT || /[\0\uFFFD]/.test(text)) {
      draft[isCodeFile(path) ? 'noteLoss' : 'note'](
        undefined,
        'Files made while configuring, left out',
        path,
      );
      return [];
    }
    // file(CONFIGURE) leaves an unchanged file alone, so that configuring again rebuilds nothing.
    const lines = text.split('\n').map((part) => draft.portable.escaped(part));
    const content = `"${lines.join('\n')}"`;
    const isPlain = !/@\S+@|cmakedefine|\r/.test(text) && text.endsWith('\n') && !/[<>]/.test(path);
    return [
      isPlain
        ? command('file', 'CONFIGURE', 'OUTPUT', word(path), '@ONLY', 'CONTENT', content)
        : command('file', 'WRITE', word(path), content),
    ];
  }

  private replay({ call, words = [] }: Operation): Script {
    const { draft } = this;
    const { project, portable } = draft;
    // These commands read from the source folder and write to the build folder, so their paths can be short.
    const isShort = call.command === 'configure_file' || /^(COPY|INSTALL|GENERATE)$/.test(words[0]!);
    const isOutput = (index: number): boolean =>
      call.command === 'file' ? /^(DESTINATION|OUTPUT)$/.test(words[index - 1] ?? '') : index === 1;
    const wordOf = (text: string, index: number): Word => {
      if (!isShort || words[index - 1] === 'CONTENT') return portable.word(text);
      return isOutput(index) ? portable.buildWord(text) : portable.sourceWord(text);
    };
    const statement = line(call.command, words.map(wordOf));
    const variables = Object.entries(call.variables ?? {}).flatMap(([name, value = '']) =>
      isSetByCMake(project, name, value) || (value === '' && !project.guards.isOption(name))
        ? []
        : command('set', quote(name), templateValue(draft, name, value)),
    );
    return variables.length > 0 ? [block(command('block'), [...variables, statement])] : [statement];
  }

  /** Adds the lines that write these files again. `needed` are other files that the build or the tests name. */
  addLines(needed: string[]): { stagesTestData: boolean } {
    const { draft } = this;
    const { project } = draft;
    const made: string[] = [];
    const isMade = (path: string): boolean => made.some((output) => isInside(path, output));
    const isAvailable = (path: string): boolean =>
      isMade(path) || (project.isOwnFile(path) && project.disk.isOriginal(path));
    for (const operation of this.operations) {
      const { call, inputs, outputs, words } = operation;
      const isFolder = call.args[0] === 'MAKE_DIRECTORY' || call.args.includes('make_directory');
      const isReplayed = words && inputs.every(isAvailable);
      if (!isReplayed && inputs.some((path) => project.isOutside(path)) && !outputs.some(isCodeFile)) {
        draft.note(undefined, 'Copies of files from outside the project, left out', ...outputs);
        continue;
      }
      draft.lines.add(
        undefined,
        isReplayed ? this.replay(operation) : outputs.flatMap((path) => this.snapshot(path)),
      );
      if (isFolder) continue;
      made.push(...outputs);
    }
    const isData = (path: string): boolean => !isCodeFile(path) && !/\.(pc|gen|cmake|\d)$/.test(path);
    const stagesTestData = project.calls('add_test').length > 0 && made.some(isData);
    for (const path of needed) {
      if (isAvailable(path) || !project.disk.exists(path) || project.disk.filesBelow(path).length > 0)
        continue;
      const script = this.snapshot(path);
      draft.lines.add(undefined, script);
      made.push(path);
      if (script.length > 0) draft.note(undefined, 'Files made while configuring, kept as their text', path);
    }
    return { stagesTestData };
  }
}

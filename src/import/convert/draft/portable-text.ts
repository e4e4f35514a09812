import { identifier } from '../../../design/graph/names';
import { basename, isAbsolute, isInside } from '../../../util/paths';
import { asPlainText } from '../../../design/schema/placeholders';
import { escape, quote, word } from '../../../generate/cmake/quote';
import type { Word } from '../../../generate/cmake/syntax';
import { splitList } from '../../read/cmake-arguments';
import { line } from './cmake-lines';
import type { CMakeProject } from '../../read/configured-project';
import type { Call } from '../../read/trace';

/** How CMake lines and placeholders name a path of this machine. */
interface Place {
  expression: string;
  placeholder?: string;
  /** The search that sets the variable in `expression`. */
  search?: Call;
}

const TARGET_IN_EXPRESSION = /(\$<TARGET_(?:\w*FILE\w*|OBJECTS|EXISTS|PROPERTY(?=:[^<>,]+,)):)([^$<>,]+)/g;
const PROGRAM = /\/(s?bin|shims)\/[^/]+$|\.exe$/;

/** Rewrites the paths of this machine in a text, so that the design works wherever its tree is moved. */
export class PortableText {
  /** The build folders of subdirectories that some text names. They must exist in the new build too. */
  readonly buildFolders = new Set<string>();
  private readonly project: CMakeProject;
  private readonly places = new Map<string, Place>();
  /** Found folders that hold much else too, so that only a text that is just that path means the package. */
  private readonly systemPlaces = new Map<string, Place>();
  private pattern?: RegExp;

  constructor(project: CMakeProject) {
    this.project = project;
    const facts = project.trace.project;
    for (const call of project.calls('find_library', 'find_path', 'find_file', 'set')) {
      const [variable = '', ...values] = call.args;
      const found = call.command === 'set' ? values : splitList(project.cache.get(variable)?.value);
      for (const path of found) {
        const known = project.isSystemFolder(path) ? this.systemPlaces : this.places;
        if (project.isOutside(path) && !known.has(path))
          known.set(path, { expression: `\${${variable}}`, search: call.search ?? call });
      }
    }
    const variables = {
      // A prefix such as /usr would claim every path of the system.
      CMAKE_INSTALL_PREFIX: /^\/(usr|opt)?$/.test(facts.PREFIX ?? '') ? undefined : facts.PREFIX,
      CMAKE_ROOT: facts.ROOT,
      CMAKE_COMMAND: facts.COMMAND,
      CMAKE_CTEST_COMMAND: facts.CTEST,
      CMAKE_CXX_COMPILER: facts.CXX_COMPILER,
      CMAKE_C_COMPILER: facts.C_COMPILER,
    };
    for (const [name, path] of Object.entries(variables))
      if (path) this.places.set(path, { expression: `\${${name}}` });
    this.places.set(project.mapper.root, { expression: '${PROJECT_SOURCE_DIR}', placeholder: '{root}' });
    this.places.set(facts.BINARY_DIR ?? '', { expression: '${PROJECT_BINARY_DIR}', placeholder: '{build}' });
  }

  /** Records that the new build has a file at another place in its build tree. */
  move(path: string, expression: string): void {
    this.places.set(path, { expression });
    this.pattern = undefined;
  }

  /** Plain text and this machine's paths in turn. */
  private split(text: string): string[] {
    const paths = (): string[] => [...this.places.keys()].sort((a, b) => b.length - a.length);
    const literal = (path: string): string =>
      path.replace(/[^\w/]/g, (mark) => (mark < '\x7f' ? `\\${mark}` : mark));
    this.pattern ??= new RegExp(
      String.raw`(?<=^|[^\w.+-]|-[IL]|-isystem|\\n)(${paths().map(literal).join('|')})(?![\w.+-])`,
    );
    return text.split(this.pattern);
  }

  mentionsMachine(text: string): boolean {
    return text.includes('/') && this.split(text).length > 1;
  }

  private noteBuildPaths(text: string): void {
    const { project } = this;
    if (!project.mapper.mentionsBuild(text)) return;
    for (const { BINARY_DIR = '' } of project.trace.folders.values())
      if (`${text}/`.includes(`${BINARY_DIR}/`)) this.buildFolders.add(BINARY_DIR);
    if ([...project.programs.keys()].some((path) => text.includes(path))) project.keepsLayout = true;
  }

  /** The text for use between quotes in CMake. Its generator expressions stay live. */
  escaped(text: string): string {
    const { project } = this;
    this.noteBuildPaths(text);
    const renamed = this.withProgramsOfPackages(text).replace(
      TARGET_IN_EXPRESSION,
      (_, start: string, name: string) => start + project.nameOf(name),
    );
    const whole = this.systemPlaces.get(text);
    if (whole) return this.use(whole);
    const parts = this.split(renamed);
    return parts
      .map((part, index) => (index % 2 === 0 ? escape(part) : this.use(this.places.get(part)!)))
      .join('');
  }

  private use({ expression, search }: Place): string {
    if (search) this.repeatSearch(search);
    return expression;
  }

  /** Searches again before the lines that need the result. Hints that are this machine's folders are of no use. */
  repeatSearch({ command, args }: Call): void {
    const words = args.filter((text) => !this.project.isOutside(text)).map((text) => this.word(text));
    const tool = command.startsWith('pkg_') ? [line('find_package', ['PkgConfig', 'REQUIRED'])] : [];
    this.project.lines.prepend([...tool, line(command, words)]);
  }

  word(text: string): Word {
    return word(this.escaped(text));
  }

  /** Like `word`, for a path that the project's own lines can give from the folder in `variable`. */
  private wordFrom(variable: string, path: string): Word {
    const escaped = this.escaped(path);
    const prefix = `\${${variable}}/`;
    const rest = escaped.startsWith(prefix) ? escaped.slice(prefix.length) : '';
    // A bare name in capitals could be a keyword, and a generator expression is no relative path.
    return word(/^[A-Z_]*$|\$</.test(rest) ? escaped : rest);
  }

  sourceWord(path: string): Word {
    return this.wordFrom('PROJECT_SOURCE_DIR', path);
  }

  buildWord(path: string): Word {
    return this.wordFrom('PROJECT_BINARY_DIR', path);
  }

  /** Like `word`, for an argument that may be the path of one of this machine's programs. */
  commandWord(typed: string): Word {
    const text = this.withProgramsOfPackages(typed);
    const [, option = '', path = ''] = /^(-\w+=)?([^]*)$/.exec(text)!;
    const name = this.programName(path);
    if (!name || this.places.has(path)) return this.word(text);
    const variable = identifier(name, 'program').toUpperCase();
    this.project.lines.prepend([line('find_program', [variable, quote(name)])]);
    return word(`${escape(option)}\${${variable}}`);
  }

  /** The name by which PATH finds a program outside the project, if the text is the path of one. */
  programName(text: string): string | undefined {
    const isProgram =
      this.project.isOutside(text) && PROGRAM.test(text) && this.project.disk.isOriginal(text);
    return isProgram ? basename(text).replace(/\.exe$|(?<=^python\d)\.\d+$/, '') : undefined;
  }

  /** A package that only supplies a program gets no node, so its target is replaced by its file. */
  withProgramsOfPackages(text: string): string {
    return text.replace(/^[\w-]+::[\w:-]+$|\$<TARGET_FILE:([^<>]+)>/g, (whole, name: string = whole) => {
      const { call, properties = {} } = this.project.imported.get(this.project.realName(name)) ?? {};
      const location = Object.entries(properties).find(([key]) => key.startsWith('IMPORTED_LOCATION'))?.[1];
      return call?.command === 'add_executable' && location ? location : whole;
    });
  }

  /** The text with `{folder}`, `{root}` and `{build}`, or undefined if only a CMake line can say it. */
  withPlaceholders(text: string, folder: string): string | undefined {
    if (text.includes('$<')) return undefined;
    const parts = this.split(text);
    if (parts.some((part, index) => index % 2 === 1 && !this.places.get(part)!.placeholder)) return undefined;
    this.noteBuildPaths(text);
    const filled = parts.map((part, index) =>
      index % 2 === 0 ? asPlainText(part) : this.places.get(part)!.placeholder,
    );
    const own = folder === '.' ? '{root}' : `{root}/${folder}`;
    return filled
      .join('')
      .split(own)
      .reduce((before, after) => before + (/^[\w.+-]/.test(after) ? own : '{folder}') + after);
  }

  /** An install destination, relative to the prefix if it lies below it. */
  destination(path: string): string {
    const { PREFIX = '' } = this.project.trace.project;
    const below = isAbsolute(path) && isInside(path, PREFIX) ? path.slice(PREFIX.length + 1) : path;
    return below.replace(/^\.\/|\/+$/g, '').replace(/\/{2,}/g, '/') || '.';
  }
}

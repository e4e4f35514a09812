import { identifier } from '../../../design/graph/names';
import { asPlainText } from '../../../design/schema/placeholders';
import { escape, quote, word } from '../../../generate/cmake/quote';
import type { Word } from '../../../generate/cmake/syntax';
import { splitList } from '../../../languages/cmake/values';
import { basename, isAbsolute, isInside } from '../../../util/paths';
import type { CMakeProject } from '../../read/configured-project';
import type { Call } from '../../read/trace';
import { type CMakeLines, line } from './cmake-lines';

/** How CMake lines and placeholders name a path of this machine. */
interface KnownPath {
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
  /** Whether some text names a program by its path in the build tree. */
  namesProgram = false;
  private readonly project: CMakeProject;
  private readonly lines: CMakeLines;
  private readonly places = new Map<string, KnownPath>();
  /** System folders that a search found, such as /usr/include. They are replaced only where they are the whole text. */
  private readonly systemPlaces = new Map<string, KnownPath>();
  private pattern?: RegExp;

  constructor(project: CMakeProject, lines: CMakeLines) {
    this.project = project;
    this.lines = lines;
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
      // A prefix such as /usr would match every system path.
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

  /** Splits a text at its known paths. The odd items are the paths. */
  private split(text: string): string[] {
    const paths = (): string[] => [...this.places.keys()].sort((a, b) => b.length - a.length);
    const literal = (path: string): string =>
      path.replace(/[^\w/]/g, (mark) => (mark < '\x7f' ? `\\${mark}` : mark));
    this.pattern ??= new RegExp(
      String.raw`(?<=^|[^\w.+-]|-[IL]|-isystem|\\n)(${paths().map(literal).join('|')})(?![\w.+-])`,
    );
    return text.split(this.pattern);
  }

  hasKnownPath(text: string): boolean {
    return text.includes('/') && this.split(text).length > 1;
  }

  private noteBuildPaths(text: string): void {
    const { project } = this;
    if (!project.mapper.mentionsBuild(text)) return;
    for (const { BINARY_DIR = '' } of project.trace.folders.values())
      if (`${text}/`.includes(`${BINARY_DIR}/`)) this.buildFolders.add(BINARY_DIR);
    if ([...project.programs.keys()].some((path) => text.includes(path))) this.namesProgram = true;
  }

  /**
   * Escapes a text for a quoted CMake argument, and replaces known paths with variables. Generator expressions still
   * work.
   */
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

  private use({ expression, search }: KnownPath): string {
    if (search) this.repeatSearch(search);
    return expression;
  }

  /** Repeats a find_*() call at the top of the project's lines, without the hints that are folders of this machine. */
  repeatSearch({ command, args }: Call): void {
    const words = args.filter((text) => !this.project.isOutside(text)).map((text) => this.word(text));
    const tool = command.startsWith('pkg_') ? [line('find_package', ['PkgConfig', 'REQUIRED'])] : [];
    this.lines.prepend([...tool, line(command, words)]);
  }

  word(text: string): Word {
    return word(this.escaped(text));
  }

  /** Like `word`, but a path below the folder in `variable` is written relative to it. */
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
    this.lines.prepend([line('find_program', [variable, quote(name)])]);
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

  /** Replaces paths with `{folder}`, `{root}` and `{build}`. Returns undefined if the text needs raw CMake. */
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

// Finds the files that compiler and linker options read, such as the linker script in `-T{folder}/board.ld`.
import { extension, joinPath, relativePath } from '../../util/paths';
import type { CodeNode, Item, Node } from '../graph';
import { allFlags } from '../graph/source-flags';
import { splitPlaceholders } from '../schema/placeholders';

/** A path after one of these flags is no input file. It is a folder (`-I`), an output (`-o`) or plain text (`-D`). */
const BEFORE_NON_INPUT =
  /(^|[ ,:"])(-[ILFBJo]|[-/]D(\w+=.*)?|-MF|-i(system|quote|dirafter|sysroot)|--?(sysroot|rpath(-link)?|library-path|[Mm]ap|out-implib|output-def|dependency-file)|-f[\w-]*(-map|-dir|-path|-generate)|\/(I|F[adeimopR]|LIBPATH|MAP|PDB|IMPLIB|OUT))[ ,=:"]*$/;
/** After one of these, a path is a file even if its name has no extension. */
const BEFORE_INPUT = /(-T|script|-list|_list|-include|-imacros|specs|@)[ ,="]*$/;

export interface OptionPath {
  /** Relative to the node's folder. */
  path: string;
  /** Whether it is a file that the compiler or linker reads. */
  isInput: boolean;
  /** The path as the option spells it, such as `{folder}/board.ld`. */
  written: string;
}

/** Matches the character that ends a path in this option, such as the comma in `-Wl,-T,{folder}/a.ld,--gc-sections`. */
function pathEnd(option: string, before: string): RegExp {
  if (/"[^"]*$/.test(before) && before.split('"').length % 2 === 0) return /"/;
  if (/^(LINKER:)?SHELL:/.test(option)) return /[ ,="]/;
  return /^(-W[alp],|LINKER:)/.test(option) ? /[,=]/ : /[="]/;
}

/** The paths in one option. `previous` is the option before it, which may be the flag that it belongs to. */
export function pathsInOption(node: Node, option: string, previous = ''): OptionPath[] {
  const parts = splitPlaceholders(option);
  return parts.flatMap((placeholder, index): OptionPath[] => {
    if (index % 2 === 0 || (placeholder !== 'folder' && placeholder !== 'root')) return [];
    const before = parts.slice(0, index).join('') || previous;
    const rest = parts[index + 1]!.split(pathEnd(option, before))[0]!;
    const inProject = joinPath(placeholder === 'folder' ? node.dir : '.', rest);
    const path = relativePath(node.dir, inProject);
    const isFile = node.files.has(path) || extension(path) !== '' || BEFORE_INPUT.test(before);
    const isFolder = [...node.files.keys()].some((file) => file.startsWith(`${path}/`));
    const isInput = /^\/.*[^/.]$/.test(rest) && isFile && !isFolder && !BEFORE_NON_INPUT.test(before);
    return [{ path, isInput, written: `{${placeholder}}${rest}` }];
  });
}

/** The files that the options read, each with its option's scope and condition. */
export function optionInputs(node: CodeNode, options: readonly Item[]): Item[] {
  return options.flatMap((option, index) =>
    pathsInOption(node, option.value, options[index - 1]?.value)
      .filter(({ isInput }) => isInput)
      .map(({ path }) => ({ ...option, value: path })),
  );
}

/** Every file that the node's options or `precompile` name, relative to its folder. */
export function filesInSettings(node: CodeNode): string[] {
  const inputs = [allFlags(node, 'options'), node.linkOptions].flatMap((options) =>
    optionInputs(node, options),
  );
  return [
    ...inputs.map(({ value }) => value),
    ...node.precompile.filter((header) => !isInAngleBrackets(header)).map((header) => joinPath(header)),
  ];
}

export function isInAngleBrackets(header: string): boolean {
  return /^<.*>$/.test(header);
}

import { decodeSource } from '../design/code/decode-source';
import { LIMITS } from '../design/limits';
import { dirname, joinPath } from '../design/paths';
import type { TreeFile } from '../formats/file-tree';

/** A program that a rule compiles straight from its sources, with defines of its own. */
export interface Recipe {
  makefile: string;
  output: string;
  sources: string[];
  defines: string[];
}

/** What the project's Makefile says in plain text. Nothing in it is run, and what it computes is passed over. */
export interface MakefileHints {
  path: string;
  defines: string[];
  cxxStandard?: number;
  recipes: Recipe[];
  words: Set<string>;
}

const PLACES = /^(([^/]+\/){0,2})(GNUm|[Mm])akefile$/;
const FLAG_VARIABLES = /^((ALL|AM)_?)?(C|CC|CXX|CPP)FLAGS$|^DEFS$/;
const LONGEST_VALUE = 10_000;

/** Each `-D` with a plain value, with the shell's quoting undone. */
function definesIn(flags: string): string[] {
  const words = flags.match(/(?:\\.|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|[^\s'"`\\])+/g) ?? [];
  return words
    .filter((word) => word.startsWith('-D') && !/[$`]/.test(word))
    .map((word) =>
      word
        .slice(2)
        .replace(
          /\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/g,
          (_, a?: string, b?: string, c?: string) => a ?? b ?? c!.replace(/\\(.)/g, '$1'),
        ),
    )
    .filter((define) => /^[A-Za-z_]\w*(=[^;[\]\\]*)?$/.test(define) && !/^(N|_)?DEBUG$/.test(define));
}

function readHints(path: string, text: string): MakefileHints {
  const variables = new Map<string, string>();
  const expand = (value: string): string => {
    for (let round = 0; round < 5; round++)
      value = value
        .replace(/\$[({](\w+)(?::%?(\.\w+)=%?(\.\w+))?[)}]/g, (_, name: string, from?: string, to = '') => {
          const text = variables.get(name) ?? '$?';
          return from ? text.replace(/\.\w+(?=\s|$)/g, (ending) => (ending === from ? to : ending)) : text;
        })
        .slice(0, LONGEST_VALUE);
    return value;
  };
  const commands: { target: string; needs: string; line: string }[] = [];
  let [depth, target, needs] = [0, '', ''];
  for (const line of text
    .replace(/\\\r?\n/g, ' ')
    .replace(/#.*/g, '')
    .split(/\r?\n/)) {
    const [, name, operator, value = ''] = /^(?:override |export )?(\w+)\s*([:+?]*)=(.*)/.exec(line) ?? [];
    if (/^\s*(ifn?(eq|def)|define)\b/.test(line)) depth++;
    else if (/^\s*end(if|ef)\b/.test(line)) depth--;
    else if (depth > 0) continue;
    else if (name)
      variables.set(name, operator === '+' ? `${variables.get(name) ?? ''} ${value}` : value.trim());
    else if (line.startsWith('\t') && line.includes('-D')) commands.push({ target, needs, line });
    else if (/^\S[^=]*:[^=]*$/.test(expand(line)))
      [target = '', needs = ''] = expand(line)
        .split(':')
        .map((part) => part.trim());
  }
  const flags = [...variables]
    .flatMap(([name, value]) => (FLAG_VARIABLES.test(name) ? expand(value) : []))
    .join(' ');
  const recipes = commands.flatMap(({ target, needs, line }): Recipe[] => {
    const filled = expand(
      line.replaceAll('$@', target).replaceAll('$^', needs).replaceAll('$<', needs.split(/\s/)[0]!),
    );
    const output = / -o\s*([\w./-]+)(\s|$)/.exec(filled)?.[1];
    const sources = filled.split(/\s+/).filter((word) => /^[\w./-]+\.(c|cc|cpp|cxx)$/.test(word));
    if (!output || / -c\b/.test(filled)) return [];
    return [
      {
        makefile: path,
        output,
        sources: sources.map((source) => joinPath(dirname(path), source)),
        defines: definesIn(line),
      },
    ];
  });
  const year = /-std=(?:c|gnu)\+\+(\w\w)/.exec(flags)?.[1] ?? '';
  const cxxStandard = {
    98: 11,
    '03': 11,
    '0x': 11,
    11: 11,
    14: 14,
    17: 17,
    '2a': 20,
    20: 20,
    '2b': 23,
    23: 23,
  }[year];
  return {
    path,
    defines: [...new Set(definesIn(flags))],
    cxxStandard,
    recipes,
    words: new Set(text.match(/[\w-]+/g)),
  };
}

/** The flags are those of the Makefile at the top or in src/. Rules count from those a little deeper too. */
export async function makefileHints(files: Map<string, TreeFile>): Promise<MakefileHints> {
  const all: MakefileHints[] = [];
  for (const [path, file] of files) {
    if (!PLACES.test(path) || file.size > LIMITS.fileBytes) continue;
    const bytes = await file.read().catch(() => new Uint8Array());
    all.push(readHints(path, decodeSource(bytes) ?? ''));
  }
  const top = ['.', 'src'].flatMap((dir) => all.filter(({ path }) => dirname(path) === dir));
  const main =
    top.find(({ defines, cxxStandard }) => defines.length > 0 || cxxStandard) ?? top[0] ?? readHints('', '');
  return { ...main, recipes: all.flatMap(({ recipes }) => recipes) };
}

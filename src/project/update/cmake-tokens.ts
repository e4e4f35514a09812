import { basename } from '../../design/paths';

/** Matches a comment, a bracket or quoted argument, a parenthesis, or a plain word. */
const TOKEN = /#?\[(=*)\[[^]*?\]\1\]|#.*|"(?:[^"\\]|\\[^])*"|[()]|(?:[^\s()"#\\]|\\.)+/g;

/** Commands whose first argument is a target, and those whose other arguments may be targets too. */
const TAKES_ONE_TARGET =
  /^(target_\w+|add_(library|executable|custom_target)|generate_export_header|\w+_discover_tests)$/;
const TAKES_TARGETS = /^(target_link_libraries|add_dependencies|set_target_properties)$/;
/** The arguments after these keywords are targets, up to the next keyword. */
const BEFORE_TARGETS = /^(TARGETS?|DEPENDS|ALIAS)$/;

interface Token {
  text: string;
  offset: number;
  /** The command that the token is an argument of, with the arguments before it. */
  command?: string;
  earlier: string[];
}

export function isCMake(path: string): boolean {
  return /^CMakeLists\.txt$|\.cmake(\.in)?$/.test(basename(path));
}

function* tokensOf(text: string): Iterable<Token> {
  let [depth, name] = [0, ''];
  let earlier: string[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    yield { text: token, offset: index, command: depth > 0 ? name : undefined, earlier };
    if (token === '(') depth++;
    else if (token === ')') depth = Math.max(depth - 1, 0);
    else if (token.startsWith('#')) continue;
    else if (depth > 0) earlier.push(token);
    else [name, earlier] = [token.toLowerCase(), []];
  }
}

/** For each line, the command and scope keyword that are open at its start, or '' between commands. */
export function lineContexts(lines: readonly string[]): string[] {
  const contexts = lines.map(() => '');
  let [line, nextLine] = [-1, 0];
  for (const { offset, command, earlier } of tokensOf(lines.join('\n'))) {
    const first = line + 1;
    while (offset >= nextLine) nextLine += lines[++line]!.length + 1;
    if (line < first || !command) continue;
    const keyword = earlier.findLast((word) => /^(PRIVATE|PUBLIC|INTERFACE)$/.test(word)) ?? '';
    contexts.fill(`${command} ${keyword}`, first, line + 1);
  }
  return contexts;
}

function namesTarget({ command = '', earlier }: Token): boolean {
  const keyword = earlier.findLast((word) => /^[A-Z_]{2,}$/.test(word));
  if (keyword && BEFORE_TARGETS.test(keyword)) return true;
  if (command === 'get_target_property') return earlier.length === 1;
  if (TAKES_TARGETS.test(command)) return !earlier.includes('PROPERTIES');
  return earlier.length === 0 ? TAKES_ONE_TARGET.test(command) : earlier.at(-1) === 'COMMAND';
}

export interface Renaming {
  /** New names of targets and aliases, by their old names. */
  targets: ReadonlyMap<string, string>;
  /** The new path of a file that moves. Both paths are relative to the script's folder. */
  movedPath(path: string): string | undefined;
}

/** Renames targets wherever CMake expects a target, and rewrites the paths of files that move. */
export function renameIn(text: string, { targets, movedPath }: Renaming): string {
  const renamed = (name: string): string => targets.get(name) ?? name;
  const pieces: string[] = [];
  let done = 0;
  for (const token of tokensOf(text)) {
    if (!token.command || /^(#|\[=*\[)/.test(token.text)) continue;
    const bare = token.text.replace(/^"?(\$\{CMAKE_CURRENT_(SOURCE|LIST)_DIR\}\/)?|"$/g, '');
    const now = targets.has(bare) && namesTarget(token) ? renamed(bare) : movedPath(bare);
    const isQuoted = token.text.startsWith('"');
    const start = token.text.slice(0, token.text.lastIndexOf(bare));
    const changed =
      now === undefined
        ? token.text.replace(/(?<=\$<TARGET_\w+:)[\w.+:-]+(?=[,>])/g, renamed)
        : isQuoted || /[\s()]/.test(now)
          ? `"${start.replace('"', '')}${now}"`
          : start + now;
    pieces.push(text.slice(done, token.offset), changed);
    done = token.offset + token.text.length;
  }
  return pieces.join('') + text.slice(done);
}

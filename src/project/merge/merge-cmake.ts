import { isListCommand, sectionsOf } from '../../languages/cmake/argument-lists';
import { statementsOf, type Statement } from '../../languages/cmake/blocks';
import { commentsIn, parseCMake, printCommand, type Command } from '../../languages/cmake/parse';
import { groupBy } from '../../util/collections';
import type { ConflictPart } from './conflicts';
import type { Choice } from './conflicts';
import { lineTexts, sameLines, splitLines } from './lines';
import { matchStatements, meaningOf, subjectOf, withoutMoved, type Matches } from './match-statements';
import { mergeList, mergeSequence, withArguments, type Canonical } from './merge-arguments';
import type { Merged } from './three-way-merge';

/** Commands that are an error, or have no effect, when they are repeated for the same subject. */
const NOT_REPEATABLE =
  /^(add_(subdirectory|library|executable|custom_target|test)|include|enable_testing|option)$/;

/** Normalises a path for comparing: `${CMAKE_CURRENT_SOURCE_DIR}/src`, `./src` and `src/` all become `src`. */
export function plainValue(value: string): string {
  return value.replace(/^(\$\{CMAKE_CURRENT_(SOURCE|LIST)_DIR\}\/|\.\/)(?=.)|(?<=.)\/$/g, '');
}

function read(text: string): { statements: Statement[]; rest: string } | undefined {
  const script = parseCMake(text);
  const { statements, error } = statementsOf(script);
  for (const statement of statements) statement.values = statement.values.map(plainValue);
  return error ? undefined : { statements, rest: script.rest };
}

function printWithLayout(command: Command): string {
  return command.before + printCommand(command) + command.after;
}

/** Whether two scripts differ only in layout. */
export function sameScript(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => {
    const script = read(text);
    const comments = (layout: string): string[] => commentsIn(layout).map((comment) => comment.trimEnd());
    return (
      script && [
        ...script.statements.flatMap((statement) => {
          const { before, args, closing, after } = statement.command;
          const layout = [before, ...args.flatMap((arg) => [arg.before, arg.after]), closing, after];
          return [meaningOf(statement), ...layout.flatMap(comments)];
        }),
        ...comments(script.rest),
      ]
    );
  });
  return !!first && !!second && sameLines(first, second);
}

export interface CMakeMergeOptions {
  choice?: Choice;
  canonical?: Canonical;
  /** Whether the user's CMake already adds this subdirectory, perhaps from another script. */
  isAdded?(folder: string): boolean;
}

type Settings = CMakeMergeOptions & { canonical: Canonical; newline: string };

/** Applies the design's changes to the user's script, command by command. */
class ScriptMerge {
  readonly conflicts: ConflictPart[] = [];
  /** The new text of each of the user's commands that changes. */
  readonly #texts = new Map<Statement, string>();
  readonly #removed = new Set<Statement>();
  /** The text to insert after each of the user's commands, or at the start. */
  readonly #inserted = new Map<Statement | undefined, string[]>();
  readonly #toMine: Matches;
  /** The commands that the user added, grouped by `subjectOf`. */
  readonly #own: Map<string, Statement[]>;
  readonly #mine: Statement[];
  readonly #options: Settings;

  constructor(base: Statement[], mine: Statement[], options: Settings) {
    this.#mine = mine;
    this.#options = options;
    this.#toMine = matchStatements(base, mine);
    const matched = new Set(this.#toMine.values());
    this.#own = groupBy(
      mine.filter((each) => each.role === 'plain' && !matched.has(each)),
      subjectOf,
    );
  }

  /** The comments in the user's layout that Targetry did not write, each on a line. */
  #ownComments(mine: string[], generated: string[]): string {
    const known = new Set(generated.flatMap(commentsIn));
    const own = mine.flatMap(commentsIn).filter((comment) => !known.has(comment));
    return own.map((comment) => comment + this.#options.newline).join('');
  }

  mergeLayout(base: string, mine: string, design: string): string {
    if (mine === base) return design;
    if (sameLines(commentsIn(base), commentsIn(design))) return mine;
    const indent = design.slice(design.lastIndexOf('\n') + 1);
    return (
      design.slice(0, design.length - indent.length) + this.#ownComments([mine], [base, design]) + indent
    );
  }

  /** Notes a conflict, and gives the text of the side that was chosen. */
  #conflict(line: number, mine?: Command, design?: Command): string {
    const linesOf = (command?: Command): string[] =>
      command ? lineTexts(/[ \t]*$/.exec(command.before)![0] + printCommand(command) + command.after) : [];
    const part = { line, mine: linesOf(mine), design: linesOf(design) };
    this.conflicts.push(part);
    const { choice = 'mine', newline } = this.#options;
    const lines =
      choice === 'markers'
        ? ['<<<<<<< mine', ...part.mine, '=======', ...part.design, '>>>>>>> design']
        : part[choice];
    return (mine ?? design)!.before.replace(/[ \t]*$/, '') + lines.map((text) => text + newline).join('');
  }

  #mergeList(old?: Statement, own?: Statement, wanted?: Statement): Command['args'] | undefined {
    const { canonical } = this.#options;
    const others = (wanted && this.#own.get(subjectOf(wanted))) ?? [];
    const elsewhere = others
      .filter(({ context }) => context === '' || context === wanted!.context)
      .flatMap(({ command }) => sectionsOf(command).flatMap(({ items }) => items))
      .map(({ value }) => canonical(value));
    const argsOf = (statement?: Statement): Command['args'] => statement?.command.args ?? [];
    const { name } = (wanted ?? own)!.command;
    return mergeList(name, [argsOf(old), argsOf(own), argsOf(wanted)], canonical, new Set(elsewhere));
  }

  #remove(old: Statement, own: Statement): void {
    const layoutOf = ({ before, args, closing, after }: Command): string[] => [
      before,
      ...args.flatMap((arg) => [arg.before, arg.after]),
      closing,
      after,
    ];
    const comments = this.#ownComments(layoutOf(own.command), layoutOf(old.command));
    this.#texts.set(own, comments && (/^\r?\n/.exec(own.command.before)?.[0] ?? '') + comments);
    this.#removed.add(own);
  }

  /** Merges one command that the user's script has. With no `wanted`, the design has dropped it. */
  #update(old: Statement, own: Statement, wanted?: Statement): void {
    const [base, mine, design] = [old.command, own.command, wanted?.command];
    const isUnedited = meaningOf(old) === meaningOf(own);
    if (!design && isUnedited) return this.#remove(old, own);
    const before = this.mergeLayout(base.before, mine.before, design?.before ?? base.before);
    const set = (command: Command): void => void this.#texts.set(own, printWithLayout(command));
    if (design && printCommand(mine) === printCommand(base))
      return set({ ...design, before, after: mine.after });
    if (wanted && [old, own].some((each) => meaningOf(each) === meaningOf(wanted)))
      return set({ ...mine, before });
    const isList = isListCommand(mine);
    const canMerge = design && (own.role === 'plain' || isUnedited);
    const args = isList ? this.#mergeList(old, own, wanted) : canMerge && mergeSequence(base, mine, design);
    if (!args) this.#texts.set(own, this.#conflict(mine.line, mine, design));
    else if (isList && args.length === 0) this.#remove(old, own);
    else set(withArguments({ ...mine, before }, args));
  }

  /** The text to insert for a command of the design that the user's script does not have. */
  #insertion(old: Statement | undefined, wanted: Statement, line: number): string {
    const { command } = wanted;
    if (old && meaningOf(old) === meaningOf(wanted)) return '';
    if (isListCommand(command)) {
      const args = this.#mergeList(old, undefined, wanted);
      if (args?.length === command.args.length) return printWithLayout(command);
      if (args) return args.length > 0 ? printWithLayout(withArguments(command, args)) : '';
    }
    if (old) return this.#conflict(line, undefined, command);
    if (command.name === 'add_subdirectory' && this.#options.isAdded?.(wanted.values[0]!)) return '';
    const counterparts = this.#own.get(subjectOf(wanted)) ?? [];
    if (
      counterparts.some(
        (counterpart) =>
          meaningOf(counterpart) === meaningOf(wanted) && counterpart.context === wanted.context,
      )
    )
      return '';
    const counterpart = NOT_REPEATABLE.test(command.name) ? counterparts[0] : undefined;
    if (!counterpart) return printWithLayout(command);
    // The user's target may only share its name with the design's, so the user must choose between them.
    if (
      /^add_(library|executable|custom_target|test)$/.test(command.name) &&
      meaningOf(counterpart) !== meaningOf(wanted)
    ) {
      const text = this.#conflict(counterpart.command.line, counterpart.command, command);
      this.#texts.set(counterpart, this.#options.choice === 'design' ? '' : text);
      if (this.#options.choice === 'design') return printWithLayout(command);
    }
    return '';
  }

  /** The command after which to insert: `own`, or the end of a block that the user has wrapped it in. */
  #anchorFor(own: Statement, block: Statement | undefined): Statement | undefined {
    if (own.role === 'opener' || own.parent === block) return own;
    return own.parent && this.#anchorFor(own.parent.partner!, block);
  }

  apply(base: Statement[], design: Statement[], toDesign: Matches): void {
    const baseOf = new Map([...toDesign].map(([old, wanted]) => [wanted, old]));
    const mineOf = (wanted?: Statement): Statement | undefined => this.#toMine.get(baseOf.get(wanted!)!);
    let anchor: Statement | undefined;
    /** The blocks that are being inserted. One that ends up with nothing in it is left out. */
    const open: { start: number; isEmpty: boolean }[] = [];
    for (const wanted of design) {
      const [old, own] = [baseOf.get(wanted), mineOf(wanted)];
      if (own) {
        this.#update(old!, own, wanted);
        if (open.length === 0) anchor = this.#anchorFor(own, mineOf(wanted.parent)) ?? anchor;
        continue;
      }
      if (!this.#inserted.has(anchor)) this.#inserted.set(anchor, []);
      const texts = this.#inserted.get(anchor)!;
      if (wanted.role === 'opener') open.push({ start: texts.length, isEmpty: true });
      if (wanted.role === 'plain') {
        texts.push(this.#insertion(old, wanted, (anchor?.command.line ?? 0) + 1));
        if (texts.at(-1)) for (const block of open) block.isEmpty = false;
      } else if (open.length > 0) texts.push(printWithLayout(wanted.command));
      const closed = wanted.role === 'closer' ? open.pop() : undefined;
      if (closed?.isEmpty) texts.length = closed.start;
    }

    const dropped = base.filter((old) => !toDesign.has(old) && this.#toMine.has(old));
    const children = groupBy(this.#mine, ({ parent }) => parent);
    const baseChildren = groupBy(dropped, ({ parent }) => parent);
    for (const old of dropped) {
      const own = this.#toMine.get(old)!;
      if (old.role === 'plain') this.#update(old, own);
      if (old.role !== 'closer') continue;
      // A block stays for as long as it holds a command of the user's.
      const left = (children.get(own.partner) ?? []).filter((each) => !this.#removed.has(each));
      const branches = (baseChildren.get(old.partner) ?? []).filter(({ role }) => role === 'branch');
      if (left.length > branches.length) continue;
      for (const each of [old.partner!, ...branches, old]) this.#remove(each, this.#toMine.get(each)!);
    }
  }

  print(): string {
    const texts = [undefined, ...this.#mine].flatMap((own) => [
      own ? (this.#texts.get(own) ?? printWithLayout(own.command)) : '',
      ...(this.#inserted.get(own) ?? []),
    ]);
    return texts.join('');
  }
}

/** A record that git has merged can have two versions of a command. This keeps the one in the user's script. */
function withoutDuplicates(base: Statement[], mine: Statement[], design: Statement[]): Statement[] {
  const keyOf = (each: Statement): string => each.context + subjectOf(each);
  const [inBase, inMine, inDesign] = [base, mine, design].map((all) => groupBy(all, keyOf));
  const isDoubled = (key: string): boolean =>
    inBase!.get(key)!.length >
    Math.max(inMine!.get(key)?.length ?? Infinity, inDesign!.get(key)?.length ?? 0);
  const doubled = new Set(base.filter((old) => old.role === 'plain' && isDoubled(keyOf(old))));
  const matches = doubled.size > 0 ? matchStatements(base, mine) : undefined;
  return base.filter((old) => !doubled.has(old) || matches!.has(old));
}

/**
 * A three-way merge by commands and arguments, which keeps the user's layout and comments. It gives undefined
 * if a version is not valid CMake, or if the design adds or drops an `else()`.
 */
export function mergeCMake(
  texts: { base: string; mine: string; design: string },
  options: CMakeMergeOptions = {},
): Merged | undefined {
  const { mark, usualEnding: newline } = splitLines(texts.mine);
  const ownText = texts.mine.slice(mark.length);
  const [base, design] = [texts.base, texts.design].map((text) => read(text.replace(/\r?\n/g, newline)));
  const mine = read(/[^\r\n]$/.test(ownText) ? ownText + newline : ownText);
  if (!base || !mine || !design) return undefined;
  const old = withoutDuplicates(base.statements, mine.statements, design.statements);
  const toDesign = withoutMoved(matchStatements(old, design.statements), old, design.statements);
  const matched = new Set([...toDesign].flat());
  const isLoneBranch = (each: Statement): boolean =>
    each.role === 'branch' && !matched.has(each) && matched.has(each.parent!);
  if ([...old, ...design.statements].some(isLoneBranch)) return undefined;

  const merge = new ScriptMerge(old, mine.statements, { canonical: plainValue, ...options, newline });
  merge.apply(old, design.statements, toDesign);
  const text = mark + merge.print() + merge.mergeLayout(base.rest, mine.rest, design.rest);
  const conflicts = merge.conflicts.sort((a, b) => a.line - b.line);
  return conflicts.length > 0 || read(text) ? { text, conflicts } : undefined;
}

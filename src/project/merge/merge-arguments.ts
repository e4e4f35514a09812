import { sectionsOf, type ListItem, type Section } from '../../languages/cmake/argument-lists';
import {
  isKeyword,
  commentsIn,
  valueOf,
  valuesOf,
  type Argument,
  type Command,
} from '../../languages/cmake/parse';
import { hunksBetween, sameLines } from './lines';
import { regionsOf, sidedHunks } from './three-way-merge';

/** Gives one spelling to values that mean the same, such as `core` and `demo::core`. */
export type Canonical = (value: string) => string;

/** The user's command with new arguments. It keeps the comments of the arguments that it loses. */
export function withArguments(command: Command, args: Argument[]): Command {
  const kept = new Set(args);
  const lost = command.args.filter((arg) => !kept.has(arg));
  const newline = /\r\n/.test(command.after) ? '\r\n' : '\n';
  const indent = /[ \t]*$/.exec(command.before)![0];
  const comments = lost.flatMap(({ before, after }) => [...commentsIn(before), ...commentsIn(after)]);
  const startsLine = (space: string): boolean => /^[ \t]*[\r\n]/.test(space);
  const spaced = args.map((arg, index) => {
    const previous = args[index - 1];
    if (previous?.after && !startsLine(arg.before))
      return { ...arg, before: `${newline}${indent}  ${arg.before.trimStart()}` };
    const touches = previous && !arg.before && previous.text !== '(' && arg.text !== ')';
    return touches ? { ...arg, before: ' ' } : arg;
  });
  const needsLine = args.at(-1)?.after && !startsLine(command.closing);
  return {
    ...command,
    before: command.before + comments.map((comment) => comment + newline + indent).join(''),
    args: spaced,
    closing: needsLine ? newline + indent + command.closing.trimStart() : command.closing,
  };
}

/** Gives the argument the spacing of `model`: a line of its own, or the same line. */
function spacedLike(model: Argument | undefined, arg: Argument): Argument {
  return model ? { ...arg, before: /\r?\n[ \t]*$/.exec(model.before)?.[0] ?? ' ' } : arg;
}

/** Indexes the items of a list: a define or a property by its name, and anything else by its value. */
function itemsById(name: string, sections: Section[], canonical: Canonical): Map<string, ListItem> {
  const byId = new Map<string, ListItem>();
  const isNamed = /_(definitions|properties)$/.test(name);
  for (const item of sections.flatMap(({ items }) => items)) {
    let id = isNamed ? item.value.replace(/=[^]*/, '') : canonical(item.value);
    while (byId.has(id)) id += '\0';
    byId.set(id, item);
  }
  return byId;
}

/**
 * Merges a command such as target_link_libraries value by value. `elsewhere` holds the values that the user
 * gives the target in other commands. The result is empty if no value is left, and undefined on a conflict.
 */
export function mergeList(
  name: string,
  versions: [base: Argument[], mine: Argument[], design: Argument[]],
  canonical: Canonical,
  elsewhere: ReadonlySet<string>,
): Argument[] | undefined {
  const [baseSections, sections, designSections] = versions.map((args) => sectionsOf({ args })) as [
    Section[],
    Section[],
    Section[],
  ];
  const byId = (all: Section[]): Map<string, ListItem> => itemsById(name, all, canonical);
  const [base, mine, design] = [byId(baseSections), byId(sections), byId(designSections)];
  const state = (item?: ListItem): string | undefined =>
    item && `${item.section.key} ${canonical(item.value)}`;
  const [baseIds, designIds] = [base, design].map((all) =>
    [...all.keys()].filter((id) => base.has(id) && design.has(id)),
  );
  const reordered = new Set(
    hunksBetween(baseIds!, designIds!).flatMap(({ start, end }) => baseIds!.slice(start, end)),
  );
  const [dropped, added] = [new Set<ListItem>(), new Set<ListItem>()];
  for (const id of new Set([...base.keys(), ...design.keys()])) {
    const [old, own, wanted] = [base.get(id), mine.get(id), design.get(id)];
    if (state(own) === state(old) && (state(wanted) !== state(old) || reordered.has(id))) {
      if (own) dropped.add(own);
      if (wanted && (old || !elsewhere.has(canonical(wanted.value)))) added.add(wanted);
    } else if (state(wanted) !== state(old) && state(wanted) !== state(own)) {
      const isThereAlready = !old && canonical(own!.value) === canonical(wanted!.value);
      if (!isThereAlready) return undefined;
    }
  }
  const bothReplace =
    [...base.keys()].some((id) => !mine.has(id) && !design.has(id)) &&
    [...mine.keys()].some((id) => !base.has(id) && !design.has(id));
  if (bothReplace && added.size > 0 && name !== 'target_sources') return undefined;

  const withKey = (all: Section[], key: string): Section | undefined => all.find((each) => each.key === key);
  const headOf = (section: Section): string[] => section.head.map(valueOf);
  const emptied = new Set([...dropped].map(({ section }) => section));
  const wantedId = new Map([...design].map(([id, item]) => [item, id]));
  let place = 0;
  for (const wanted of designSections) {
    const old = withKey(baseSections, wanted.key);
    let section = withKey(sections, wanted.key);
    if (!section) {
      const isNeeded = wanted.items.some((item) => added.has(item)) || (!old && wanted.items.length === 0);
      if (!isNeeded && wanted.key !== '') continue;
      const [first, ...others] = wanted.head;
      section = { key: wanted.key, head: [spacedLike(sections[1]?.head[0], first!), ...others], items: [] };
      sections.splice(place, 0, section);
    } else if (
      old &&
      !sameLines(headOf(old), headOf(wanted)) &&
      !sameLines(headOf(section), headOf(wanted))
    ) {
      if (!sameLines(headOf(old), headOf(section))) return undefined;
      section.head = [section.head[0]!, ...wanted.head.slice(1)];
    }
    place = sections.indexOf(section) + 1;
    const model = section.items.at(-1)?.args[0];
    const following = new Map<ListItem | undefined, ListItem[]>();
    let anchor: ListItem | undefined;
    for (const item of wanted.items) {
      const own = mine.get(wantedId.get(item)!);
      if (added.has(item)) {
        const args = [spacedLike(model, item.args[0]!), ...item.args.slice(1)];
        if (!following.has(anchor)) following.set(anchor, []);
        following.get(anchor)!.push({ ...item, args });
      } else if (own?.section === section) anchor = own;
    }
    section.items = [undefined, ...section.items].flatMap((item) => [
      ...(item ? [item] : []),
      ...(following.get(item) ?? []),
    ]);
  }
  for (const section of sections) section.items = section.items.filter((item) => !dropped.has(item));
  const isGone = ({ key }: Section): boolean => !!withKey(baseSections, key) && !withKey(designSections, key);
  const left = sections.filter(
    (section, index) => index === 0 || section.items.length > 0 || !(emptied.has(section) || isGone(section)),
  );
  if (left.length <= 1 && !left[0]?.items.length) return [];
  return left.flatMap(({ head, items }) => [...head, ...items.flatMap(({ args }) => args)]);
}

/** Maps each argument to the last keyword at or before it, such as `DEPENDS`. */
function keywordsOver(args: Argument[]): Map<Argument, string> {
  let keyword = '';
  return new Map(args.map((arg) => [arg, (keyword = isKeyword(arg.text) ? arg.text : keyword)]));
}

/** Merges any other command as a sequence of arguments. The result is undefined on a conflict. */
export function mergeSequence(base: Command, mine: Command, design: Command): Argument[] | undefined {
  const [old, own, wanted] = [valuesOf(base), valuesOf(mine), valuesOf(design)];
  const merge = (mineFirst: boolean): Argument[] | undefined => {
    const args: Argument[] = [];
    const offset = { mine: 0, design: 0 };
    let done = 0;
    for (const { start, end, hunks } of regionsOf(sidedHunks(old, own, wanted), false)) {
      args.push(...mine.args.slice(done + offset.mine, start + offset.mine));
      done = end;
      const [mineFrom, designFrom] = [start + offset.mine, start + offset.design];
      for (const hunk of hunks) offset[hunk.side] = hunk.to - hunk.end;
      const ours = mine.args.slice(mineFrom, end + offset.mine);
      const theirs = design.args.slice(designFrom, end + offset.design);
      const ourValues = ours.map(valueOf);
      if (hunks.every(({ side }) => side === 'design'))
        args.push(
          ...theirs.map((arg, index) => (index === 0 && arg.before ? spacedLike(ours[0], arg) : arg)),
        );
      else if (hunks.every(({ side }) => side === 'mine') || sameLines(ourValues, theirs.map(valueOf)))
        args.push(...ours);
      else if (start === end && !theirs.some((arg) => ourValues.includes(valueOf(arg))))
        args.push(...(mineFirst ? [...ours, ...theirs] : [...theirs, ...ours]));
      else return undefined;
    }
    return [...args, ...mine.args.slice(done + offset.mine)];
  };
  // What either side added must stay under the keyword that it was written for.
  const additions = [mine, design].flatMap(({ args }) =>
    [...keywordsOver(args)].filter(([arg]) => !old.includes(valueOf(arg))),
  );
  const keepsKeywords = (args: Argument[] | undefined): boolean => {
    const now = args && keywordsOver(args);
    const hasNoKeywords = /^add_(library|executable)$/.test(mine.name);
    return (
      !!now && (hasNoKeywords || additions.every(([arg, keyword]) => (now.get(arg) ?? keyword) === keyword))
    );
  };
  return [merge(false), merge(true)].find(keepsKeywords);
}

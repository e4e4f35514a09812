import { valueOf, type Argument, type Command } from './parse';

const LIST_COMMANDS =
  /^(target_(sources|link_(libraries|options|directories)|compile_\w+|include_directories|precompile_headers)|add_dependencies|set_(target|tests)_properties)$/;
const SCOPE = /^(PRIVATE|PUBLIC|INTERFACE|PROPERTIES)$/;
const MODIFIER = /^(SYSTEM|BEFORE|AFTER)$/;

/** One value of a list, or one property with its value. */
export interface ListItem {
  args: Argument[];
  value: string;
  section: Section;
}

/** The values under one keyword. The first section has the command's target for a head. */
export interface Section {
  /** The scope, with the name of the file set if there is one. */
  key: string;
  head: Argument[];
  items: ListItem[];
}

/** Whether the command adds a list of values to a target, so that each value stands by itself. */
export function isListCommand({ name }: Pick<Command, 'name'>): boolean {
  return LIST_COMMANDS.test(name);
}

export function sectionsOf({ args }: Pick<Command, 'args'>): Section[] {
  const values = args.map(valueOf);
  const sections: Section[] = [];
  for (let at = 0; at < args.length;) {
    const [start, value, section] = [at++, values[at - 1]!, sections.at(-1)];
    if (!section) {
      while (MODIFIER.test(values[at] ?? '')) at++;
      sections.push({ key: '', head: args.slice(start, at), items: [] });
    } else if (SCOPE.test(value) && section.key !== 'PROPERTIES') {
      const isFileSet = values[at] === 'FILE_SET';
      const key = isFileSet ? `${value} FILE_SET ${values[at + 1]}` : value;
      if (isFileSet) while (at < args.length && values[at - 1] !== 'FILES' && !SCOPE.test(values[at]!)) at++;
      sections.push({ key, head: args.slice(start, at), items: [] });
    } else {
      if (section.key === 'PROPERTIES') at++;
      section.items.push({ args: args.slice(start, at), value: values.slice(start, at).join('='), section });
    }
  }
  return sections;
}

// Divides the arguments of a command such as target_sources() into sections, by PRIVATE, PUBLIC and INTERFACE.
import { valueOf, type Argument, type Command } from './parse';

const LIST_COMMANDS =
  /^(target_(sources|link_(libraries|options|directories)|compile_\w+|include_directories|precompile_headers)|add_dependencies|set_(target|tests)_properties)$/;
const SCOPE = /^(PRIVATE|PUBLIC|INTERFACE|PROPERTIES)$/;
const MODIFIER = /^(SYSTEM|BEFORE|AFTER)$/;

/** One value of a list, or one property with its value. */
export interface ListItem {
  args: Argument[];
  /** The position of its first argument in the command. */
  index: number;
  value: string;
  section: Section;
}

/** The values after one keyword. The first section holds those between the target and the first keyword. */
export interface Section {
  /** Such as `PRIVATE`, `PUBLIC FILE_SET HEADERS` or `PROPERTIES`. It is '' for the first section. */
  key: string;
  /** The arguments before the items: the keyword with its options, or in the first section the target. */
  head: Argument[];
  items: ListItem[];
}

/** Whether the command gives a target or a test a list of values that are independent of each other. */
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
      const text = values.slice(start, at).join('=');
      section.items.push({ args: args.slice(start, at), index: start, value: text, section });
    }
  }
  return sections;
}

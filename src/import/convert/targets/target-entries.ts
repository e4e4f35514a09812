import { whyNotListItem } from '../../../check/code-targets';
import { inConfig } from '../../../generate/cmake/conditions';
import { quote, word } from '../../../generate/cmake/quote';
import { clause, command } from '../../../generate/cmake/syntax';
import { splitList } from '../../read/cmake-arguments';
import type { Items, Scoped } from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';

/** The command that fills each list property. */
const COMMANDS = {
  SOURCES: 'target_sources',
  COMPILE_DEFINITIONS: 'target_compile_definitions',
  COMPILE_OPTIONS: 'target_compile_options',
  INCLUDE_DIRECTORIES: 'target_include_directories',
  LINK_OPTIONS: 'target_link_options',
  LINK_DIRECTORIES: 'target_link_directories',
  LINK_LIBRARIES: 'target_link_libraries',
  PRECOMPILE_HEADERS: 'target_precompile_headers',
};
export type ListProperty = keyof typeof COMMANDS;

/** Reads a target's list properties, and keeps as CMake lines the items that no field can hold. */
export class TargetEntries {
  private readonly project: CMakeProject;
  private readonly target: Target;

  constructor(project: CMakeProject, target: Target) {
    this.project = project;
    this.target = target;
  }

  /** The evaluated items of a property, or of its INTERFACE_ counterpart. `more` are items from elsewhere. */
  read(property: ListProperty, scope: 'private' | 'interface', more = '', linking = true): Items {
    const { project, target } = this;
    const list = target.properties[scope === 'private' ? property : `INTERFACE_${property}`];
    const keep = (value: string): void => {
      if (!value.startsWith('$<LINK_ONLY:')) this.keep(property, { value, scope });
    };
    const meetsBoth =
      project.hasBothLanguages() && (scope === 'interface' || project.languagesOf(target).length > 1);
    const hasOthers = project.otherLanguagesOf(target).length > 0;
    const plain = splitList(`${more};${list ?? ''}`).filter((text) => {
      const isPerLanguage = (meetsBoth || hasOthers) && text.includes('$<COMPILE_LANG');
      if (isPerLanguage) keep(text);
      return !isPerLanguage;
    });
    return project.items(target, plain, keep, linking);
  }

  /** Adds one entry as a line. `keywords` go before its scope. */
  keep(property: ListProperty, { value, scope, when }: Scoped, ...keywords: string[]): void {
    const { project, target } = this;
    const isHeaderOnly = target.type === 'INTERFACE_LIBRARY';
    if (isHeaderOnly && scope === 'private') return;
    let text = inConfig(
      when,
      project.portable.escaped(value).replace(/;/g, value.includes('$<') ? ';' : '\\;'),
    );
    // An installed package must not name the folders of the build.
    const isLocal = /\$\{PROJECT_(SOURCE|BINARY)_DIR\}/.test(text) && !value.includes('_INTERFACE:');
    if (scope !== 'private' && isLocal) text = `$<BUILD_INTERFACE:${text}>`;
    const values = clause(isHeaderOnly ? 'INTERFACE' : scope.toUpperCase(), word(text));
    const name = quote(project.nameOf(target.name));
    project.lines.add(target.name, [command(COMMANDS[property], name, ...keywords, values)], when);
  }

  /** An option for a node's field, with placeholders for paths. If the field cannot hold it, it is kept otherwise. */
  option(property: ListProperty, entry: Scoped): Scoped[] {
    const { project, target } = this;
    const foreign = /(?:^|^-[ILFB]|[ ,=]|^-i[a-z]+)((?:[A-Za-z]:)?\/[^/ ,]+\/[^ ,]+)/.exec(entry.value)?.[1];
    const isForeign =
      foreign &&
      !/^[-/]D/.test(entry.value) &&
      project.isOutside(foreign) &&
      project.disk.isOriginal(foreign);
    if (isForeign && !project.portable.mentionsMachine(foreign)) {
      if (!project.isSystemFolder(foreign))
        project.lose(target, 'Options that name files outside the project, left out', entry.value);
      return [];
    }
    const value = project.portable.withPlaceholders(entry.value, project.dirOf(target.sourceDir));
    if (value !== undefined && !whyNotListItem(value)) return [{ ...entry, value }];
    this.keep(property, entry);
    return [];
  }
}

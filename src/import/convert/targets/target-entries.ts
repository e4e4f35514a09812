import { whyNotListItem } from '../../../check/code-targets';
import { inConfig } from '../../../generate/cmake/conditions';
import { quote, word } from '../../../generate/cmake/quote';
import { clause, command } from '../../../generate/cmake/syntax';
import { splitList } from '../../../languages/cmake/values';
import type { Items, Scoped } from '../../read/condition-masks';
import type { Target } from '../../read/configured-project';
import type { ImportDraft } from '../draft/draft';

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
  private readonly draft: ImportDraft;
  private readonly target: Target;

  constructor(draft: ImportDraft, target: Target) {
    this.draft = draft;
    this.target = target;
  }

  /** Evaluates a property, or its INTERFACE_ counterpart. `more` is a list of items to put in front. */
  read(property: ListProperty, scope: 'private' | 'interface', more = '', linking = true): Items {
    const { target } = this;
    const { project } = this.draft;
    const list = target.properties[scope === 'private' ? property : `INTERFACE_${property}`];
    const keep = (value: string): void => {
      if (!value.startsWith('$<LINK_ONLY:')) this.keepAsLine(property, { value, scope });
    };
    const servesBothLanguages =
      project.hasBothLanguages() && (scope === 'interface' || project.languagesOf(target).length > 1);
    const hasOthers = project.otherLanguagesOf(target).length > 0;
    const plain = splitList(`${more};${list ?? ''}`).filter((text) => {
      const isPerLanguage = (servesBothLanguages || hasOthers) && text.includes('$<COMPILE_LANG');
      if (isPerLanguage) keep(text);
      return !isPerLanguage;
    });
    return project.items(target, plain, keep, linking);
  }

  /** Adds one entry as a line. `keywords` go before its scope. */
  keepAsLine(property: ListProperty, { value, scope, when }: Scoped, ...keywords: string[]): void {
    const { draft, target } = this;
    const isHeaderOnly = target.type === 'INTERFACE_LIBRARY';
    if (isHeaderOnly && scope === 'private') return;
    let text = inConfig(
      when,
      draft.portable.escaped(value).replace(/;/g, value.includes('$<') ? ';' : '\\;'),
    );
    // An installed package must not name the folders of the build.
    const isLocal = /\$\{PROJECT_(SOURCE|BINARY)_DIR\}/.test(text) && !value.includes('_INTERFACE:');
    if (scope !== 'private' && isLocal) text = `$<BUILD_INTERFACE:${text}>`;
    const values = clause(isHeaderOnly ? 'INTERFACE' : scope.toUpperCase(), word(text));
    const name = quote(draft.project.nameOf(target.name));
    draft.lines.add(target.name, [command(COMMANDS[property], name, ...keywords, values)], when);
  }

  /**
   * Returns the option for a node's field, with placeholders for paths. Returns none if it was kept as a line or left
   * out.
   */
  option(property: ListProperty, entry: Scoped): Scoped[] {
    const { draft, target } = this;
    const { project } = draft;
    const foreign = /(?:^|^-[ILFB]|[ ,=]|^-i[a-z]+)((?:[A-Za-z]:)?\/[^/ ,]+\/[^ ,]+)/.exec(entry.value)?.[1];
    const isForeign =
      foreign &&
      !/^[-/]D/.test(entry.value) &&
      project.isOutside(foreign) &&
      project.disk.isOriginal(foreign);
    if (isForeign && !draft.portable.hasKnownPath(foreign)) {
      if (!project.isSystemFolder(foreign))
        draft.noteLoss(target, 'Options that name files outside the project, left out', entry.value);
      return [];
    }
    const value = draft.portable.withPlaceholders(entry.value, project.dirOf(target.sourceDir));
    if (value !== undefined && !whyNotListItem(value)) return [{ ...entry, value }];
    this.keepAsLine(property, entry);
    return [];
  }
}

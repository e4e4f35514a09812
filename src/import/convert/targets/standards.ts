import type { Project } from '../../../design/schema';
import { quote } from '../../../generate/cmake/quote';
import { isOff } from '../../../languages/cmake/if-test';
import { splitList } from '../../../languages/cmake/values';
import { LANGUAGES } from '../../../languages/file-types';
import { groupBy } from '../../../util/collections';
import type { CMakeProject, Target } from '../../read/configured-project';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';

type Standards = Pick<Project, 'cStandard' | 'cxxStandard'>;
type Field = keyof Standards;

/** As a full year, so that 98 and 99 come before 11. */
function yearOf(standard: string | number): number {
  const digits = Number(standard);
  return digits + (digits >= 89 ? 1900 : 2000);
}

function featuresOf(
  project: CMakeProject,
  target: Target,
  list: string | undefined,
  prefix: string,
): string[] {
  return [...project.items(target, list).keys()].filter((name) =>
    name.startsWith(`${prefix.toLowerCase()}_`),
  );
}

/** The language standards and extensions of the project, and of each target that has others. */
export class LanguageStandards {
  readonly settings: Standards & Pick<Project, 'extensions'> = {};
  private readonly draft: ImportDraft;
  private readonly own = new Map<Target, { fields: Standards; properties: Record<string, string> }>();

  constructor(draft: ImportDraft) {
    const { project } = draft;
    this.draft = draft;
    const targets = project.own.filter(({ type }) => type !== 'UTILITY');
    for (const target of targets) this.own.set(target, { fields: {}, properties: {} });
    const uses = [LANGUAGES.c, LANGUAGES['c++']].flatMap(
      ({ cmakeName: prefix, standardField: field, standards }) => {
        const users = targets.filter((target) => project.languagesOf(target).includes(prefix));
        const asked = users.map((target) => ({
          target,
          prefix,
          standard: this.standardOf(target, prefix, standards),
        }));
        const votes = groupBy(
          asked.filter(({ target }) => target.type !== 'INTERFACE_LIBRARY'),
          ({ standard }) => standard,
        );
        const [common] = [...votes].sort(([, a], [, b]) => b.length - a.length)[0] ?? ['default'];
        if (users.length > 0 || prefix === 'C') this.set(this.settings, field, common);
        for (const { target, standard } of asked) this.set(this.own.get(target)!.fields, field, standard);
        return asked.filter(({ target }) => target.type !== 'INTERFACE_LIBRARY');
      },
    );
    // If no standard is set, CMake before 3.22 ignores the EXTENSIONS property and leaves extensions on.
    const strict = uses.filter(({ target: { properties }, prefix, standard }) => {
      const isAsked = standard !== 'default' || properties[`${prefix}_STANDARD`];
      return (
        isAsked &&
        properties[`${prefix}_EXTENSIONS`] !== undefined &&
        isOff(properties[`${prefix}_EXTENSIONS`])
      );
    });
    const hasNoExtensions = strict.length > uses.length / 2;
    if (hasNoExtensions) this.settings.extensions = false;
    for (const { target, prefix } of uses.filter((use) => strict.includes(use) !== hasNoExtensions))
      this.own.get(target)!.properties[`${prefix}_EXTENSIONS`] = hasNoExtensions ? 'ON' : 'OFF';
  }

  private set(fields: Standards, field: Field, standard: string | number): void {
    Object.assign(fields, { [field]: standard });
  }

  private standardOf(target: Target, prefix: string, known: readonly (string | number)[]): string | number {
    const { draft } = this;
    const { project } = draft;
    const {
      COMPILE_FEATURES,
      INTERFACE_COMPILE_FEATURES,
      [`${prefix}_STANDARD`]: property,
    } = target.properties;
    const own = featuresOf(project, target, COMPILE_FEATURES, prefix);
    const passed = featuresOf(project, target, INTERFACE_COMPILE_FEATURES, prefix);
    const digitsIn = (features: string[]): string[] =>
      features.flatMap((name) => /_std_(\d+)$/.exec(name)?.[1] ?? []);
    const asked = [...digitsIn([...own, ...passed]), ...splitList(property)];
    const highest = asked.sort((a, b) => yearOf(b) - yearOf(a))[0];
    const standard = known.find((each) => String(each) === highest);
    // `cxx_std_11` is only a minimum, so a compiler with a newer default keeps it. C17 counts as C11, which it only
    // corrects.
    const fallback = yearOf(project.trace.project[`${prefix}_STANDARD`] ?? 0);
    const isMinimum =
      !property && yearOf(highest ?? 0) < (prefix === 'C' ? Math.min(fallback, 2011) : fallback);
    const isExact =
      standard !== undefined && (!isMinimum || target.type === 'INTERFACE_LIBRARY' || project.isGenerated);
    if (isExact) return standard;
    if (property) this.own.get(target)!.properties[`${prefix}_STANDARD`] = property;
    const scopes = groupBy(new Set([...own, ...passed]), (name) =>
      !passed.includes(name) ? 'PRIVATE' : own.includes(name) ? 'PUBLIC' : 'INTERFACE',
    );
    const words = [...scopes].flatMap(([scope, names]) => [scope, ...names]);
    if (words.length > 0)
      draft.lines.add(target.name, [
        line('target_compile_features', [quote(project.nameOf(target.name)), ...words]),
      ]);
    return 'default';
  }

  of(target: Target): { fields: Standards; properties: Record<string, string> } {
    return this.own.get(target)!;
  }
}

import { includeText } from '../design/code/facts';
import { unique } from '../design/collections';
import { identifier } from '../design/names';
import type { NodeOf } from '../design/schema';
import type { CodeDrafts } from './code-drafts';
import { link, newDraft, type Draft } from './draft';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { isConfigHeader } from './packages';
import type { Findings } from './report';
import { placeOf, type SourceFile } from './source-files';

/** A check for each `HAVE_…` macro that the code tests, if it is named after a header or a function that the code uses. */
function checksFor(files: SourceFile[], used: Set<string>): NodeOf<'config'>['checks'] {
  const defined = new Set(files.flatMap(({ facts }) => facts.macros.map(({ name }) => name)));
  const headers = new Map<string, string>(
    files.flatMap(({ includes }) =>
      includes.flatMap(({ name, target }) =>
        target ? [] : [[`HAVE_${identifier(name).toUpperCase()}`, name] as const],
      ),
    ),
  );
  return [...used].sort().flatMap((define): NonNullable<NodeOf<'config'>['checks']> => {
    if (!define.startsWith('HAVE_') || defined.has(define)) return [];
    const [header, symbol] = [headers.get(define), define.slice('HAVE_'.length).toLowerCase()];
    const isFunction =
      used.has(symbol) || files.some(({ facts }) => facts.definitions.some(({ name }) => name === symbol));
    return header ? [{ define, header }] : isFunction ? [{ define, symbol }] : [];
  });
}

/** Stands in for the config.h that the project's configure script would write. */
export function configDrafts(
  { drafts, exposed }: CodeDrafts,
  project: string,
  paths: string[],
  names: NodeNames,
  undecided: Findings,
): Draft[] {
  const files = drafts.flatMap(({ group }) => filesOf(group));
  const wanted = unique(
    files.flatMap(({ includes }) => includes.filter(isConfigHeader).map(({ name }) => name)),
  );
  if (wanted.length === 0) return [];
  const used = new Set(files.flatMap(({ facts }) => facts.uses));
  const values = {
    PACKAGE: project,
    PACKAGE_NAME: project,
    PACKAGE_STRING: `${project} {version}`,
    PACKAGE_VERSION: '{version}',
    VERSION: '{version}',
  };
  const isOwn = (name: string): boolean =>
    files.some(({ facts }) => facts.macros.some((macro) => macro.name === name));
  const given = Object.entries(values).flatMap(([name, text]) =>
    used.has(name) && !isOwn(name) ? [[name, `"${text}"`]] : [],
  );
  const checks = checksFor(files, used);
  return wanted.map((header) => {
    // Some projects ship their settings as config.def.h, to be copied.
    const template = paths.find((path) =>
      new RegExp(`(^|/)${header.slice(0, -2)}\\.(def\\.h|h\\.(def(ault)?|dist))$`).test(path),
    );
    const fields = template ? { header, template } : { header, checks, values: Object.fromEntries(given) };
    const config = newDraft('config', names.take('config', 'config_header'), {
      fields,
      ...(template && { dir: '.', files: [template] }),
    });
    const origin = template
      ? `It is made from ${template}.`
      : 'It checks for what the code’s HAVE_ macros name.';
    config.reasons.push(`The code includes ${header}, which is not in the tree. ${origin}`);
    if (!template)
      undecided.add('A configure script writes these. Add any other values that the code needs', header);
    for (const draft of drafts)
      for (const file of filesOf(draft.group))
        for (const include of file.includes.filter(({ name, target }) => !target && name === header))
          link(draft, config, {
            isPublic: exposed.has(file),
            platforms: file.platforms,
            reason: `${placeOf(include)} has ${includeText(include)}`,
          });
    return config;
  });
}

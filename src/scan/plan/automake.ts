import { identifier } from '../../design/names';
import { joinPath, relativePath } from '../../design/paths';
import { compiledFrom, flagsIn, isCode, librariesIn } from './commands';
import type { Configuration } from './configuration';
import type { DryRun } from './dry-run';
import { Makefile } from './makefile';
import { ROOT, UNKNOWN, pathIn } from './plan';
import { shellCommands, withOutputs, type Place } from './shell';

/** Adds to the plan what the Makefile.am in a folder lists, and those of its SUBDIRS. */
export function planAutomake(
  place: Place,
  configuration: Configuration,
  run: DryRun,
  seen: Set<string>,
  isDefault: boolean,
): void {
  const { dir, files } = place;
  const origin = joinPath(dir, 'Makefile.am');
  if (files.textOf(origin) === undefined || seen.has(origin)) return;
  seen.add(origin);
  const { plan } = run;
  const filled = (text: string): string =>
    text.replace(
      /@(\w+)@/g,
      (_, name: string) =>
        configuration.variables.get(name) ?? (/SOURCES|SRC|(?<!LIB)OBJ/.test(name) ? UNKNOWN : ''),
    );
  const top = relativePath(dir, '.');
  const preset = {
    ...Object.fromEntries(configuration.variables),
    ...Object.fromEntries(
      ['data', 'lib', 'libexec'].map((kind) => [`pkg${kind}dir`, filled(`@${kind}dir@/@PACKAGE@`)]),
    ),
    srcdir: '.',
    builddir: '.',
    abs_top_srcdir: ROOT,
    top_srcdir: top,
    top_builddir: top,
  };
  const textOf = (path: string): string | undefined => files.textOf(path) && filled(files.textOf(path)!);
  const makefile = new Makefile({ ...place, files: { ...files, textOf } }, origin, {
    preset,
    conditions: configuration.conditions,
  });
  const { variables } = makefile;
  const words = (...names: string[]): string[] =>
    shellCommands(withOutputs(place, names.map((name) => variables.get(name)).join(' '))).flat();
  for (const name of words('SUBDIRS'))
    planAutomake({ ...place, dir: joinPath(dir, name) }, configuration, run, seen, isDefault);
  for (const list of variables.names().filter((name) => /_(PROGRAMS|(LT)?LIBRARIES)$/.test(name)))
    for (const name of words(list)) {
      const own = (ending: string): string => `${identifier('', name).replace(/^_/, '')}_${ending}`;
      const either = (ending: string): string => (variables.has(own(ending)) ? own(ending) : `AM_${ending}`);
      const listed = words(own('SOURCES'), `dist_${own('SOURCES')}`, `nodist_${own('SOURCES')}`);
      const kinds = ['CPPFLAGS', 'CFLAGS', 'CXXFLAGS'];
      const args = ['-I.', ...words('DEFS', 'INCLUDES', ...kinds, ...kinds.map(either))];
      if (configuration.headers.length > 0) args.push('-DHAVE_CONFIG_H');
      const from = { origin, isDefault: isDefault && !/^(check|EXTRA)_/.test(list) };
      if ([...listed, ...words(own('LDADD'), own('LIBADD'))].some((word) => word.includes(UNKNOWN)))
        plan.hasGaps = true;
      const added = variables.has(own('LDADD')) ? own('LDADD') : 'LDADD';
      const objects = words(added, own('LIBADD')).map((word) => word.replace(/\.l?o$/, '.c'));
      const compiles = [...(listed.length > 0 ? listed : [`${name}.c`]), ...objects]
        .flatMap((word) => pathIn(dir, compiledFrom(word)) ?? [])
        .filter(isCode)
        .map((source) => ({ source, ...flagsIn(dir, args), ...from }));
      const libraries = librariesIn(words(added, own('LIBADD'), either('LDFLAGS'), 'LIBS'));
      plan.compiles.push(...compiles);
      plan.links.push({
        output: joinPath(dir, name),
        isProgram: list.endsWith('PROGRAMS'),
        compiles,
        libraries,
        ...from,
      });
    }
  run.add(makefile);
}

import { identifier } from '../../design/graph/names';
import { isHeader } from '../../languages/file-types';
import { Makefile } from '../../languages/make/makefile';
import { omit, type ScriptContext } from '../../languages/script/context';
import { PKG_CONFIG, ROOT, UNKNOWN, pathIn } from '../../languages/script/markers';
import { shellCommands } from '../../languages/shell/parse';
import { dirname, joinPath, relativePath } from '../../util/paths';
import { commandOutput, substituteCommands } from './command-output';
import type { Configuration } from './configuration';
import type { DryRun } from './dry-run';
import { flagsIn } from './flags';
import { compiledFrom, isCOrCxx } from './toolchain';

/** Adds to the plan what the Makefile.am in a folder lists, and those of its SUBDIRS. */
export function planAutomake(
  folder: Omit<ScriptContext, 'origin'>,
  configuration: Configuration,
  run: DryRun,
  seen: Set<string>,
  isDefault: boolean,
): void {
  const { dir, files } = folder;
  const origin = joinPath(dir, 'Makefile.am');
  if (files.textOf(origin) === undefined || seen.has(origin)) return;
  seen.add(origin);
  const context = { ...folder, origin };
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
  /** In an included file, `%D%` is that file's folder, and `%C%` the same as part of a variable's name. */
  function textOf(path: string): string | undefined {
    const text = files.textOf(path);
    const folder = relativePath(dir, dirname(path));
    const own = (_: string, name: string, after = ''): string => {
      const value = /^(D|reldir)$/.test(name) ? folder : folder.replace(/\W/g, '_');
      return folder === '.' && after ? '' : value + after;
    };
    return text && filled(text).replace(/%(D|reldir|C|canon_reldir)%([/_])?/g, own);
  }
  const makefile = new Makefile(
    { ...context, files: { ...files, textOf } },
    {
      preset,
      conditions: configuration.conditions,
    },
    commandOutput,
  );
  const { variables } = makefile;
  const words = (...names: string[]): string[] =>
    shellCommands(substituteCommands(context, names.map((name) => variables.get(name)).join(' '))).flat();
  for (const name of words('SUBDIRS'))
    planAutomake({ ...context, dir: joinPath(dir, name) }, configuration, run, seen, isDefault);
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
        plan.hasUnknownSources = true;
      const added = variables.has(own('LDADD')) ? own('LDADD') : 'LDADD';
      const linked = words(added, own('LIBADD'), either('LDFLAGS'), 'LDFLAGS', 'LIBS');
      const isFlag = (word: string, at: number): boolean =>
        word.startsWith('-') || word.startsWith(PKG_CONFIG) || linked[at - 1] === '-framework';
      const objects = linked
        .filter((word, at) => !isFlag(word, at))
        .map((word) => word.replace(/\.l?o$/, '.c'));
      const { libraries, libraryDirs, ...flags } = flagsIn(context, [...args, ...linked.filter(isFlag)]);
      const compiles = [...(listed.length > 0 ? listed : [`${name}.c`]), ...objects].flatMap((word) => {
        const source = pathIn(dir, compiledFrom(word));
        if (source && isCOrCxx(source)) return { source, ...flags, ...from };
        // The project's own libraries are not reported, because the scan finds those links from the code.
        if (!source || !(isHeader(source) || (/\.l?a$/.test(source) && !files.has(source))))
          omit(context, 'flag', word);
        return [];
      });
      plan.compiles.push(...compiles);
      const [output, isProgram] = [joinPath(dir, name), list.endsWith('PROGRAMS')];
      if (/^(?!noinst|check).*LTLIBRARIES$/.test(list)) omit(context, 'flag', '-shared');
      plan.links.push({ output, isProgram, compiles, libraries, libraryDirs, options: [], ...from });
    }
  run.add(makefile);
}

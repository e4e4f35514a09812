// Tests that are listed only after the build, by a framework's function or by a script that CTest reads.
import { basename, dirname } from '../../util/paths';
import { quote } from '../../generate/cmake/quote';
import { command } from '../../generate/cmake/syntax';
import { line } from './draft/cmake-lines';
import type { CMakeProject, Target } from '../read/configured-project';
import { DISCOVERIES, type Call } from '../read/trace';

/** The cases are listed by the framework's own function, so that they keep their names. */
export function repeatDiscovery(project: CMakeProject, call: Call, target: Target): void {
  const file =
    project.calls('function').find(({ args }) => args[0]?.toLowerCase() === call.command)?.file ?? '';
  const [home] =
    [...project.cache].find(([name, { value }]) => name.endsWith('_DIR') && value === dirname(file)) ?? [];
  const module = !project.isOutside(file)
    ? project.portable.word(file)
    : home
      ? `"\${${home}}/${basename(file)}"`
      : quote(basename(file).replace(/\.cmake$/, ''));
  const place =
    call.exact.includes('WORKING_DIRECTORY') ||
    (call.folder === target.sourceDir && project.keepsBuildFolder(call.folder))
      ? []
      : ['WORKING_DIRECTORY', project.binaryDirOf(call.folder)];
  const words = [project.nameOf(target.name), ...place, ...call.exact.slice(1)].map((text) =>
    project.portable.word(text),
  );
  project.lines.add(target.name, [command('include', module), line(call.command, words)]);
}

/** Hands CTest the scripts that the project adds to a folder's tests, as its own kind of discovery does. */
export function keepTestScripts(project: CMakeProject): void {
  const known = new Set(project.calls(...DISCOVERIES).map(({ file, line }) => `${file}:${line}`));
  for (const { args, stack, folder, order } of project.ownCalls('set_property', 'set_directory_properties')) {
    const at = args.findIndex((word) => /^TEST_INCLUDE_FILES?$/.test(word));
    if (at < 0 || stack.some(({ file, line }) => known.has(`${file}:${line}`))) continue;
    const scripts = args.slice(at + 1).map((path) => project.portable.word(path));
    // The tests run in the build folder of the lines, so these go to a target of the same folder.
    const owner = project.own.findLast(
      ({ sourceDir, call }) => sourceDir === folder && (call?.order ?? 0) < order,
    );
    const words = ['DIRECTORY', 'APPEND', 'PROPERTY', 'TEST_INCLUDE_FILES', ...scripts];
    project.lines.add(owner?.name, [line('set_property', words)]);
    project.lines.prepend([command('enable_testing')]);
    project.keepsLayout = true;
  }
}

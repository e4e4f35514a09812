// Tests that are listed only after the build, by a framework's function or by a script that CTest reads.
import { quote } from '../../generate/cmake/quote';
import { command } from '../../generate/cmake/syntax';
import { basename, dirname } from '../../util/paths';
import type { Target } from '../read/configured-project';
import { DISCOVERY_COMMANDS, type Call } from '../read/trace';
import { line } from './draft/cmake-lines';
import type { ImportDraft } from './draft/draft';

/** Repeats a call such as gtest_discover_tests() as a line, so that the test cases keep their names. */
export function repeatDiscovery(draft: ImportDraft, call: Call, target: Target): void {
  const { project } = draft;
  const file =
    project.calls('function').find(({ args }) => args[0]?.toLowerCase() === call.command)?.file ?? '';
  const [home] =
    [...project.cache].find(([name, { value }]) => name.endsWith('_DIR') && value === dirname(file)) ?? [];
  const module = !project.isOutside(file)
    ? draft.portable.word(file)
    : home
      ? `"\${${home}}/${basename(file)}"`
      : quote(basename(file).replace(/\.cmake$/, ''));
  const place =
    call.exact.includes('WORKING_DIRECTORY') ||
    (call.folder === target.sourceDir && project.keepsBuildFolder(call.folder))
      ? []
      : ['WORKING_DIRECTORY', project.binaryDirOf(call.folder)];
  const words = [project.nameOf(target.name), ...place, ...call.exact.slice(1)].map((text) =>
    draft.portable.word(text),
  );
  draft.lines.add(target.name, [command('include', module), line(call.command, words)]);
}

/**
 * Keeps the scripts that the project lists in TEST_INCLUDE_FILES, for a test discovery of its own. Returns whether
 * there are any.
 */
export function keepTestScripts(draft: ImportDraft): boolean {
  const { project } = draft;
  let hasScripts = false;
  const known = new Set(project.calls(...DISCOVERY_COMMANDS).map(({ file, line }) => `${file}:${line}`));
  for (const { args, stack, folder, order } of project.ownCalls('set_property', 'set_directory_properties')) {
    const at = args.findIndex((word) => /^TEST_INCLUDE_FILES?$/.test(word));
    if (at < 0 || stack.some(({ file, line }) => known.has(`${file}:${line}`))) continue;
    const scripts = args.slice(at + 1).map((path) => draft.portable.word(path));
    // The tests run in the build folder of the node that holds the line, so it goes to a target of the same folder.
    const owner = project.own.findLast(
      ({ sourceDir, call }) => sourceDir === folder && (call?.order ?? 0) < order,
    );
    const words = ['DIRECTORY', 'APPEND', 'PROPERTY', 'TEST_INCLUDE_FILES', ...scripts];
    draft.lines.add(owner?.name, [line('set_property', words)]);
    draft.lines.prepend([command('enable_testing')]);
    hasScripts = true;
  }
  return hasScripts;
}

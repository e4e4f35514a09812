import { finderIn, type TreeFolder } from '../formats/file-tree';
import { ReadError } from '../formats/read-error';
import { findProject } from '../project/find-files';
import { RECORD_FILE } from '../project/record';
import { projectStatus } from '../project/status';
import { describeFinding } from '../project/status/finding';
import { EXIT, type ExitStatus } from './errors';
import { projectTree } from './load-design';
import { print, printMessage, problemSummary } from './output';

async function agreement(tree: TreeFolder): Promise<string> {
  const { root } = await findProject(tree);
  return (await finderIn(root)(RECORD_FILE))
    ? 'The design, the CMake and the code agree.'
    : 'No target, link or source differs, as far as reading can tell. There is no record that Targetry wrote this CMake, so its settings may differ.';
}

export async function statusCommand(dir: string, { json }: { json?: boolean }): Promise<ExitStatus> {
  const tree = await projectTree(dir);
  const problems = await projectStatus(tree).catch((error: unknown) => {
    throw error instanceof ReadError ? new ReadError(`${dir}: ${error.message}`) : error;
  });
  if (json) print(JSON.stringify({ problems }, null, 2).split('\n'));
  else {
    print(problems.map((each) => `${each.severity}: ${describeFinding(each)} [${each.code}]`));
    printMessage(problems.length > 0 ? problemSummary(problems) : await agreement(tree));
  }
  return problems.length > 0 ? EXIT.refused : EXIT.done;
}

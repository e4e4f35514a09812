import { proposalNotice } from '../design/schema/proposal';
import { tryDesignFile } from '../formats/design-file';
import { finderIn, type TreeFolder } from '../formats/file-tree';
import { ReadError } from '../formats/read-error';
import { describeFinding, type Finding } from '../project/compare/finding';
import { DESIGN_FILE, findProject } from '../project/folder/find-files';
import { RECORD_FILE } from '../project/record/record';
import { projectStatus } from '../project/status';
import { EXIT, type ExitStatus } from './errors';
import { projectTree } from './load-design';
import { print, printMessage, problemSummary } from './output';

async function agreement(root: TreeFolder): Promise<string> {
  return (await finderIn(root)(RECORD_FILE))
    ? 'The design, the CMake and the code agree.'
    : 'No target, link or source differs, as far as reading can tell. There is no record that Targetry wrote this CMake, so its settings may differ.';
}

async function printSummary(tree: TreeFolder, problems: Finding[]): Promise<void> {
  const { root, designFile } = await findProject(tree);
  printMessage(problems.length > 0 ? problemSummary(problems) : await agreement(root));
  const design = tryDesignFile(await designFile.read());
  const notice = design && proposalNotice(design.project);
  if (notice) printMessage([notice, `Once it builds, set project.proposal.built to true in ${DESIGN_FILE}.`]);
}

export async function statusCommand(dir: string, { json }: { json?: boolean }): Promise<ExitStatus> {
  const tree = await projectTree(dir);
  const problems = await projectStatus(tree).catch((error: unknown) => {
    throw error instanceof ReadError ? new ReadError(`${dir}: ${error.message}`) : error;
  });
  if (json) print(JSON.stringify({ problems }, null, 2).split('\n'));
  else {
    print(problems.map((each) => `${each.severity}: ${describeFinding(each)} [${each.code}]`));
    await printSummary(tree, problems);
  }
  return problems.length > 0 ? EXIT.refused : EXIT.done;
}

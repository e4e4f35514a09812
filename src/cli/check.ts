import { hasErrors } from '../check/problem';
import { checkWithCode } from '../check/with-code';
import { resolve } from '../design/graph';
import { proposalNotice } from '../design/schema/proposal';
import { EXIT, type ExitStatus } from './errors';
import { loadDesign } from './load-design';
import { describeProblem, print, problemSummary, printMessage } from './output';
import { describeReport } from './report';

export async function checkCommand(
  source: string,
  { json, report }: { json?: boolean; report?: boolean },
): Promise<ExitStatus> {
  const { design } = await loadDesign(source);
  const problems = checkWithCode(resolve(design));
  const { proposal } = design.project;
  const notice = proposalNotice(design.project);
  if (report && proposal) (json ? printMessage : print)(describeReport(proposal));
  else if (report) printMessage('This design was not proposed by a scan, so it has no report.');
  if (json) {
    const reported = problems.map(({ severity, code, message, nodes }) => ({
      severity,
      code,
      message,
      nodes,
    }));
    print(JSON.stringify({ problems: reported }, null, 2).split('\n'));
  } else {
    print(problems.map(describeProblem));
    if (problems.length > 0 || !notice) printMessage(problemSummary(problems));
  }
  if (notice)
    printMessage([
      notice,
      'Add --report to see what was guessed. Once it builds, set project.proposal.built to true in the design.',
    ]);
  return hasErrors(problems) ? EXIT.refused : EXIT.done;
}

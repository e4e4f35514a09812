import { checkWithCode } from '../check/with-code';
import { hasErrors } from '../check/problem';
import { resolve } from '../design/graph';
import { EXIT, type ExitStatus } from './errors';
import { loadDesign } from './load-design';
import { describeProblem, print, problemSummary, printMessage } from './output';

export async function checkCommand(source: string, { json }: { json?: boolean }): Promise<ExitStatus> {
  const { design } = await loadDesign(source);
  const problems = checkWithCode(resolve(design));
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
    printMessage(problemSummary(problems));
  }
  return hasErrors(problems) ? EXIT.refused : EXIT.done;
}

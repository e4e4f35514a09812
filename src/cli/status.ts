import { ReadError } from '../formats/read-error';
import { projectStatus } from '../project/status';
import { describeFinding } from '../project/status/finding';
import { EXIT, type ExitStatus } from './errors';
import { projectTree } from './load-design';
import { print, printMessage, problemSummary } from './output';

export async function statusCommand(dir: string, { json }: { json?: boolean }): Promise<ExitStatus> {
  const problems = await projectStatus(await projectTree(dir)).catch((error: unknown) => {
    throw error instanceof ReadError ? new ReadError(`${dir}: ${error.message}`) : error;
  });
  if (json) print(JSON.stringify({ problems }, null, 2).split('\n'));
  else {
    print(problems.map((each) => `${each.severity}: ${describeFinding(each)} [${each.code}]`));
    printMessage(
      problems.length > 0 ? problemSummary(problems) : 'The design, the CMake and the code agree.',
    );
  }
  return problems.length > 0 ? EXIT.refused : EXIT.done;
}

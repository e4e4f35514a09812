import { EXIT, UsageError, describeError, errorCode } from './errors';
import { printMessage } from './output';
import { run } from './dispatch';

function report(error: unknown): void {
  printMessage(`targetry: ${describeError(error)}`);
  if (error instanceof UsageError) printMessage('See targetry --help.');
}

function abort(error: unknown): never {
  report(error);
  process.exit(EXIT.unusable);
}

// A closed pipe, as with `| head`, is not an error, and the exit status still gives the result.
process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' || abort(error));
process.stderr.on('error', () => {});
process.on('uncaughtException', abort);

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  report(error);
  process.exitCode = EXIT.unusable;
}

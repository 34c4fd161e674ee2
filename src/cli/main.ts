import { CommanderError } from 'commander';
import { Refusal } from '../core/refusal';
import { BadLine } from '../input/source';
import { EXIT, flushOutput, printError } from './output';
import { createProgram } from './program';

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.wrongCall;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof BadLine) printError(message);
  else if (error instanceof Refusal) printError(`memsim: ${message}`);
  else printError(`memsim: an internal error stopped the run; please report it: ${message}`);
  return error instanceof BadLine ? EXIT.refused : error instanceof Refusal ? EXIT.wrongCall : EXIT.fault;
}

/** The commonest calls need no grammar, which takes as long to set up as a short script takes to run. */
async function obey([call, file, flag, ...more]: readonly (string | undefined)[]): Promise<void> {
  const isPlainRun = call === 'run' && /^(-$|[^-])/.test(file ?? '') && more.length === 0;
  const isPlainOpening = call === undefined || (/^[^-].*\./.test(call) && file === undefined);
  if (isPlainRun && (flag === undefined || flag === '--json' || flag === '--quiet'))
    await (await import('./run')).runCommand(file, { json: flag === '--json', quiet: flag === '--quiet' });
  else if (isPlainOpening) await (await import('./open')).openCommand(call, {});
  else await createProgram().parseAsync();
}

obey(process.argv.slice(2))
  .catch((error) => {
    process.exitCode = statusFor(error);
  })
  .finally(() => {
    flushOutput();
    // A script may end at `exit` with its pipe still open.
    process.exit();
  });

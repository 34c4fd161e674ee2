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

createProgram()
  .parseAsync()
  .catch((error) => {
    process.exitCode = statusFor(error);
  })
  .finally(() => {
    flushOutput();
    // A script may end at `exit` with its pipe still open.
    process.exit();
  });

// `memsim [FILE]` and `memsim demo`: the dashboard in a terminal, and a headless run anywhere else.

import { aligned } from '../explain/format';
import { demoPath, demos } from './demos';
import { STDIN } from './files';
import type { LookOptions } from './launch';
import { optionsFor, WrongCall } from './machine-options';
import { hasTerminal, print } from './output';
import { runCommand } from './run';
import type { RunOptions } from './script-run';

type OpenOptions = LookOptions & RunOptions & { readonly resume?: true | string };

const isHeadless = ({ json, events, quiet, echo, explain }: OpenOptions) =>
  !hasTerminal() || json || events || quiet || echo || explain;

export async function openCommand(file: string | undefined, options: OpenOptions): Promise<void> {
  const headless = isHeadless(options) || file === STDIN;
  const runsBack = options.resume === true ? 1 : Number(options.resume);
  if (options.resume && (file !== undefined || !Number.isInteger(runsBack) || runsBack < 1))
    throw new WrongCall('--resume takes no file, only how many runs to go back, as in --resume 2.');
  if (options.resume && headless)
    throw new WrongCall('--resume opens the dashboard, which needs a terminal for input and output.');
  if (headless) return runCommand(file ?? STDIN, options);
  const { openWorkbench } = await import('./workbench');
  return openWorkbench(
    options.resume ? { runsBack } : file === undefined ? 'empty' : { file },
    optionsFor(file, options),
  );
}

export async function demoCommand(name: string | undefined, options: OpenOptions): Promise<void> {
  if (!isHeadless(options))
    return (await import('./workbench')).openWorkbench(name === undefined ? 'picker' : { demo: name }, options);
  if (name !== undefined) return runCommand(demoPath(name), options);
  return print(
    aligned(
      demos().map((demo) => [demo.name, demo.title]),
      2,
    ),
  );
}

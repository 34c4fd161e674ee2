// Building the dashboard's store from the flags, and running it in the terminal.

import { themeNamed } from '../dashboard/actions/commands';
import type { Size } from '../dashboard/drawing/line';
import type { Look } from '../dashboard/drawing/look';
import { runInTerminal } from '../dashboard/hosts/terminal/run';
import { Store } from '../dashboard/state/store';
import { startingView } from '../dashboard/state/view';
import { twinIn } from '../timeline/setup';
import { Workspace } from '../timeline/workspace';
import { createHost } from './host';
import { configure, type MachineOptions } from './machine-options';
import { colourDepth, needsAscii, wantsColour } from './terminal-look';

export interface LookOptions extends MachineOptions {
  readonly theme?: string;
  readonly ascii?: boolean;
}

/** A picture is the same wherever it is made, so only the terminal's own screen follows its depth and locale. */
function lookOf({ theme, ascii = false }: LookOptions, isLive: boolean): Look {
  const { env } = process;
  const depth = isLive || env.FORCE_COLOR ? colourDepth(env) : 256;
  return {
    theme: themeNamed(theme ?? (depth !== null && wantsColour(env) ? 'dark' : 'mono')),
    ascii: ascii || (isLive && needsAscii(env)),
    colours: depth ?? 16,
  };
}

/** With a size, it is for pictures; without, for the terminal. */
export function createStore(options: LookOptions, size?: Size): Store {
  const host = createHost();
  const view = startingView(size ?? { width: 80, height: 24 }, lookOf(options, size === undefined));
  const { setup } = configure(options);
  const workspace = new Workspace(host.openFile);
  // Without a lesson, a twin that needs one of its lines could not start yet.
  if (!twinIn(setup)) workspace.apply({ edit: 'open', setup, script: null });
  return new Store(workspace, host, setup.slice(options.groundwork?.length), view);
}

/** `farewell` is called once the terminal is the shell's again. */
export async function launch(store: Store, farewell: () => void): Promise<void> {
  // Left alone, V8 lets the garbage of old frames grow to four times what is live. This waits for the first frame.
  setTimeout(async () => (await import('node:v8')).setFlagsFromString('--heap-growing-percent=40'), 100);
  const { status, error } = await runInTerminal(store);
  farewell();
  process.exitCode = status;
  if (error !== undefined) throw error;
}

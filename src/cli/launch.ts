// Building the dashboard's store from the flags, and running it in the terminal.

import { themeNamed } from '../dashboard/actions/commands';
import type { Size } from '../dashboard/drawing/line';
import { runInTerminal } from '../dashboard/hosts/terminal/run';
import { Store } from '../dashboard/state/store';
import { startingView } from '../dashboard/state/view';
import { Workspace } from '../timeline/workspace';
import { createHost } from './host';
import { configure, type MachineOptions } from './machine-options';

export interface LookOptions extends MachineOptions {
  readonly theme?: string;
  readonly ascii?: boolean;
}

export function createStore(options: LookOptions, size: Size = { width: 80, height: 24 }): Store {
  const theme = themeNamed(options.theme ?? (process.env.NO_COLOR ? 'mono' : 'dark'));
  const host = createHost();
  const view = startingView(size, { theme, ascii: options.ascii ?? false });
  const { setup } = configure(options);
  const workspace = new Workspace(host.openFile);
  workspace.apply({ edit: 'open', setup, script: null });
  return new Store(workspace, host, setup, view);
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

// Doing the edits of an earlier run again.

import { Refusal } from '../../core/refusal';
import { counted } from '../../explain/format';
import { withProgramsRead } from '../../timeline/programs';
import type { Script, ScriptLine } from '../../timeline/script';
import { runTask } from '../../timeline/task';
import type { Edit } from '../../timeline/workspace';
import type { Watcher } from '../../traces/run';
import type { Store } from '../state/store';
import { reopen } from './opening';

/** Returns what did not go as before, such as a trace whose file has gone or changed. */
export async function replay(store: Store, edits: readonly Edit[], watcher?: Watcher): Promise<string | null> {
  let problem: string | null = null;
  for (const edit of edits) {
    try {
      await store.workspace.apply(edit, watcher);
      if (edit.ledTo !== undefined && edit.ledTo !== store.workspace.fingerprint) {
        problem ??= 'Resumed, but a trace file has changed since it ran, so the figures differ from before.';
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problem ??= `Resumed, but without a step that can no longer run. ${error.message}`;
    }
  }
  return problem;
}

/** Of what the user sees. The folder may have moved, and an older memsim kept fewer kinds of note. */
function isSameText(one: Script, other: Script): boolean {
  const shown = ({ text, notes = {} }: ScriptLine) => [text, notes.caption, notes.question, notes.answer].join('\n');
  if (one.title !== other.title || one.lines.length !== other.lines.length) return false;
  return one.lines.every((line, index) => shown(line) === shown(other.lines[index]));
}

/** The script as its file has it now, if that differs; a refusal if it cannot be read. */
async function changedScript({ host, workspace }: Store, script: Script): Promise<Script | Refusal | null> {
  if (script.path === undefined) return null;
  if (script.stamp !== undefined && script.stamp === host.stampOf?.(script.path) && !script.watched?.length)
    return null;
  try {
    const read = await host.readScript(script.path, { setup: workspace.setup, options: script.options });
    const now = await runTask(withProgramsRead(read, workspace.openFile));
    return isSameText(now, script) ? null : now;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Says what was resumed. A script that has changed since is opened afresh, unless typed steps rest on its old text. */
export async function greet(store: Store, more: string): Promise<void> {
  const { script, position, length, hasTypedSteps } = store.timeline;
  if (!script) return store.notify(`Resumed your work of ${counted(length, 'step')}.${more}`);
  const resumed = `Resumed ${script.name} at step ${position}`;
  const now = await changedScript(store, script);
  if (!now) store.notify(`${resumed}.${more}`);
  else if (now instanceof Refusal)
    store.notify(`${resumed}, as it was; its file can no longer be read.${more}`, 'warn');
  else if (hasTypedSteps)
    store.notify(`${resumed}, as it was. The file has changed since; load ${script.name} opens its new text.`, 'warn');
  else
    reopen(store, now, position, () =>
      store.notify(
        `${script.name} has changed since; this is its new text, at step ${store.timeline.position}.`,
        'warn',
      ),
    );
}

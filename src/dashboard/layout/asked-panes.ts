// `#panes` in a script, and `panes` typed.

import { quoted, Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import type { Script } from '../../timeline/script';
import type { Timeline } from '../../timeline/timeline';
import { PANES, paneNamed } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { AskedPanes } from '../state/view';

interface ScriptAsk {
  readonly line: number;
  readonly panes: AskedPanes;
}

function panesIn(words: readonly string[]): AskedPanes {
  if (words.some((word) => /^all$/i.test(word))) return 'all';
  return words.flatMap((word) => paneNamed(word) ?? []);
}

/** `auto`, or no word, gives an empty list: the panes that the lesson uses. */
export function parsePanes(text: string): AskedPanes {
  const words = text.match(/[^\s,]+/g) ?? [];
  const unknown = words.find((word) => !/^(all|auto)$/i.test(word) && !paneNamed(word));
  if (unknown === undefined) return panesIn(words);
  throw new Refusal(
    `${quoted(unknown)} is no pane; use ${listed([...PANES.map(({ id }) => id), 'all', 'auto'], 'or')}.`,
  );
}

const asksByScript = new WeakMap<Script, ScriptAsk[]>();

function asksOf(script: Script): ScriptAsk[] {
  const asks =
    asksByScript.get(script) ??
    script.lines.flatMap(({ line = 0, notes }, index) =>
      notes?.panes ? [{ line: index === 0 ? 0 : line, panes: panesIn(notes.panes) }] : [],
    );
  asksByScript.set(script, asks);
  return asks;
}

/** The `#panes` in force at this step or, on a detour, where it began. */
export function scriptAsk({ script, track, position, detourStart }: Timeline): ScriptAsk | undefined {
  const step = Math.min(position, detourStart ?? position);
  const lineNumber = step === 0 ? 0 : (track.step(step).line.line ?? Infinity);
  return script ? asksOf(script).findLast(({ line }) => line <= lineNumber) : undefined;
}

/** Null when nobody has asked. */
export const panesAsked = ({ view, scene }: Snapshot): AskedPanes | null =>
  view.asked ?? scriptAsk(scene.timeline)?.panes ?? null;

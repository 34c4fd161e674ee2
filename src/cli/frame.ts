// `memsim frame`: the dashboard at one step, as a slide.

import { existsSync, statSync } from 'node:fs';
import { quoted } from '../core/refusal';
import { whenIdle } from '../dashboard/actions/jobs';
import { goTo, phaseCount, showPhase, stepNamed } from '../dashboard/actions/stepping';
import type { Size } from '../dashboard/drawing/line';
import { SMALLEST } from '../dashboard/layout/sizes';
import { paneNamed, panesOf } from '../dashboard/panes/table';
import { type SlideFormat, slide } from '../dashboard/slides/slide';
import type { Store } from '../dashboard/state/store';
import { counted, listed } from '../explain/format';
import { openText } from '../input/text';
import { parseNumber } from '../language/values';
import { readScript } from '../timeline/script';
import { findDemo } from './demos';
import { fullPath, openArgument, STDIN } from './files';
import { createStore, type LookOptions } from './launch';
import { optionsFor, WrongCall } from './machine-options';
import { printRaw } from './output';

interface FrameOptions extends LookOptions {
  readonly step: string;
  readonly phase?: string;
  readonly size: string;
  readonly format: SlideFormat;
  readonly zoom?: string;
}

const LARGEST = 1000;

export function parseSize(word: string): Size {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(word)?.slice(1).map(Number) ?? [];
  if (width >= 1 && height >= 1 && Math.max(width, height) <= LARGEST) return { width, height };
  throw new WrongCall(
    `--size takes COLUMNSxROWS, from ${SMALLEST.width}x${SMALLEST.height} to ${LARGEST}x${LARGEST}, not ${quoted(word)}.`,
  );
}

export async function scriptNamed({ host, setup }: Store, name: string) {
  if (name === STDIN) return readScript(await openText(openArgument(name)), undefined, { setup });
  const isFile = existsSync(fullPath(name)) && !statSync(fullPath(name)).isDirectory();
  return !isFile && findDemo(name) ? host.readDemo(name) : host.readScript(name, { setup });
}

function zoom(store: Store, word: string): void {
  const panes = panesOf(store.scene.machine, store.timeline);
  const pane = paneNamed(word);
  if (pane ? !panes.includes(pane) : word !== 'off')
    throw new WrongCall(`--zoom takes ${listed([...panes, 'off'], 'or')} here, not ${quoted(word)}.`);
  store.dispatch({ type: 'covered', overlay: null });
  store.dispatch({ type: 'zoomed', pane });
}

function stopAtPhase(store: Store, word: string): void {
  const [phase, count] = [parseNumber(word, 'phase'), phaseCount(store)];
  if (phase < 1 || phase > count)
    throw new WrongCall(
      `Step ${store.timeline.position} has ${counted(count, 'phase')}, counted from 1, so there is no phase ${phase}.`,
    );
  showPhase(store, phase - 1);
}

export async function frameCommand(name: string, options: FrameOptions): Promise<void> {
  const store = createStore(optionsFor(name, options), parseSize(options.size));
  await store.workspace.apply({ edit: 'open', setup: store.setup, script: await scriptNamed(store, name) });
  goTo(store, stepNamed(store, options.step));
  await whenIdle(store);
  if (options.phase !== undefined) stopAtPhase(store, options.phase);
  await whenIdle(store);
  if (options.zoom !== undefined) zoom(store, options.zoom);
  printRaw(slide(store.getSnapshot(), options.format));
}

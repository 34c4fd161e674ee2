// `memsim handout`: a lesson for paper.

import { basename } from 'node:path';
import { isTooSmall, SMALLEST } from '../dashboard/layout/sizes';
import { handout } from '../dashboard/slides/handout';
import { passagesOf } from '../dashboard/slides/passages';
import { counted } from '../explain/format';
import { parseSize, scriptNamed } from './frame';
import { htmlFileFor, warnOfSlips, writeHtml } from './html-output';
import { createStore, type LookOptions } from './launch';
import { optionsFor, WrongCall } from './machine-options';

interface HandoutOptions extends LookOptions {
  readonly output?: string;
  readonly size: string;
}

export async function handoutCommand(name: string, options: HandoutOptions): Promise<void> {
  const file = htmlFileFor(options.output, name, '-handout');
  const size = parseSize(options.size);
  if (isTooSmall(size)) throw new WrongCall(`The panes need a --size of ${SMALLEST.width}x${SMALLEST.height} or more.`);
  const store = createStore(optionsFor(name, { theme: 'light', ...options }), size);
  const script = await scriptNamed(store, name);
  await store.workspace.apply({ edit: 'open', setup: store.setup, script });
  const passages = await passagesOf(store);
  if (passages.length === 0) throw new WrongCall(`${script.name} has no command to run, so there is nothing to show.`);
  warnOfSlips(store.timeline.script ?? script);
  const questions = counted(passages.filter(({ question }) => question).length, 'question');
  const html = handout({ ...script, name: basename(script.name) }, passages);
  writeHtml(file, html, `${counted(passages.length, 'section')} and ${questions}`);
}

// A block has the same name and colour in the log as in the panes.

import type { Moment } from '../../../timeline/moment';
import { type Line, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';

/** `A+16`, `m[2][0…3]` and `(A)`. A bare `A` may be the article. */
const OWNER = /(?<![\w.])([A-Za-z_]\w*)(?:\+\d+|(?:\[[\d…]+\])+)|(?<=\()([A-Za-z_]\w*)(?=\))/g;

export function withOwnersColoured(line: Line, { machine, story }: Moment): Line {
  const idOf = (name: string) =>
    story.events.map((event) => story.ownerOf(event)).find((owner) => owner?.name === name)?.id ??
    machine.directory.idOf(name, machine.heap);
  return line.flatMap(({ text, role }) => {
    const spans = [];
    let done = 0;
    for (const match of text.matchAll(OWNER)) {
      const id = idOf(match[1] ?? match[2]);
      if (!id) continue;
      spans.push(span(text.slice(done, match.index), role), span(match[0], blockRole(id)));
      done = match.index + match[0].length;
    }
    return [...spans, span(text.slice(done), role)];
  });
}

/** The heap's results are fixed text, which knows a block only by its id. */
export function withBlockNamed(text: string, { story }: Moment): string {
  const block = (story.first('resized') ?? story.first('allocated') ?? story.first('freed'))?.block;
  return block?.name ? text.replace(new RegExp(`^(Block |\\w+ block id=)${block.id}\\b`), `$& (${block.name})`) : text;
}

// `segments`: addresses through a table of bases and limits.

import { bitsFor, hex } from '../../core/numbers';
import type { Segment } from '../../core/paging/segments-config';
import { Refusal } from '../../core/refusal';
import { figures } from '../../core/report';
import { bytes, counted } from '../../explain/format';
import { Bench } from '../bench';
import type { Dice } from '../dice';
import type { QuizQuestion, Topic } from '../problem';

/** Bases and limits are multiples of a part's size over this. */
const GRAINS = 32;
const READS = 5;

/** Code, a heap and a stack, as far as there are parts for them. Each has a part's room to itself in physical memory. */
function segmentsFor(dice: Dice, count: number, part: number, physical: number): Segment[] {
  const numbers = [...new Set([0, Math.min(1, count - 1), count - 1])];
  const rooms = dice.distinct(numbers.length, Math.floor(physical / part));
  if (rooms.length < numbers.length || part < GRAINS) {
    throw new Refusal(
      `segments problems need parts of at least ${GRAINS} B, and physical memory for ${numbers.length}.`,
    );
  }
  return numbers.map((number, index) => {
    const grains = dice.between(GRAINS / 4, (3 * GRAINS) / 4);
    const [limit, gap] = [grains, dice.between(0, GRAINS - grains - 1)].map((each) =>
      Math.floor((each * part) / GRAINS),
    );
    const down = number > 0 && number === count - 1;
    const base = rooms[index] * part + gap + (down ? limit : 0);
    return { number, base, limit, down, protection: number > 0 || numbers.length < 3 ? 'rw' : 'r' };
  });
}

const describe = ({ number, base, limit, down, protection }: Segment) =>
  `Segment ${number}: base ${hex(base)} (${base}), limit ${limit}${down ? ', grows down' : ''}${protection === 'rw' ? '' : ', read-only'}.`;

function reasonFor(segment: Segment | undefined, offset: number, part: number, physical: number | null): string {
  if (!segment) return 'That segment is not in use.';
  const { base, limit, down } = segment;
  const depth = part - offset;
  const place = down ? `That is ${part} − ${offset} = ${depth} below the top,` : 'That is';
  if (down ? depth > limit : offset >= limit) return `${place} outside the limit of ${limit}.`;
  if (physical === null) return `${place} within the limit, but the segment is read-only.`;
  return `${place} within the limit of ${limit}: ${down ? `${base} − ${depth}` : `${base} + ${offset}`} = ${physical}.`;
}

export const segments: Topic = {
  takes: ['segmentSpaces'],
  make(dice, { fixed }) {
    const { space, count, physical } = fixed.segmentSpaces ?? {
      space: dice.pick([1024, 4096]),
      count: dice.pick([2, 4]),
      physical: 16384,
    };
    const part = space / count;
    const table = segmentsFor(dice, count, part, physical);
    const bench = new Bench([
      `init memory ${space}`,
      `init segments ${space} ${count} ${physical}`,
      ...table.map(
        ({ number, base, limit, down, protection }) =>
          `segment ${number} ${base} ${limit}${down ? ' down' : ''} ${protection}`,
      ),
    ]);
    const accesses = dice.many(READS, () => {
      const number = dice.pick([dice.between(0, count - 1), dice.pick(table).number]);
      const [segment, offset] = [table.find((each) => each.number === number), dice.between(0, part - 1)];
      const virtual = hex(number * part + offset, Math.ceil(bitsFor(space) / 4));
      const command = `${dice.pick(['read', 'read', 'write'])} ${virtual}`;
      const { played } = bench.play([command]);
      const reached = figures(bench.machine).last?.physical ?? null;
      const question: QuizQuestion = {
        ...played,
        prompt: `${command}: which physical address does it reach?`,
        form: 'an address, or fault',
        answer: reached === null ? 'a fault' : `${hex(reached)} (${reached})`,
        value: reached,
        working: () => [
          `${virtual} is segment ${number}, offset ${offset}. ${reasonFor(segment, offset, part, reached)}`,
        ],
      };
      return { question, served: reached === null ? undefined : segment };
    });
    const served = accesses.flatMap(({ served }) => served ?? []);
    const stacks = count > 1 ? ' One that grows down ends at the top of its part, and lies just below its base.' : '';
    return {
      statement: `An address space of ${bytes(space)} is cut into ${counted(count, 'part')} of ${bytes(part)}, and the part names the segment. A limit is a segment's size in bytes.${stacks}`,
      given: [...table.map(describe), ...(table.length < count ? ['No other segment is in use.'] : [])],
      setup: bench.setup,
      panes: ['segments'],
      questions: accesses.map(({ question }) => question),
      isWorthwhile:
        [1, 2].includes(READS - served.length) && new Set(served.map(({ down }) => down)).size === Math.min(count, 2),
    };
  },
};

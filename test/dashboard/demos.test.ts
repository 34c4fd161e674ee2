import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { demoNames, demoPath } from '../../src/cli/demos';
import { createStore } from '../../src/cli/launch';
import { whenIdle } from '../../src/dashboard/actions/jobs';
import { openDemo } from '../../src/dashboard/actions/opening';
import { goTo } from '../../src/dashboard/actions/stepping';
import { chapterOf } from '../../src/dashboard/hosts/course';
import { scriptAsk } from '../../src/dashboard/layout/asked-panes';
import { screenOf } from '../../src/dashboard/layout/screen';
import { slide } from '../../src/dashboard/slides/slide';
import { memsim } from '../support/files';

test('there is a course of chapters, with a place for every demo', () => {
  expect(demoNames().filter((name) => chapterOf(name) === 'Others')).toEqual([]);
});

describe.each(demoNames())('%s', (name) => {
  test('asks the room a question, and proves its claims without a warning', () => {
    for (const mark of [/^#\? /m, /^#= /m, /^expect /m]) expect(readFileSync(demoPath(name), 'utf8')).toMatch(mark);
    expect(memsim(['demo', name])).toMatchObject({ status: 0, stderr: '' });
  });

  test('fits 80×24 at each step, with its words whole and its panes still', async () => {
    const store = createStore({});
    openDemo(store, name);
    await whenIdle(store);
    const layouts = new Map();
    for (let step = 0; step <= store.timeline.length; step++) {
      goTo(store, step);
      await whenIdle(store);
      // Of a long program, the first steps and the last will do.
      if (store.timeline.moment.step?.index === 40) {
        while (store.timeline.moment.step.line === store.timeline.nextLine) {
          const { index, count } = store.timeline.moment.step;
          step += Math.max(1, count - index - 1);
          goTo(store, step);
          await whenIdle(store);
        }
      }
      const { moment, script, nextLine } = store.timeline;
      const { caption, answer } =
        step > 0 ? (moment.step.line.notes ?? {}) : { caption: `${script.title} ${script.introduction}` };
      const words = [caption, moment.step?.line === nextLine ? null : answer, nextLine?.notes?.question];
      const { panes } = screenOf(store.getSnapshot());
      const shape = JSON.stringify([
        moment.machine.config,
        scriptAsk(store.timeline),
        store.view.zoom,
        moment.twin?.label,
        panes.map(({ id }) => id),
      ]);
      if (!store.view.overlay && step > 0) {
        expect(panes, `the panes hold still at step ${step}`).toEqual(layouts.get(shape) ?? panes);
        layouts.set(shape, panes);
      }
      const rows = slide(store.getSnapshot(), 'text').split('\n').slice(0, -1);
      expect([rows.length, rows.filter((row) => row.length > 80 || /…[│╮]?$/.test(row))]).toEqual([24, []]);
      for (const text of words.filter(Boolean)) expect(rows.join(' ').replace(/\s+/g, ' ')).toContain(text);
      if (store.view.overlay && name !== 'amat') expect(rows.join()).not.toMatch(/↓ \d+ more/);
    }
  });
});

// `expect` sees only the machine, so the captions of comparisons are held to their figures here.
test.each([
  ['tour', /first_fit +0\* +0.0%\* +0\*.*buddy +0\* +11.1% +44 /s],
  ['fits', /first_fit +2 .*best_fit +1\*.*worst_fit +1\*/s],
  ['locality', /4 B +8 B +16 B +32 B +64 B\nmiss ratio +100.0% +100.0% +100.0% +50.0% +25.0%/],
  ['conflict', /miss ratio +100.0% +33.3% +33.3%/],
  ['replacement', /fifo +6 .*lru +5 .*lfu +4\*/s],
  ['belady', /faults +12 +12 +9 +10 +5 +5.*faults +12 +12 +10 +8 +5 +5/s],
  ['clock', /fifo +7 .*lru +6\*.*clock +6\*/s],
  ['thrashing', /faults +15 +15 +12 +12 +12 +6 +6 +6/],
])('what %s says of its comparison is so', (name, figures) => {
  expect(memsim(['demo', name, '--quiet']).stdout).toMatch(figures);
});

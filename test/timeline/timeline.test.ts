import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../../src/core/machine';
import { Refusal } from '../../src/core/refusal';
import { phases } from '../../src/explain/phases';
import { savedScript } from '../../src/timeline/saved-script';
import { scriptFromLines } from '../../src/timeline/script';
import { runAtOnce } from '../../src/timeline/task';
import { Workspace } from '../../src/timeline/workspace';
import { commands } from '../support/commands';
import { sourceOf } from '../support/files';
import { after, obey, stateOf } from '../support/machine';

function opened(lines = null, files = {}) {
  const workspace = new Workspace((name) => sourceOf(files[name]));
  workspace.apply({ edit: 'open', setup: [], script: lines && scriptFromLines('script', lines) });
  const type = (text) => workspace.apply({ edit: 'type', line: { text } });
  const goTo = (step) => workspace.apply({ edit: 'goto', step });
  return {
    workspace,
    timeline: workspace.timeline,
    type,
    goTo,
    state: () => stateOf(workspace.timeline.moment.machine),
  };
}

function ifAllowed(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

test('any command and then undo restores the state, and redo restores the one after', () => {
  fc.assert(
    fc.property(commands(25), (lines) => {
      const { timeline, type, goTo, state } = opened();
      for (const line of lines) {
        const [from, before] = [timeline.position, state()];
        ifAllowed(() => type(line));
        const [to, later] = [timeline.position, state()];
        goTo(from);
        expect(state()).toEqual(before);
        goTo(to);
        expect(state()).toEqual(later);
      }
    }),
    { numRuns: 60 },
  );
});

test('a step of a script is the same however it is reached, and saves as a script that leads to it', () => {
  fc.assert(
    fc.property(commands(90), fc.array(fc.nat(), { minLength: 3 }), (lines, jumps) => {
      const { timeline, goTo, state } = opened(lines);
      const states = Array.from({ length: timeline.length + 1 }, (_, step) => goTo(step) ?? state());
      for (const step of jumps.map((jump) => jump % states.length)) {
        goTo(step);
        expect(state()).toEqual(states[step]);
        const machine = new Machine();
        for (const { text } of scriptFromLines('saved', runAtOnce(savedScript(timeline, (file) => file)).split('\n'))
          .lines)
          obey(machine, text);
        expect(stateOf(machine)).toEqual(states[step]);
      }
    }),
    { numRuns: 60 },
  );
});

test('undoing a write hit makes the line clean again', () => {
  const { timeline, goTo } = opened(['read 0', 'write 0']);
  const isDirty = (step) => goTo(step) ?? timeline.moment.machine.caches.levels[0].line(0, 0).dirty;
  expect([isDirty(2), isDirty(1)]).toEqual([true, false]);
});

test('undoing a no-write-allocate miss works', () => {
  const setUp = 'init cache l1 64 16 2 no-write-allocate';
  const { goTo, state } = opened([setUp, 'write 0']);
  goTo(2);
  expect(state().report.caches).toMatchObject([{ writeMisses: 1 }, { writes: 1 }]);
  goTo(1);
  expect(state()).toEqual(stateOf(after(setUp)));
});

test('each access of scan is a step; dump and a failed expect are stops, and an expect that holds is none', () => {
  expect(opened(['scan 0 3', 'expect l1.hits 2', 'dump', 'expect l1.hits 9', 'nonsense']).timeline.length).toBe(6);
});

test('a command typed after going back replaces the later steps', () => {
  const { timeline, type, goTo, state } = opened();
  for (const size of [10, 20, 30]) type(`malloc ${size}`);
  goTo(1);
  type('malloc 5');
  expect([timeline.length, state().report.heap.used]).toEqual([2, 15]);
});

test('a detour leaves the script as it was', () => {
  const { workspace, timeline, type, goTo, state } = opened(['malloc 10', 'malloc 20']);
  goTo(1);
  type('malloc 500');
  expect([timeline.detourStart, state().report.heap.used]).toEqual([1, 510]);
  workspace.apply({ edit: 'leave-detour' });
  goTo(2);
  expect(state()).toEqual(stateOf(after('malloc 10; malloc 20')));
});

test('a trace is one step, and going back over it needs its file no more', async () => {
  const files = { t: '0 40\n0 40\n' };
  const { timeline, goTo, state } = opened(['read 0', 'trace t', 'read 0'], files);
  await goTo(3);
  files.t = '';
  const accesses = (step) => goTo(step) ?? state().report.accesses;
  expect([timeline.length, accesses(1), accesses(2), accesses(3)]).toEqual([3, 1, 3, 4]);
});

test('a phase shows the machine at that moment, and no later', () => {
  const { timeline, goTo } = opened(['init buddy 1024', 'malloc 200']);
  goTo(2);
  const shown = phases(timeline.moment.story).map((_, index) => runAtOnce(timeline.atPhase(index)).machine.heap);
  expect(shown.map(({ holes, used }) => [holes.count, used])).toEqual([
    [1, 0],
    [2, 0],
    [3, 0],
    [2, 256],
  ]);
});

test('more than a million steps are refused at once', () => {
  expect(() => opened().type('scan 0 1000001 0')).toThrow(/10\^6 steps/);
});

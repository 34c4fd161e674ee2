import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asJson } from '../../src/analysis/machine-readable';
import { runStudy, studyLines } from '../../src/analysis/study';
import { Refusal } from '../../src/core/refusal';
import { report } from '../../src/core/report';
import { parseCommand } from '../../src/language/parse';
import { savedScript } from '../../src/timeline/saved-script';
import { scriptFromLines } from '../../src/timeline/script';
import { runTask } from '../../src/timeline/task';
import { scriptWorkload } from '../../src/timeline/workload';
import { Workspace } from '../../src/timeline/workspace';
import { commands } from '../support/commands';
import { twinSettings } from '../support/commands-engine';
import { sourceOf } from '../support/files';
import { headless } from '../support/headless';
import { stateOf } from '../support/machine';
import { anyLine, machineCommand, someOf } from '../support/whole-language';

const BELADY = ['init vm pages=8 frames=3', 'pages 1 2 3 4 1 2 5 1 2 3 4 5'];

function opened(lines, files = {}) {
  const workspace = new Workspace((name) => sourceOf(files[name]));
  workspace.apply({ edit: 'open', setup: [], script: scriptFromLines('file', lines) });
  const { timeline } = workspace;
  return {
    timeline,
    goTo: (step) => workspace.apply({ edit: 'goto', step }),
    type: (text) => workspace.apply({ edit: 'type', line: { text } }),
    whatIf: (label) => workspace.apply({ edit: 'whatif', label }),
    twinReport: () => (timeline.moment.twin?.problem === null ? report(timeline.moment.twin.moment.machine) : null),
  };
}

const study = (text, lines) =>
  runTask(runStudy(parseCommand(text), scriptWorkload([], sourceOf(lines.join('\n')), null)));

/** The script without the lines that would change this setting. */
const keeping = (pattern) => commands(30).map((lines) => lines.filter((line) => !pattern.test(line)));

describe('the variant that equals the script has its report, refused lines included', () => {
  test.each([
    ['allocators', 'buddy', ['set allocator buddy'], /^(init memory|set allocator|preset)/],
    ['allocators', 'first_fit', [], /^(init memory \S+ \S|set allocator|preset)/],
    ['caches', 'fifo', [], /^(init cache l\d \d|set cache|preset)/],
    ['paging', 'clock', ['init vm frames=3 clock'], /^(init vm|set paging|preset)/],
  ])('compare %s, under %s', async (subject, name, setUp, changesIt) => {
    await fc.assert(
      fc.asyncProperty(keeping(changesIt), async (work) => {
        // Work at the end makes the last run the one that is compared.
        const lines = [
          ...setUp,
          'init cache l1 64 16 2',
          ...work.filter((line) => !/l1 off/.test(line)),
          'malloc 1',
          'read 0',
        ];
        const [own, { variants, refused }] = [await headless(lines), await study(`compare ${subject}`, lines)];
        const variant = variants.find((each) => each.name === name);
        expect(own.report).toMatchObject(variant.figures);
        expect(variant.refused).toEqual([]);
        expect(own.errors.length).toBe(refused.length + variant.skipped);
      }),
      { numRuns: 40 },
    );
  });

  test('whatif', async () => {
    await fc.assert(
      fc.asyncProperty(
        someOf(anyLine, 30).map((lines) => lines.filter((line) => !/^(set seed|preset|whatif)/.test(line))),
        fc.nat(30),
        async (lines, at) => {
          const { whatif, ...own } = (await headless(lines.toSpliced(at, 0, 'whatif seed=1'))).report;
          expect(whatif).toEqual(own);
        },
      ),
      { numRuns: 60 },
    );
  });
});

test.each([
  ['l1.ways=4', 'init cache l1 64 16 2', 'init cache l1 64 16 4', /^(init cache|preset)/],
  ['frames=5 paging=lru', 'init vm frames=2', 'init vm frames=5 lru', /^(init vm|set paging|preset)/],
  ['worst_fit', 'set allocator best', 'set allocator worst', /^(init memory|set allocator|preset|free \d)/],
])('the twin of whatif %s is the script with that line changed', async (settings, written, changed, changesIt) => {
  await fc.assert(
    fc.asyncProperty(keeping(changesIt), fc.nat(30), async (work, at) => {
      const lines = work.filter((line) => !line.startsWith('set min-block'));
      const twin = (await headless([written, ...lines].toSpliced(at, 0, `whatif ${settings}`))).report.whatif;
      expect({ ...twin, whatif: null }).toEqual((await headless([changed, ...lines])).report);
    }),
    { numRuns: 40 },
  );
});

test('a twin leaves the lesson alone, is the same however a step is reached, and is the one that run reports', async () => {
  await fc.assert(
    fc.asyncProperty(
      someOf(machineCommand, 30),
      twinSettings,
      fc.array(fc.nat(), { minLength: 4 }),
      async (work, settings, jumps) => {
        const lines = ['init vm frames=3', `whatif ${settings}`, ...work];
        const [{ timeline, goTo, twinReport }, alone] = [opened(lines), opened(lines.with(1, 'dump'))];
        const reports = Array.from({ length: timeline.length + 1 }, (_, step) => goTo(step) ?? twinReport());
        expect(reports.at(-1)).toEqual((await headless(lines)).report.whatif);
        for (const step of jumps.map((jump) => jump % reports.length)) {
          goTo(step);
          alone.goTo(step);
          expect(twinReport()).toEqual(reports[step]);
          expect(stateOf(timeline.moment.machine)).toEqual(stateOf(alone.timeline.moment.machine));
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a typed twin follows typed commands and undo, and saves as a script that has it', async () => {
  await fc.assert(
    fc.asyncProperty(
      commands(20),
      fc.constantFrom('l1.policy=opt', 'allocator=buddy', 'l1.ways=1'),
      async (lines, label) => {
        const { timeline, type, goTo, whatIf, twinReport } = opened([]);
        whatIf(label);
        for (const [index, line] of lines.filter((each) => !/l1 off/.test(each)).entries()) {
          try {
            type(line);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
          }
          if (index % 5 === 4) goTo(timeline.position - 1);
        }
        type('read 0');
        const saved = await headless(runTask(savedScript(timeline, (file) => file)).split('\n'));
        expect(saved.report.whatif).toEqual(twinReport());
      },
    ),
    { numRuns: 30 },
  );
});

test('the dashboard and a headless run end with the same twin, whatever the script', async () => {
  await fc.assert(
    fc.asyncProperty(someOf(anyLine, 30), async (lines) => {
      const { timeline, goTo, twinReport } = opened(lines);
      goTo(timeline.length);
      expect(twinReport()).toEqual((await headless(lines)).report.whatif);
    }),
    { numRuns: 40 },
  );
});

describe('in a script', () => {
  test('it may stand before the line that turns paging on, and expect reads it', async () => {
    const lines = ['whatif frames=4', ...BELADY, 'expect vm.faults 9', 'expect whatif.vm.faults 10'];
    const { errors, printed } = await headless(lines);
    expect(errors).toEqual([]);
    expect(printed).toContainEqual(expect.stringMatching(/^ {2}What if frames=4: Read .*fault/));
    expect(opened(lines).timeline.length).toBe(14);
  });

  test('OPT sees the lines after an expect too', async () => {
    const reads = (pages) => pages.map((page) => `read ${128 * page}`);
    const lines = [
      BELADY[0],
      'whatif opt',
      ...reads([1, 2, 3, 4]),
      'expect whatif.vm.pages.2.page 4',
      ...reads([1, 2]),
    ];
    expect((await headless([...lines, 'expect whatif.vm.faults 4'])).errors).toEqual([]);
    expect(opened(lines).timeline.length).toBe(8);
  });

  test.each([
    [['read 0', 'whatif lru'], 'l1.policy=lru'],
    [[...BELADY, 'whatif lru'], 'paging=lru'],
    [['whatif lru', ...BELADY], 'paging=lru'],
    [['#zoom l1', ...BELADY, 'whatif lru'], 'l1.policy=lru'],
    [[...BELADY, 'whatif plru'], 'l1.policy=plru'],
    [['what if best fit'], 'allocator=best_fit'],
    [['whatif L2 ways 2, size = 128'], 'l2.ways=2 l1.size=128'],
    [[BELADY[0], 'whatif frames 4 clock'], 'frames=4 paging=clock'],
  ])('%j means %s, and says so', async (lines, label) => {
    expect((await headless(lines)).printed.join('\n')).toContain(`What if ${label}:`);
  });

  test.each([
    ['whatif l1.block=24', /no twin with l1.block=24.*power of two/],
    ['whatif frames=4', /init vm/],
    ['whatif l3.ways=2', /no L3/],
    ['whatif frams=4', /did you mean frames=/],
    ['whatif frames=', /value/],
    ['whatif ways=x', /"x"/],
  ])('%s is refused with its reason, and the twin before it stays', async (line, reason) => {
    const { errors, report } = await headless(['whatif buddy', line, 'malloc 100']);
    expect(errors).toEqual([expect.stringMatching(reason)]);
    expect(report.whatif.heap.used).toBe(128);
  });

  test('a twin that a later line makes impossible has no figures', async () => {
    const { errors, report } = await headless(['whatif buddy', 'init memory 1000', 'expect whatif.heap.used 0']);
    expect([report.whatif, errors]).toEqual([null, [expect.stringMatching(/no twin.*power of two/)]]);
  });

  test('a twin runs a trace, and says so if its file has changed since', async () => {
    const [lines, files] = [['trace t'], { t: '0 0\n0 20\n0 0\n' }];
    expect((await headless([...lines, 'whatif ways=1', 'expect whatif.l1.misses 2'], files)).errors).toEqual([]);
    const { timeline, goTo, whatIf, twinReport } = opened(lines, files);
    await goTo(1);
    await whatIf('l1.size=16 l1.ways=1');
    expect(twinReport().caches[0].misses).toBe(3);
    files.t = '0 0\n';
    await whatIf('l1.ways=1');
    expect(timeline.moment.twin.problem).toMatch(/has changed/);
  });
});

test('the twin says which steps went otherwise, and what removed its page', () => {
  const { timeline, goTo, whatIf } = opened(BELADY);
  goTo(13);
  whatIf('frames=4');
  const { twin } = timeline.moment;
  const differing = Array.from({ length: 14 }, (_, step) => step).filter(twin.differsAt);
  expect([twin.firstDifference, differing]).toEqual([6, [6, 7, 9, 10, 13]]);
  expect(twin.moment.story.first('page-fault').removed.step).toBe(12);
});

test("a typed twin holds going back, and until the script's next whatif", () => {
  const { timeline, goTo, whatIf } = opened(['whatif lru', 'read 0', 'whatif lfu', 'read 0']);
  const labelAt = (step) => goTo(step) ?? timeline.moment.twin?.label;
  expect(labelAt(2)).toBe('l1.policy=lru');
  whatIf('l1.ways=1');
  expect([0, 1].map(labelAt)).toEqual(['l1.ways=1', 'l1.ways=1']);
  expect([2, 3, 0].map(labelAt)).toEqual(['l1.ways=1', 'l1.policy=lfu', undefined]);
});

test('a line that is longer in the twin ends with the lesson, as when realloc moves a block only there', async () => {
  const program = 'c long *p = malloc(8); long *q = malloc(32); free(p); q = realloc(q, 64); q[7] = 1;';
  const lines = ['whatif buddy', program];
  const { timeline, goTo, twinReport } = opened(lines);
  goTo(timeline.length);
  const alone = (await headless(['set allocator buddy', program])).report;
  expect(alone.accesses).toBeGreaterThan(report(timeline.moment.machine).accesses);
  expect({ ...twinReport(), whatif: null }).toEqual(alone);
});

test('OPT in both paging and L1 sees the blocks of the frames that OPT chose', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(7), { minLength: 20, maxLength: 40 }), async (pages) => {
      const lines = (policy) => [
        'init cache l1 48 16 full',
        `init vm pages=8 frames=5 ${policy}`,
        `pages ${pages.join(' ')}`,
      ];
      const expected = (await headless([...lines('opt'), 'whatif l1.policy=opt'])).report.whatif;
      expect((await headless([...lines('fifo'), 'whatif paging=opt l1.policy=opt'])).report.whatif).toEqual(expected);
      const { variants } = await study('compare paging', ['set cache l1 opt', ...lines('fifo')]);
      expect(expected).toMatchObject(variants.find(({ name }) => name === 'opt').figures);
    }),
    { numRuns: 15 },
  );
});

test('a study counts the last run that did any work, and names its steps', async () => {
  const result = await study('compare paging', [...BELADY, 'init vm pages=8 frames=4']);
  expect([result.variants[0].values[0], asJson(result).steps]).toEqual([9, { first: 2, last: 13 }]);
  expect(studyLines(result).at(-1)).toBe('The figures are of steps 2 to 13, the last run that did any work.');
});

test('compare protocols replays under all four', async () => {
  const { variants, columns } = await study('compare protocols', [
    'init cores 2',
    'read 0',
    'write 0',
    'core 1 write 0',
  ]);
  const messages = columns.findIndex(({ key }) => key === 'busMessages');
  expect(variants.map(({ name, values }) => [name, values[messages]])).toEqual([
    ['msi', 3],
    ['mesi', 2],
    ['moesi', 2],
    ['dragon', 3],
  ]);
});

import { writeFileSync } from 'node:fs';
import { KEYS, MEMSIM, spawnInTerminal } from '../terminal.js';
import { heapLines, lessonLines, matrixProduct } from './inputs.js';
import { interleaved, median, ms, node, row, run } from './measure.js';

const FRAME_END = '\x1b[?2026l';

/** Reads the raw output, so that no terminal emulator's time is counted. */
function open(folder, args) {
  const child = spawnInTerminal([MEMSIM, ...args], { columns: 120, rows: 40, env: { XDG_STATE_HOME: folder } });
  let output = '';
  let check = () => {};
  let fail = () => {};
  child.onExit(() => fail());
  child.onData((data) => {
    output += data;
    check();
  });
  /** The milliseconds from sending the keys to the end of a frame that holds the text. */
  function frame(keys, text = '') {
    output = '';
    const began = performance.now();
    child.write(keys);
    return new Promise((resolve, reject) => {
      fail = () => reject(new Error(`The dashboard ended before it showed "${text}".`));
      check = () => output.endsWith(FRAME_END) && output.includes(text) && resolve(performance.now() - began);
    });
  }
  const exited = new Promise((resolve) => child.onExit(resolve));
  function close() {
    child.kill();
    return exited;
  }
  return { frame, close, pid: child.pid };
}

async function firstFrame(folder, args, text) {
  const began = performance.now();
  const dashboard = open(folder, args);
  await dashboard.frame('', text);
  const time = performance.now() - began;
  await dashboard.close();
  return time;
}

export async function startUp(folder) {
  writeFileSync(`${folder}/million.c`, matrixProduct(64));
  writeFileSync(`${folder}/short.mem`, 'A = malloc 100\nread A\nfree A\nstats\n');
  const times = await interleaved(31, {
    bare: () => node('-e', '0').ms,
    run: () => node(MEMSIM, 'run', `${folder}/short.mem`).ms,
    frame: () => firstFrame(folder, [], 'memsim'),
    program: () => firstFrame(folder, [`${folder}/million.c`], 'Source'),
  });
  return [
    row(
      'Start to exit of run, against node -e 0',
      times.run / times.bare,
      '×',
      2.3,
      `${ms(times.run)} against ${ms(times.bare)}`,
    ),
    row('Start to first frame, against node -e 0', times.frame / times.bare, '×', 7, ms(times.frame)),
    row(
      'Opening a program of a million accesses, against the empty dashboard',
      times.program / times.frame,
      '×',
      4,
      ms(times.program),
    ),
  ];
}

async function opened(folder, args, step) {
  const dashboard = open(folder, args);
  await dashboard.frame('', 'memsim');
  if (step) await dashboard.frame(`goto ${step}\r`, `step ${step.toLocaleString('en')} `);
  return dashboard;
}

async function pressing(dashboard, key, count) {
  const times = [];
  for (let press = 0; press < count; press++) times.push(await dashboard.frame(key, 'step '));
  await dashboard.close();
  return median(times);
}

export async function keys(folder) {
  const [large, long] = [`${folder}/large.mem`, `${folder}/long.mem`];
  writeFileSync(large, [...heapLines(20_000, 0), ...lessonLines(20_000, 100)].join('\n'));
  writeFileSync(long, [...heapLines(4, 0).map(() => 'malloc 100'), ...lessonLines(4, 100_000)].join('\n'));
  const program = `${folder}/million.c`;
  writeFileSync(program, matrixProduct(64));
  const times = await interleaved(5, {
    tour: async () => pressing(await opened(folder, ['demo', 'tour']), KEYS.pageDown, 20),
    async twin() {
      const dashboard = await opened(folder, ['demo', 'tour']);
      await dashboard.frame('whatif l1.ways=1\r', 'what if');
      return pressing(dashboard, KEYS.pageDown, 20);
    },
    program: async () => pressing(await opened(folder, [program], 500_000), KEYS.pageDown, 20),
    large: async () => pressing(await opened(folder, ['--preset', 'desktop', large], 20_000), KEYS.pageDown, 20),
    back: async () => pressing(await opened(folder, [long], 100_000), KEYS.pageUp, 20),
  });
  const dashboard = await opened(folder, [long]);
  for (let step = 0; step < 10_000; step++) await dashboard.frame(KEYS.pageDown, 'step ');
  const megabytes = (Number(run('ps', ['-o', 'rss=', '-p', `${dashboard.pid}`]).stdout) * 1024) / 1e6;
  await dashboard.close();
  return [
    row('Key to frame at 120×40, stepping the tour', times.tour, ' ms', 25, ''),
    row('The same with a twin', times.twin, ' ms', 50, ''),
    row('The same in a 64×64 product in C, from step 500,000', times.program, ' ms', 25, ''),
    row('The same on desktop with 20,000 blocks', times.large / times.tour, '×', 1.5, ms(times.large)),
    row('Stepping back at step 100,000', times.back / times.tour, '×', 3, ms(times.back)),
    row("The dashboard's memory after 10,000 steps", megabytes, ' MB', 200, ''),
  ];
}

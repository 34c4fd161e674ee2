import { writeFileSync } from 'node:fs';
import { KEYS, MEMSIM, Terminal } from '../terminal.js';
import { node, PEAK, row } from './measure.js';

const MACHINE = ['--preset', 'desktop', '--l1', '256M:64:16'];
const SCAN = 'scan 0 90000 4160';

export async function checkpoints(folder) {
  const script = `${folder}/scan.mem`;
  writeFileSync(script, SCAN);
  const headless = Number(node(...PEAK, MEMSIM, 'run', script, '--quiet', ...MACHINE).stderr);
  const terminal = new Terminal(MACHINE, { nodeFlags: PEAK, env: { XDG_STATE_HOME: folder } });
  await terminal.waitFor('step 0 of');
  await terminal.press(`${SCAN}\r`, 'step 90,000 of');
  for (const step of ['89,999', '89,998', '89,997']) await terminal.press(KEYS.pageUp, `step ${step} of`);
  await terminal.press('goto 40000\r', 'step 40,000 of');
  terminal.send('exit\r');
  await terminal.exited;
  const dashboard = Number(/(\d+)\s*$/.exec(terminal.output)[1]);
  const detail = `${Math.round(dashboard / 1000)} MB against ${Math.round(headless / 1000)} MB`;
  return [
    row('Peak memory stepping through a 256 MiB cache, against a headless run', dashboard / headless, '×', 3, detail),
  ];
}

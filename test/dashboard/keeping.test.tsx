// Nothing typed is lost, and nothing long is beyond cancelling.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runCommand } from '../../src/dashboard/actions/commands';

import { dashboard } from '../support/dashboard';
import { folderWith, memsim } from '../support/files';
import { after, stateOf } from '../support/machine';

const LONG = 'scan 0 30000 0';

test.each([
  [['demo buddy', 'goto 2'], LONG],
  [['load FOLDER/long.mem'], 'goto last'],
  [[LONG], 'compare caches'],
])('after %j, %s can be cancelled, and changes nothing', async (before, line) => {
  const { store, type, settled } = dashboard();
  const folder = folderWith({ 'long.mem': 'scan 0 60000 0' });
  await type(...before.map((text) => text.replace('FOLDER', folder)));
  const { position, length, moment } = store.timeline;
  const state = stateOf(moment.machine);

  // Work that ends at once is no job, so the clock races, however fast the machine is.
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  runCommand(store, line);
  clock.mockRestore();
  store.pending.job.cancel();
  expect(await settled()).toContain('Cancelled');
  expect(store.timeline).toMatchObject({ position, length, detourStart: null });
  expect(stateOf(store.timeline.moment.machine)).toEqual(state);
});

test('a long scan in a script is a detour with the usual state', async () => {
  const { store, type } = dashboard();
  expect(await type('demo buddy', 'goto 1', 'scan 0 30000 1')).toContain('outside memory');
  await type(LONG, 'undo');
  expect(store.timeline).toMatchObject({ position: 30_000, detourStart: 1 });
  expect(stateOf(store.timeline.moment.machine)).toEqual(stateOf(after('init buddy 1024', 'scan 0 29999 0')));
});

test('all work that was set aside comes back', async () => {
  const { type } = dashboard();
  await type('malloc 11', 'demo buddy', 'goto last');
  expect(await type('malloc 4', 'demo clock', 'undo')).toMatch(/used 4 B.*More is set aside/s);
  expect(await type('goto 0', 'undo')).toContain('used 11 B');
  expect(await type('goto 0', 'undo')).toContain('buddy · step 0 of 12');
});

test('goto says how to leave a detour, and says when it has', async () => {
  const { type } = dashboard();
  expect(await type('demo buddy', 'goto 3', 'malloc 1', 'goto 8')).toContain('This detour ends at step 4');
  expect(await type('goto 0')).toContain('Dropped the detour of 1 step');
});

test('a saved script finds its trace from its own folder, and may have # in its name', async () => {
  const folder = folderWith();
  mkdirSync(`${folder}/sub`);
  writeFileSync(`${folder}/sub/s.mem`, 'trace t (1).din --no-flush # a comment\nread 0');
  writeFileSync(`${folder}/sub/t (1).din`, '0 0\n1 200\n');
  await dashboard().type(`load ${folder}/sub/s.mem`, 'goto last', `save ${folder}/a#1.mem`);
  expect(readFileSync(`${folder}/a#1.mem`, 'utf8')).toContain('trace "sub/t (1).din" --no-flush\n');
  expect(memsim(['run', `${folder}/a#1.mem`, '--json'])).toEqual(memsim(['run', `${folder}/sub/s.mem`, '--json']));
});

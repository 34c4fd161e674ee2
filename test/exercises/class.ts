// A class that has been set homework by the built program.

import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { folderWith, memsim } from '../support/files';

export function homework(ids, ...args) {
  const cwd = folderWith({ 'class.txt': ids.join('\n') });
  const call = (...words) => memsim(words, { cwd });
  const read = (name) => readFileSync(`${cwd}/${name}`, 'utf8');
  expect(call('homework', ...args, '--roster', 'class.txt', '--out', 'hw')).toMatchObject({ status: 0, stderr: '' });
  return { cwd, call, read, key: JSON.parse(read('hw/key.json')) };
}

export const idsOf = (count) => Array.from({ length: count }, (_, index) => `s${index}`);

import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../tools/install.js';

const LAYERS = [
  'cli',
  'dashboard',
  'library',
  'exercises',
  'analysis',
  'timeline',
  'language',
  'explain',
  'programs',
  'traces',
  'input',
  'core',
];
const CORE_PARTS = ['heap', 'cache', 'paging'];

const files = readdirSync(`${root}src`, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path));

const imports = files.flatMap((file) =>
  [...readFileSync(`${root}src/${file}`, 'utf8').matchAll(/(?:\bfrom |\bimport[ (])'([^']+)'/g)].map(([, name]) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
    isOwn: /^\.(?!.*\.json$)/.test(name),
  })),
);

const folder = (path, depth = 0) => path.split('/')[depth];
const layer = (path) => LAYERS.indexOf(folder(path));

test('every file is in a layer, and imports only from its own folder and the layers below', () => {
  expect(files.filter((file) => layer(file) < 0)).toEqual([]);
  const crossing = imports.filter(({ file, target, isOwn }) => isOwn && folder(file) !== folder(target));
  expect(crossing.length).toBeGreaterThan(0);
  expect(crossing.filter(({ file, target }) => layer(target) <= layer(file))).toEqual([]);
});

test('heap, cache and paging know nothing of each other', () => {
  const part = (path) => (folder(path) === 'core' && CORE_PARTS.includes(folder(path, 1)) ? folder(path, 1) : null);
  expect(imports.filter(({ file, target }) => part(file) && part(target) && part(file) !== part(target))).toEqual([]);
});

test('only the dashboard uses React and Ink, and the core uses no Node', () => {
  expect(imports.filter(({ file, target }) => /^(react|ink)\b/.test(target) && folder(file) !== 'dashboard')).toEqual(
    [],
  );
  expect(imports.filter(({ file, target }) => target.startsWith('node:') && folder(file) === 'core')).toEqual([]);
});

// Installs and builds, unless that is done already.

import { readdirSync, statSync } from 'node:fs';
import { install, root } from './install.js';

const changedAt = (path) => statSync(`${root}${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const within = (folder) =>
  readdirSync(`${root}${folder}`, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? within(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
  );

install();
const inputs = ['package.json', 'package-lock.json', ...within('src'), ...within('tools')];
if (Math.max(...inputs.map(changedAt)) >= changedAt('dist/memsim.js'))
  await (await import('./bundle/build.js')).build();

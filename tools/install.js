// Installs the tools on first use. Uses Node alone, and leaves standard input and output untouched.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function install() {
  const { devDependencies } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
  // npm writes its hidden lock file last, so an interrupted install is done again.
  const needed = ['.package-lock.json', ...Object.keys(devDependencies)];
  if (needed.every((name) => existsSync(`${root}node_modules/${name}`))) return;
  console.error('memsim: installing, once...');
  // An install from a git URL passes its own --global down, and would leave out devDependencies.
  const flags = '--global=false --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(`npm ci ${flags}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error('memsim: npm ci failed; check the network, and try again.');
  process.exit(2);
}

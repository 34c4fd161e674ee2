// The licences of the packages that the bundle holds.

import { readdirSync, readFileSync } from 'node:fs';
import { root } from '../install.js';

export function notices(inputs) {
  const folders = inputs
    .filter((path) => !path.startsWith('fast-path:'))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notice = (folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${root}${folder}/package.json`, 'utf8'));
    const file = readdirSync(`${root}${folder}`).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${root}${folder}/${file}`, 'utf8') : ''}`.trim();
  };
  return `${[...new Set(folders)]
    .sort()
    .map(notice)
    .join(`\n\n${'-'.repeat(72)}\n\n`)}\n`;
}

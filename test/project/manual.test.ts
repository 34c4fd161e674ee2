// Each page is rebuilt from the product and must come out as it is. `npm run docs` writes the rebuilt pages.

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { demoNames } from '../../src/cli/demos';
import { root } from '../../tools/install.js';
import { MEMSIM, NODE } from '../../tools/terminal.js';
import { folderWith, memsim } from '../support/files';
import { TABLES } from './tables';

const PAGES = ['README.md', ...readdirSync(`${root}docs`).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const BLOCK = /^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm;

/** A shell in an empty folder, with the built program on its path. */
function shell() {
  const cwd = folderWith({ memsim: `#!/bin/sh\nexec "${NODE}" "${MEMSIM}" "$@"\n` });
  chmodSync(join(cwd, 'memsim'), 0o755);
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}`, XDG_STATE_HOME: cwd };
  return { cwd, run: (line) => spawnSync('sh', ['-c', `(${line}\n) 2>&1`], { cwd, env, input: '', encoding: 'utf8' }) };
}

function withExamplesRun(text) {
  const { cwd, run } = shell();
  return text.replace(BLOCK, (block, language, file, body) => {
    const lines = body.replaceAll('npm start --', 'memsim').split('\n');
    if (file) writeFileSync(join(cwd, file), body);
    if (language === 'sh') {
      // Valgrind is no dependency of the project, so its example runs only where it is installed.
      const canRun = (line) => /\bmemsim /.test(line) && run(`command -v ${line.split(' ')[0]}`).status === 0;
      for (const line of lines.filter(canRun)) expect(run(line), line).toMatchObject({ status: 0 });
    }
    if (language !== 'console') return block;
    const shown = lines.filter((line) => line.startsWith('$ ')).map((line) => `${line}\n${run(line.slice(2)).stdout}`);
    return `\`\`\`console\n${shown.join('').replace(/ +$/gm, '')}\`\`\``;
  });
}

const withTables = (text) =>
  text.replace(
    /(<!-- table: (\w+) -->\n)[\s\S]*?(<!-- end -->)/g,
    (_, start, name, end) => `${start}${TABLES[name]()}\n${end}`,
  );

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(root + page, 'utf8');

  test('has the tables of the code and the output of its examples', async () => {
    await expect(withTables(withExamplesRun(text))).toMatchFileSnapshot(root + page);
  });

  test('names only files that exist', () => {
    const links = [...text.matchAll(/\]\(([^)#]+)/g)].map(([, path]) => join(dirname(page), path));
    const paths = [...text.matchAll(/`((?:src|test|tools)\/[\w./-]*)`/g)].map(([, path]) => path);
    expect([...links, ...paths].filter((path) => !existsSync(root + path))).toEqual([]);
  });
});

test('the table by textbook has every demo but the tour, and no other', () => {
  const [, table] = /### By textbook(.*?)\n## /s.exec(readFileSync(`${root}docs/lectures.md`, 'utf8'));
  const named = new Set([...table.matchAll(/`(.*?)`/g)].map(([, name]) => name));
  expect(named).toEqual(new Set(demoNames().filter((name) => name !== 'tour')));
});

test("the README's picture is the dashboard as it is drawn now", async () => {
  const { stdout } = memsim(['frame', 'conflict', '--step', '10', '--format', 'svg']);
  await expect(stdout).toMatchFileSnapshot(`${root}docs/dashboard.svg`);
});

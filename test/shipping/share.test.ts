import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, memsim } from '../support/files';

const cargoOf = (html) => JSON.parse(/id="cargo">(.*)<\/script>/.exec(html)[1]);

test('a page with every demo stays under 1.5 MB, and is the same each time', () => {
  const { stdout } = memsim(['share', '-o', '-']);
  expect(Buffer.byteLength(stdout)).toBeLessThan(1_500_000);
  expect(cargoOf(stdout).demos).toHaveLength(memsim(['demo']).stdout.trim().split('\n').length);
  expect(memsim(['share', '-o', '-']).stdout === stdout).toBe(true);
});

test('it carries the files that the lesson names, and no others, nor the folder that they were in', () => {
  const cwd = folderWith({ 'up.din': '0 10\n' });
  mkdirSync(join(cwd, 'week'));
  const files = {
    'lesson.mem': 'trace ../up.din\ncompare caches inner.mem\n',
    'inner.mem': 'trace ./deep.din\n',
    'deep.din': '0 20\n',
    'marks.csv': 'private',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, 'week', name), text);
  expect(memsim(['share', 'week/lesson.mem'], { cwd }).stdout).toMatch(
    /^Wrote lesson.html \(.* kB\), with lesson.mem, ..\/up.din, inner.mem, deep.din and \d+ demos.\n$/,
  );
  expect(readFileSync(join(cwd, 'lesson.html'), 'utf8')).not.toContain(cwd);
});

test.each(['trace', 'program'])('a missing %s is told with its line', (command) => {
  const cwd = folderWith({ 'lesson.mem': `malloc 8\n${command} gone.c\n` });
  const { status, stderr } = memsim(['share', 'lesson.mem'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^lesson.mem:2: gone.c: there is no such file/)]);
  expect(readdirSync(cwd)).toEqual(['lesson.mem']);
});

describe.each(['share', 'handout'])('%s', (call) => {
  test('warns of a line that is no command', () => {
    const cwd = folderWith({ 'lesson.mem': 'malloc 8\nmallok 8\n' });
    const stderr = expect.stringMatching(/^lesson.mem:2: warning: .*did you mean malloc/i);
    expect(memsim([call, 'lesson.mem'], { cwd })).toMatchObject({ status: 0, stderr });
  });

  test.each([
    [['gone.mem'], /gone.mem: there is no such file/],
    [['.'], /folder|no file/],
    [['photo.png'], /binary file/],
    [['lesson.mem', '-o', 'lesson.mem'], /ends in .html/],
    [['lesson.mem', '-o', 'lesson.pdf'], /A browser prints that to PDF/],
    [['lesson.mem', '-o', 'nowhere/lesson.html'], /was not written/],
    [['lesson.mem', '--theme', 'pink'], /is no theme/],
    [['lesson.mem', '--l1', '3'], /--l1 takes/],
  ])('refuses %j, and writes nothing', (args, message) => {
    const cwd = folderWith({ 'lesson.mem': 'malloc 8\n', 'photo.png': Buffer.alloc(100) });
    expect(memsim([call, ...args], { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).toEqual(['lesson.mem', 'photo.png']);
    expect(readFileSync(join(cwd, 'lesson.mem'), 'utf8')).toBe('malloc 8\n');
  });
});

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { linesOf, openText } from '../../src/input/text';
import { describeInBrowser, SharedPage } from '../support/browser';
import { folderWith, memsim, sourceOf } from '../support/files';

test.each([
  ['BZh91AY&SY\x8a\x01', 'a.bz2', /bzip2.*bunzip2/],
  ['\xfd7zXZ\0\0\x04', 'a.xz', /xz.*unxz/],
  ['PK\x03\x04\x14\0', 'a.zip', /zip.*unzip/],
  ['PK\x03\x04\x14\0', 'a.xlsx', /spreadsheet; save it as CSV/],
  [gzipSync(`${'a.din'.padEnd(257, '\0')}ustar\0`).toString('latin1'), 'a.tgz', /tar -xf/],
])('a packed file is refused with the way to unpack it (%#)', async (start, name, message) => {
  await expect(openText(sourceOf(Buffer.from(start, 'latin1'), undefined, name))).rejects.toThrow(message);
});

test("Windows-1252's own signs are decoded, line by line beside UTF-8", () => {
  const bytes = Buffer.concat([Buffer.from('\x93caf\xe9\x94 \x96 5 \x80\n', 'latin1'), Buffer.from('“café”\n')]);
  expect(linesOf(bytes)).toEqual(['“café” – 5 €', '“café”']);
});

test('memsim trace prints the figures that a format bears on, and its notes apart', () => {
  const cwd = folderWith({ log: '= Start\n+ 0x10 0x20\n- 0x99\n', string: '1 2 3 4 1 2 5 1 2 3 4 5' });
  const [log, string] = ['log', 'string'].map((file) => memsim(['trace', file], { cwd }));
  expect(log).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Peak requested: 32/),
    stderr: expect.stringMatching(/^log: note: 1 free/),
  });
  expect(string.stdout).toMatch(/faults: 9\b/i);
  const { trace } = JSON.parse(memsim(['trace', 'string', '--json'], { cwd }).stdout);
  expect(trace).toEqual({ format: 'pages', records: 12, skippedInstructions: 0 });
});

describeInBrowser('in a page', () => {
  test.each([
    ['a gzipped Pin trace', gzipSync('0x4011: R 0x7ffd1159\n'.repeat(5000)), '5000 pin records'],
    ['a table in UTF-16', Buffer.from('\ufeffop;address\r\nR;0x10\r\nW;0x20\r\n', 'utf16le'), '2 csv records'],
    ['a reference string', '[1, 2, 3, 1]', '4 pages records'],
  ])('%s runs', async (_, contents, result) => {
    const shared = await SharedPage.of(['a.mem'], { files: { 'a.mem': 'trace data\n', data: contents } });
    await shared.press('PageDown', `Ran ${result}`);
    expect(await shared.screen()).toMatch(/step 1 of 1/);
  });
});

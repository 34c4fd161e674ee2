import { expect, test } from 'vitest';
import { linesIn } from '../../src/cli/class-files';
import { fileNames } from '../../src/exercises/homework/ids';
import { readRoster } from '../../src/exercises/homework/roster';
import { sourceOf } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';

const roster = async (text, column) => readRoster('class.csv', await linesIn(sourceOf(text)), column);

const IDS = ['007', '12345678901234567890', 'zoë@example.edu'];
const rows = (row) => IDS.map(row).join('\n');
const TABLE = `Name,Student ID,Group\n${rows((id) => `"Last, First",${id},2`)}\n`;

test.each(
  Object.entries({
    'a list': rows((id) => id),
    'a list under a heading': `id\n${rows((id) => id)}`,
    'a list under a title': `Systems, autumn term\n\n${rows((id) => id)}`,
    'a table': TABLE,
    'a table copied with its Markdown fence': `\`\`\`csv\n${TABLE}\`\`\`\n`,
    'a table under a title': `Systems 2,,\n,,\n${TABLE},,\n`,
    semicolons: `Name;Matrikelnummer\n${rows((id) => `Last, First;${id}`)}`,
    'a declared separator': `sep=|\nName|ID\n${rows((id) => `Last, First|${id}`)}`,
    tabs: `Username\tEmail address\n${rows((id, index) => `${id}\t${index}@example.edu`)}`,
    'everything quoted': `"id","note"\n${rows((id) => `"${id}","two\nlines"`)}`,
    'ids guarded as formulas': `id,name\n${rows((id) => `="${id}",Last`)}`,
    'a row of points under the headings': `Student,ID,Quiz\n    Points Possible,,10\n${rows((id) => `Last,${id},`)}`,
    'a legacy code page': Buffer.from(TABLE, 'latin1'),
  }),
)('%s gives the ids', async (_, text) => {
  expect((await roster(text)).ids).toEqual(IDS);
});

test.each(Object.entries(SAVED_FORMS).filter(([name]) => !/code page/.test(name)))(
  'a table saved with %s',
  async (_, save) => {
    expect((await roster(save(TABLE))).ids).toEqual(IDS);
  },
);

test('where the column is not plain, it is asked for, by heading or by number', async () => {
  const text = `Kennung,Raum\n${rows((id) => `${id},B12`)}`;
  await expect(roster(text)).rejects.toThrow(/not plain.*--id-column.*"Kennung" and "Raum"/);
  await expect(roster(text, 'Nummer')).rejects.toThrow(/no column "Nummer"/);
  expect((await roster(text, 'kennung')).ids).toEqual(IDS);
  expect((await roster(TABLE, '2')).ids).toEqual(IDS);
});

test('an id that is listed twice gets one sheet, and a warning', async () => {
  expect(await roster('a\nb\na\n')).toMatchObject({
    ids: ['a', 'b'],
    warnings: [expect.stringMatching(/:3: "a" is on line 1/)],
  });
});

test.each([
  ['', /lists no students/],
  ['id,name\n', /lists no students/],
  ['id\n1.23457E+19\n', /:2: a spreadsheet has rounded/],
  ['id,name\n"a,b\nc,d\n', /never closed/],
])('%j is refused with its cause', async (text, cause) => {
  await expect(roster(text)).rejects.toThrow(cause);
});

test('every id has a file name of its own, which stays in its folder on any system', () => {
  const ids = ['../up', '/root', 'a/b', 'a_b', 'A_B', '..', 'c:\\d', 'NUL', '-rf', 'é'.repeat(200), 'ok@example.edu'];
  const names = fileNames(ids);
  expect(new Set([...names.values()].map((name) => name.toLowerCase())).size).toBe(ids.length);
  for (const name of names.values()) {
    expect(name).not.toMatch(/[/\\:]|^[.-]|^nul\./i);
    expect(Buffer.byteLength(name)).toBeLessThan(256);
  }
  expect([names.get('a_b'), names.get('ok@example.edu')]).toEqual(['a_b.md', 'ok@example.edu.md']);
});

// The Source and Arrays panes.

import { expect, test } from 'vitest';
import { dashboard, pane } from '../support/dashboard';

const TRANSPOSE = `int src[4][4], dst[4][4];
for (int i = 0; i < 4; i++)
  for (int j = 0; j < 4; j++)
    dst[j][i] = src[i][j];`;

async function transposing(step, size = {}) {
  const opened = dashboard(size);
  await opened.type('init cache l2 off', 'init cache l1 32 16 1');
  await opened.press(`\x1b[200~${TRANSPOSE}\x1b[201~`);
  await opened.type(`goto ${step}`);
  return opened;
}

test('Source marks the line, and has the variables and the misses', async () => {
  const source = pane((await transposing(17)).screen(), 'Source');
  expect(source).toMatch(/↺3 +for \(int j.*\n│▶4 +dst\[j\]\[i\] = src\[i\]\[j\]; +11 /);
  expect(source).toContain('i = 1  j = 2');
});

test('Arrays shows what missed and what is in L1, and says why', async () => {
  const { screen, press } = await transposing(17);
  const arrays = pane(screen(), 'Arrays');
  expect(arrays).toMatch(/src 5\/7 missed +dst 6\/6 missed/);
  expect(arrays).toMatch(/0 {2}m {2}M {2}h {2}M +0 \[m {2}M {2}· {2}·\].*\n.*1 \[m {2}h ▶M {2}·\]/);
  expect(arrays).toMatch(/dst\[1\]\[1\] evicted src\[1\]\[2\].*share a set/s);
  expect(pane(screen(), 'L1')).toContain('src[1][0…3] ← dst[1][0…3]');
  expect(pane(await press('\x1b', '8', 'v'), 'Arrays')).toContain('1 [1  1 ▶1  1]');
  expect(await press('j')).toContain('src[2][2] at 0x028 · 0 hits, 0 misses · set 0 · not in L1');
});

test('with room the cells grow into tiles, which say the same', async () => {
  const { press } = await transposing(17, { height: 30 });
  expect(pane(await press('\x1b', '8', 'z'), 'Arrays')).toMatch(
    /▄▄▄.*\n.* 1 +\[m\] +\[h\] *▶ *\[M\] +\[·\] +1 +m +M +·/,
  );
});

test('keys go by turns of a chosen loop and by lines, and the hints name them', async () => {
  const { press } = await transposing(17);
  expect(await press('\x1b', '8', 'u')).toMatch(/step 19 .*i = 1 {2}j = 3.*v view · o line · u turn/s);
  expect(await press('[', 'u')).toMatch(/step 21 .*↺2 .*i = 2 {2}j = 0/s);
  expect(await press('o')).toContain('The program ends after 32 accesses, of which 26 missed L1.');
});

test('a struct shows its fields and padding, and a struct of arrays has a row for each', async () => {
  const { type } = dashboard();
  expect(await type('demo structs', 'goto 7')).toContain('struct body, 32 B: kind 1, ░7, mass 8');
  expect(pane(await type('goto 20'), 'Arrays')).toMatch(/mass \[ m +h +h +h +m ▶ h +· +·\].*\n│ +x +·/);
});

test("the cache lab's transpose explains its diagonal at 80×24", async () => {
  const arrays = pane(await dashboard().type('demo transpose', 'goto 2051'), 'Arrays');
  expect(arrays.replace(/[│\s]+/g, ' ')).toContain('A[i][j] and B[i][j] share a set: they clash on the diagonal.');
});

test('the Bus pane comes with cores, not with a program', async () => {
  const { type, screen } = await transposing(3);
  expect(screen()).not.toContain('Bus');
  expect(await type('demo msi', 'goto 5')).toContain('9 Bus MSI');
});

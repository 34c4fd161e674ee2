import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cacheSetUp, cacheWork } from '../support/commands-caches';
import { dashboard, pane } from '../support/dashboard';

const [ESC, UP, DOWN, RIGHT, PAGE_UP, PAGE_DOWN] = ['\x1b', '\x1b[A', '\x1b[B', '\x1b[C', '\x1b[5~', '\x1b[6~'];
const COUNTERS = ['X = malloc 4', 'Y = malloc 4', 'core 0 read X', 'core 1 write Y'];

async function shown(title, lines, size = {}) {
  return pane(await dashboard(size).type(...lines), title);
}

describe('a cache', () => {
  test("with room, folds memory's blocks into a row for each set", async () => {
    const lines = ['init cache l1 32 16 1', 'A = malloc 48', 'read 0x50', 'read A+32', 'panes l1'];
    const l1 = await shown('L1', lines, { width: 100, height: 48 });
    expect(l1).toMatch(/tag +0x0 +0x1 +0x2 .*\n.*set 0 +A\+0 +▶A\+32 +· .*\n.*set 1 +A\+16 +· +█+ ·/);
  });

  test('names the owner of each line, and what this step pushed out', async () => {
    const l1 = await shown('L1', [
      'A = malloc 64',
      'B = malloc 40',
      'C = malloc 9',
      'read A',
      'write A+32',
      'read B+36',
    ]);
    expect(l1).toMatch(/▶ +0 .*B\+32& +← A\+0 .*A\+32 +D×/);
  });

  test('shows tags where no block owns the bytes', async () => {
    expect(await shown('L1', ['write 0', 'read 32', 'read 64'])).toMatch(/0x2.* ← 0x0 D↓ .*0x1.* ×/);
  });

  test('wraps 32 sets into columns before it hides one', async () => {
    const l1 = await shown('L1', ['panes l1', 'init cache l1 1K 16 2', 'read 0x1f0']);
    expect(l1).toMatch(/▶ 31 0x0/);
    expect(l1).not.toContain('more');
    expect(l1.match(/ set /g).length).toBeGreaterThan(1);
  });

  test('follows the step through a large one, and says what is hidden', async () => {
    expect(await shown('L3', ['preset desktop', 'panes l3', 'read 0x40000'])).toMatch(/▶4096 .*↑ \d+ ↓ \d+ more/s);
  });

  test('wraps a wide set into rows', async () => {
    expect(await shown('L1', ['panes l1', 'init cache l1 512 16 16', 'scan 0 12 32'])).toMatch(
      /▶ +0 0x0 .*\n. +\+8 0x8 .*0xb/,
    );
  });

  test('zoomed, shows the address in bits and each line with its bytes', async () => {
    const { type, press } = dashboard();
    await type('A = malloc 99', 'write A+64', 'read A+84');
    expect(await press(ESC, '3', 'z')).toMatch(
      /0x054 = 00010 +1 +0100.*0x2 A\+64 D +0x040-0x04f +1 +1 +1.*compulsory 2/s,
    );
  });

  test('says that its addresses are physical, and under which policies it has counted', async () => {
    const l1 = await shown(
      'L1',
      ['init vm', 'init cache l2 off', 'A = malloc 300', 'read A+272', 'set cache lru', 'read A+276'],
      {
        width: 100,
        height: 44,
      },
    );
    for (const words of ['fifo→lru', 'physical', 'A+272']) expect(l1).toContain(words);
  });

  test('shows given bytes and invalid tags', async () => {
    const l1 = await shown('L1', [
      'panes l1',
      'init cache l1 32 4 2',
      'line l1 1 5 bytes 0B DE 18 4B',
      'line l1 1 6 invalid',
    ]);
    expect(l1).toMatch(/0x5.*0x6.*invalid.*0B DE 18 4B/s);
  });

  test('stands beside its instruction cache, and marks a prefetched line', async () => {
    const l1 = await shown('L1', [
      'panes l1',
      'init cache l1i 32 16 1 prefetch=miss',
      'Code = malloc 32',
      'fetch Code',
    ]);
    expect(l1).toMatch(/L1i 32 B +0\/1 hits.*L1 64 B +0\/0 hits.*Code\+0 +miss.*Code\+16 +P prefetch/s);
  });
});

describe('cores', () => {
  test('four fit side by side at 80×24, over the table of states', async () => {
    const screen = await dashboard().type('init cores 4', ...COUNTERS);
    expect(pane(screen, 'L1')).toMatch(/core 0.*core 1.*core 2.*core 3.*\n.*I X\+0&.*M X\+0&/);
    expect(pane(screen, 'Bus')).toMatch(
      /0 (reads|R) +X\+0 +E +I +I +I +BusRd .*\n.▶.*1 (writes|W) +Y\+0 +I +M +I +I +BusRdX .*false/,
    );
  });

  test("zoomed, the bus lights this step's edges and no others", async () => {
    const { type, press } = dashboard();
    await type('init cores 2 msi', ...COUNTERS);
    const lit = pane(await press(ESC, '9', 'z'), 'Bus').match(/[◀●]━+[●▶][ │]+(\w+: )?\w+/g);
    expect(lit.map((edge) => edge.replace(/━+/, '━').replace(/[ │]+/, ' '))).toEqual([
      '◀━● write: BusRdX',
      '●━▶ BusRdX',
    ]);
  });

  test('the cursor walks from one core into the next', async () => {
    const { type, press } = dashboard();
    await type('init cores 2', ...COUNTERS, 'core 0 read 16');
    expect(await press(ESC, '3', UP)).toContain("Core 0's L1 set 0 way 0: tag 0x0, invalid");
    expect(await press(RIGHT, RIGHT)).toMatch(/Core 1's L1 set 0 way 0: .* of X and Y · dirty/);
  });
});

test('any such machine draws at any size, and going back draws the same again', async () => {
  const lines = fc.array(fc.oneof({ weight: 3, arbitrary: cacheWork }, cacheSetUp), { minLength: 4, maxLength: 10 });
  const size = fc.constantFrom({ width: 60, height: 16 }, { width: 80, height: 24 }, { width: 100, height: 44 });
  const property = fc.asyncProperty(cacheSetUp, lines, size, async (setUp, script, room) => {
    const { type, press } = dashboard(room);
    await type('A = malloc 20', 'B = malloc 20', setUp, ...script, '\x15flush', 'write 4', 'read 68');
    const there = await press(PAGE_UP, PAGE_DOWN);
    expect(await press(PAGE_UP, PAGE_UP, PAGE_UP, PAGE_DOWN, PAGE_DOWN, PAGE_DOWN)).toBe(there);
    for (const key of [ESC, '3', RIGHT, DOWN, 'z', '9', '4'])
      expect(await press(key)).not.toMatch(/undefined|NaN|Error/);
  });
  await fc.assert(property, { numRuns: 10 });
});

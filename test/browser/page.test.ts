import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeInBrowser, SharedPage } from '../support/browser';
import { folderWith, memsim } from '../support/files';

const LESSON = `# Two blocks

# The first block.
A = malloc 100

#? Where does the second go?
B = malloc 200
#= Right after the first.
read B
`;
const TRACE = '0 10\n0 20\n1 10\n';

const lesson = (options = {}) => SharedPage.of(['two.mem'], { files: { 'two.mem': LESSON }, ...options });
const hashOf = ({ page }) => new URL(page.url()).hash;

describeInBrowser('a shared page', () => {
  test('steps by key and by button, and its address follows', async () => {
    const shared = await lesson();
    expect(await shared.page.title()).toBe('Two blocks');
    await shared.press('PageDown', /step 1 of 3.*The first block.*Where does the second go/s);
    await shared.click('Next', 'Right after the first');
    expect(hashOf(shared)).toBe('#step=2');
    await shared.click('Back', 'step 1 of 3');
    // The buttons have left the keyboard with the dashboard.
    await shared.press('PageUp', 'step 0 of 3');
    await shared.page.evaluate(() => location.assign('#step=3'));
    await shared.waitFor('step 3 of 3');
  });

  test('opens at the step of its address, and draws what the terminal does', async () => {
    const shared = await SharedPage.of(['tour'], { hash: '#step=12' });
    await shared.waitFor('step 12 of');
    const rows = await shared.rows();
    const { stdout } = memsim(['frame', 'tour', '--step', '12', '--size', `${rows[0].length}x${rows.length}`]);
    const aboveHints = (screen) => screen.split('\n').slice(0, rows.length - 1);
    expect(aboveHints(await shared.screen())).toEqual(aboveHints(stdout));
  });

  test.each([
    ['#step=99', 'There is no step 99'],
    ['#demo=beladi', 'did you mean belady?'],
    ['#file=gone.mem', 'this page has no such file'],
  ])('says what is wrong with the address %s', async (hash, message) => {
    const shared = await lesson({ hash });
    await shared.waitFor(message);
    await shared.enter('malloc 8', 'Allocated block');
  });

  test('with no lesson, opens on the list of demos', async () => {
    const shared = await SharedPage.of([]);
    await shared.waitFor(/Demos.*tour.*fits/s);
    await shared.page.keyboard.press('ArrowDown');
    await shared.press('Enter', 'journey · step 0');
    await shared.page.selectOption('#demos', 'belady');
    await shared.waitFor('belady · step 0');
    await shared.press('PageDown', 'belady · step 1');
    expect(hashOf(shared)).toBe('#demo=belady&step=1');
    await shared.reload('belady · step 1');
  });

  test('takes typing, editing, completion and pastes', async () => {
    const shared = await lesson({ hash: '#step=3' });
    await shared.waitFor('step 3 of 3');
    await shared.page.keyboard.type('größe = mal');
    await shared.press('Tab', '> größe = malloc');
    await shared.page.keyboard.type('x4');
    for (const key of ['ArrowLeft', 'Backspace']) await shared.page.keyboard.press(key);
    await shared.enter('6', 'step 4 of 4');
    await shared.enter('expect heap.used 364', 'That holds');
    await shared.paste('free A\r\nfree größe\r\n', 'step 6 of 6');
    await shared.enter('expect heap.used 200', 'That holds');
    await shared.enter('compare allocators', /first_fit.*buddy/s);
  });

  test('follows the window down to the width of a phone', async () => {
    const shared = await lesson();
    const columns = async () => (await shared.rows())[0].length;
    await expect.poll(columns).toBeGreaterThanOrEqual(100);
    await shared.page.setViewportSize({ width: 360, height: 700 });
    await expect.poll(columns, { timeout: 60_000 }).toBeLessThan(80);
    await shared.click('Next', /step 1 of 3.*The first block/s);
    const { x, width } = await shared.page.locator('.xterm-screen').boundingBox();
    expect(x + width).toBeLessThanOrEqual(360);
  });

  test('works by touch alone', async () => {
    const shared = await SharedPage.of([], { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true });
    const tap = async (name) => {
      const button = shared.page.getByRole('button', { name, exact: true });
      const { x, y, width, height } = await button.boundingBox();
      expect([x + width <= 360, y + height <= 640]).toEqual([true, true]);
      await button.tap();
    };
    await shared.waitFor('Demos');
    for (const name of ['↓', 'Enter']) await tap(name);
    await shared.waitFor('journey · step 0');
    for (const name of ['Next', 'Next', 'Back']) await tap(name);
    await shared.waitFor('journey · step 1');
    // A phone's keyboard gives text, and no keys.
    await shared.page.tap('#screen');
    await shared.page.keyboard.insertText('help');
    await shared.waitFor('> help');
  });

  test('carries the traces that its lesson names, large or packed', async () => {
    const files = {
      'traces.mem': 'trace long.din\ntrace small.din.gz\nexpect accesses 30003\n',
      'long.din': TRACE.repeat(10_000),
      'small.din.gz': gzipSync(TRACE),
    };
    const shared = await SharedPage.of(['traces.mem'], { files, hash: '#step=last' });
    await shared.waitFor('step 2 of 2');
    await shared.enter('expect accesses 30003', 'That holds');
  });

  test('opens what is dropped or picked, and keeps it over a reload', async () => {
    const shared = await lesson();
    await shared.drop({ 'loop.din': TRACE, 'mine.mem': 'trace data/loop.din\nmalloc 8\n' }, 'mine.mem · step 0 of 2');
    await shared.press('PageDown', 'step 1 of 2');
    await shared.reload('mine.mem · step 1 of 2');
    await shared.enter('expect accesses 3', 'That holds');
    await shared.drop({ 'photo.png': Buffer.alloc(600) }, 'this is a binary file');
    const buffer = Buffer.from('\ufeff# Saved by Notepad\r\nmalloc 8\r\n', 'utf16le');
    await shared.page.setInputFiles('#picked', { name: 'picked.txt', mimeType: 'text/plain', buffer });
    await shared.waitFor('Saved by Notepad');
  });

  test('downloads a save that memsim runs, and an export', async () => {
    const shared = await lesson({ hash: '#step=3' });
    await shared.waitFor('step 3 of 3');
    await shared.enter('C = malloc 7', 'step 4 of 4');
    const saved = await shared.downloadBy('save mine.mem');
    expect(saved.name).toBe('mine.mem');
    expect(JSON.parse(memsim(['run', '-', '--json'], { input: saved.text }).stdout).heap.used).toBe(307);
    expect((await shared.downloadBy('export slide.svg')).text).toMatch(/^<svg.*Memory.*<\/svg>/s);
  });

  test('keeps typed work and the theme over a reload, until told to start over', async () => {
    const shared = await lesson({ hash: '#step=1' });
    await shared.waitFor('step 1 of 3');
    await shared.enter('theme light', 'step 1');
    await shared.enter('mine = malloc 33', 'detour');
    await shared.reload('Your work is as you left it');
    await shared.enter('expect heap.used 133', 'That holds');
    const background = await shared.page.$eval('html', (html) => getComputedStyle(html).backgroundColor);
    expect(background).toBe('rgb(255, 255, 255)');
    shared.page.once('dialog', (dialog) => dialog.accept());
    await shared.click('Start over', 'step 0 of 3');
    await shared.reload('step 0 of 3');
    expect(await shared.screen()).not.toContain('Your work');
  });

  test('shows a new edition of the lesson, with the work on the old one set aside', async () => {
    const shared = await lesson();
    await shared.waitFor('step 0 of 3');
    await shared.enter('mine = malloc 33', 'detour');
    const cwd = folderWith({ 'two.mem': `${LESSON}free A\n` });
    memsim(['share', 'two.mem'], { cwd });
    copyFileSync(join(cwd, 'two.html'), shared.file);
    await shared.reload(/step 0 of 4.*set aside/s);
    await shared.enter('undo', 'detour');
    await shared.enter('expect heap.used 33', 'That holds');
  });

  test('says so when the browser keeps nothing, and goes on', async () => {
    const before = 'Storage.prototype.setItem = Storage.prototype.getItem = () => { throw new Error("denied"); }';
    const shared = await lesson({ before });
    await shared.waitFor('step 0 of 3');
    await shared.enter('malloc 8', 'will not keep your work');
  });

  test('cancels long work with Ctrl-C', async () => {
    const shared = await SharedPage.of(['long.mem', '--preset', 'desktop'], { files: { 'long.mem': 'malloc 8\n' } });
    await shared.waitFor('step 0 of 1');
    await shared.enter('read 0 600M', /Ctrl-C cancel/);
    await shared.press('Control+c', /step 0 of 1.*Cancelled/s);
  });

  test("shows a lesson's markup as text", async () => {
    const markup = '</script></title><!--<script>document.title="$&"</script><b>';
    const cwd = folderWith();
    writeFileSync(join(cwd, 'a&b.mem'), `# ${markup}\n\n# ${markup}\nmalloc 8\n`);
    const shared = await SharedPage.of([join(cwd, 'a&b.mem')]);
    await shared.press('PageDown', markup);
    expect(await shared.page.title()).toBe(markup);
    await shared.reload('a&b.mem · step 1');
  });
});

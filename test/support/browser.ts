// A shared page in a real Chromium, opened from the disk.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished } from 'vitest';
import { folderWith, memsim } from './files';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) => existsSync(path));

/** Only there to end a hang. */
const PATIENCE = { timeout: 90_000 };

let launched = null;

/** Without a browser these tests are skipped, unless CI says that there must be one. */
export function describeInBrowser(name, tests) {
  if (!executablePath && process.env.MEMSIM_NEEDS_BROWSER) throw new Error('No Chromium was found for the tests.');
  if (!executablePath)
    process.stderr.write(`Skipped the browser tests of ${name}: install chromium, or set CHROMIUM.\n`);
  describe.skipIf(!executablePath)(name, () => {
    afterAll(async () => {
      await (await launched)?.close();
      launched = null;
    }, PATIENCE.timeout);
    tests();
  });
}

/** A tab that fails its test if the page asks for anything but itself, or logs an error. */
async function tabAt(file, { hash = '', before = undefined, ...options } = {}) {
  launched ??= chromium.launch({ executablePath });
  const context = await (await launched).newContext({ viewport: { width: 1100, height: 700 }, ...options });
  context.setDefaultTimeout(PATIENCE.timeout);
  const address = pathToFileURL(file).href;
  const complaints = [];
  context.on('request', (request) => request.url().split('#')[0] === address || complaints.push(request.url()));
  context.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()));
  context.on('weberror', (thrown) => complaints.push(thrown.error().stack));
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  await page.goto(address + hash);
  return page;
}

export class SharedPage {
  constructor(readonly page) {}

  /** Runs `memsim share` in a folder with these files, and opens what it wrote. */
  static async of(args, { files = {}, ...options } = {}) {
    const cwd = folderWith(files);
    const file = join(folderWith(), 'lesson.html');
    expect(memsim(['share', ...args, '-o', file], { cwd })).toMatchObject({ status: 0, stderr: '' });
    const shared = Object.assign(new SharedPage(await tabAt(file, options)), { file, cwd });
    await shared.waitFor('memsim');
    return shared;
  }

  rows() {
    return this.page.$$eval('.xterm-rows > div', (rows) => rows.map((row) => row.textContent.replaceAll('\xa0', ' ')));
  }

  async screen() {
    return (await this.rows()).map((row) => row.trimEnd()).join('\n');
  }

  async waitFor(wanted) {
    await expect.poll(() => this.screen(), PATIENCE).toMatch(wanted);
  }

  async press(key, wanted) {
    await this.page.keyboard.press(key);
    await this.waitFor(wanted);
  }

  async enter(line, wanted) {
    await this.page.keyboard.type(line);
    await this.press('Enter', wanted);
  }

  async click(name, wanted) {
    await this.page.getByRole('button', { name, exact: true }).click();
    await this.waitFor(wanted);
  }

  async reload(wanted) {
    await this.page.reload();
    await this.waitFor(wanted);
  }

  /** Through the real clipboard. */
  async paste(text, wanted) {
    await this.page.context().grantPermissions(['clipboard-write']);
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press('ControlOrMeta+v', wanted);
  }

  async drop(files, wanted) {
    const lists = Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]);
    const dataTransfer = await this.page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of dropped) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, lists);
    await this.page.dispatchEvent('#screen', 'drop', { dataTransfer });
    await this.waitFor(wanted);
  }

  /** The name and the text of the file that the typed line downloads. */
  async downloadBy(line) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.enter(line, 'memsim')]);
    const chunks = await (await download.createReadStream()).toArray();
    return { name: download.suggestedFilename(), text: Buffer.concat(chunks).toString() };
  }
}

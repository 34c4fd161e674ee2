import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { root } from '../../tools/install.js';
import { describeInBrowser, SharedPage } from '../support/browser';
import { memsim } from '../support/files';

const MACHINE = ['--l1', '64:16:1'];
const SUM = `#include "size.h"
int a[N];
int main(void) {
  int sum = 0;
  for (int i = 0; i < N; i++) sum += a[i];
}
`;
const FILES = { 'sum.c': SUM, 'size.h': '#define N 16\n' };

describeInBrowser('in a browser', () => {
  test('a C file is a lesson, with the header that it includes', async () => {
    const shared = await SharedPage.of(['sum.c', ...MACHINE], { files: FILES });
    await shared.waitFor('sum.c · step 0');
    await shared.click('Next', /step 1 .*sum \+= a\[i\]/s);
    await shared.enter('goto last', /step (\d+) of \1/);
    await shared.enter('expect l1.misses 4', 'That holds');
    await shared.enter('expect heap.size 1G', /That holds: expect heap/);
  });

  test('a script carries the program that it names', async () => {
    const files = { ...FILES, 'lesson.mem': 'program sum.c\n' };
    const shared = await SharedPage.of(['lesson.mem', ...MACHINE], { files, hash: '#step=last' });
    await shared.waitFor(/step ([1-9]\d*) of \1/);
    await shared.enter('expect program.accesses 16', 'That holds');
  });

  test('C that is pasted or dropped runs, and is there after a reload', async () => {
    const shared = await SharedPage.of(['tour']);
    await shared.waitFor('step 0');
    await shared.paste('int b[8];\nfor (int i = 0; i < 8; i++)\n  b[i] = i;\n', /detour.*b\[i\] = i/s);
    await shared.reload('Your work is as you left it');
    await shared.enter('expect program.accesses 8', 'That holds');
    await shared.drop(FILES, 'sum.c · step 0');
    await shared.enter('goto last', /step (\d+) of \1/);
    await shared.enter('expect program.accesses 16', 'That holds');
  });

  test('a twin steps beside the lesson, and is there after a reload', async () => {
    const files = { 'anomaly.mem': 'init vm pages=8 frames=3 tlb=0 fifo\npages 1 2 3 4 1 2 5 1 2 3 4 5\n' };
    const shared = await SharedPage.of(['anomaly.mem'], { files, hash: '#step=12' });
    await shared.waitFor('step 12 of 13');
    await shared.enter('whatif frames=4', /what if frames=4/i);
    await shared.click('Next', /step 13 of 13.* 9 faults.* 10 faults/s);
    await shared.reload(/step 13 of 13.* 9 faults.* 10 faults/s);
  });

  test('the quiz asks and marks', async () => {
    const [{ questions }] = JSON.parse(memsim(['quiz', 'address', '--seed', '3', '--json']).stdout).problems;
    const shared = await SharedPage.of(['tour']);
    await shared.waitFor('step 0');
    await shared.enter('quiz address 3', 'answer:');
    await shared.enter(questions[0].answer, /score 1\/1.*Right/s);
  });

  test('the library runs', async () => {
    const { page } = await SharedPage.of([]);
    await page.goto('about:blank');
    const use = `
      const machine = createSimulator({ preset: 'desktop' });
      machine.run('whatif l1.block=16\\nc int a[256]; for (int i = 0; i < 256; i++) a[i] = i;');
      const { caches, whatif } = machine.report();
      document.title = [caches[0].misses, whatif.caches[0].misses].join();`;
    const address = `data:text/javascript;base64,${readFileSync(`${root}dist/library.mjs`, 'base64')}`;
    await page.addScriptTag({ type: 'module', content: `import { createSimulator } from '${address}'; ${use}` });
    await expect.poll(() => page.title(), { timeout: 60_000 }).toBe('16,64');
  });
});

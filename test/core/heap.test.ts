import { describe, expect, test } from 'vitest';
import { PairTree } from '../../src/core/heap/pair-tree';
import { Random } from '../../src/core/random';
import { report } from '../../src/core/report';
import { after, obey, refusalOf, reportAfter, storyOf } from '../support/machine';

describe('textbook answers', () => {
  // Silberschatz, Galvin and Gagne: holes of 100, 500, 200, 300 and 600; requests of 212, 417, 112 and 426.
  const holes = [100, 500, 200, 300, 600].flatMap((size) => [`malloc ${size}`, 'malloc 1']);
  const layout = ['init memory 1705', ...holes, 'free 1; free 3; free 5; free 7; free 9'];

  test.each([
    ['first_fit', [101, 1104, 313, undefined]],
    ['best_fit', [803, 101, 602, 1104]],
    ['worst_fit', [1104, 101, 1316, undefined]],
    ['next_fit', [101, 1104, 1521, undefined]],
  ])('%s', (allocator, addresses) => {
    const machine = after(...layout, `set allocator ${allocator}`);
    const placed = [212, 417, 112, 426].map(
      (size) => storyOf(machine, `malloc ${size}`).first('allocated')?.block.address,
    );
    expect(placed).toEqual(addresses);
  });

  test("Stallings's buddy example ends as one block", () => {
    const machine = after(
      'init buddy 1M; A = malloc 100K; B = malloc 240K; C = malloc 64K; D = malloc 256K; free B; free A; E = malloc 75K',
    );
    expect(report(machine).heap.blocks.map(({ name, address }) => `${name} ${address / 1024}`)).toEqual([
      'E 0',
      'C 128',
      'D 512',
    ]);
    for (const name of 'CED') obey(machine, `free ${name}`);
    expect(report(machine).heap.holes).toEqual([{ address: 0, size: 2 ** 20 }]);
  });
});

test('the figures follow their definitions', () => {
  expect(reportAfter('set min-block 16; malloc 100; malloc 200; free 1; malloc 2000').heap).toMatchObject({
    used: 208,
    requested: 200,
    free: 816,
    largestFree: 704,
    utilization: 208 / 1024,
    externalFragmentation: 112 / 816,
    internalFragmentation: 8,
    successRate: 2 / 3,
  });
});

test('buddies past 32 bits merge', () => {
  const { holes } = reportAfter(
    'init buddy 256T; A = malloc 8G; B = malloc 8G; C = malloc 1; free A; free C; free B',
  ).heap;
  expect(holes).toEqual([{ address: 0, size: 2 ** 48 }]);
});

test('compact slides the blocks down in order, and names follow them', () => {
  const machine = after('A = malloc 100; B = malloc 50; C = malloc 70; D = malloc 30; free A; free C');
  expect(storyOf(machine, 'compact').first('compacted')).toMatchObject({ blocks: 2, bytes: 80, hole: { address: 80 } });
  expect(storyOf(machine, 'read D+1').first('access-began').address).toBe(51);
});

test('a freed name dangles, and a failed one is refused', () => {
  const machine = after('malloc 10; A = malloc 10; free A; B = malloc 5000');
  expect(storyOf(machine, 'read A').first('access-began')).toMatchObject({ address: 10, freedOwner: { id: 2 } });
  expect(refusalOf(machine, 'read B')).toMatch(/its malloc failed/);
});

test('the hole tree answers as a sorted list does, while it grows three levels deep and empties again', () => {
  const random = Random.seeded(1);
  let tree = new PairTree();
  const list = [];
  const pair = (entry) => (entry === 0 ? undefined : [tree.major(entry), tree.minor(entry)]);
  for (let turn = 0; turn < 16_000; turn++) {
    const grows = turn % 8000 < 3500;
    const [major, minor] = [random.below(3000), random.below(500)];
    const at = random.below(list.length + 1);
    if (random.below(10) < (grows ? 9 : 1) && !list.some(([one, other]) => one === major && other === minor)) {
      tree.add(major, minor);
      const later = list.findIndex(([one, other]) => one > major || (one === major && other > minor));
      list.splice(later < 0 ? list.length : later, 0, [major, minor]);
    } else if (list[at]) tree.remove(...list.splice(at, 1)[0]);
    if (turn % 7 > 0) continue;
    tree = tree.clone();
    const before = list.filter(([one]) => one < major);
    expect([tree.count, tree.largestMinor]).toEqual([list.length, Math.max(0, ...list.map(([, other]) => other))]);
    expect([tree.countBefore(major), tree.minorsBefore(major)]).toEqual([
      before.length,
      before.reduce((sum, [, other]) => sum + other, 0),
    ]);
    expect([pair(tree.before(major)), pair(tree.atOrAfter(major))]).toEqual([before.at(-1), list[before.length]]);
    expect(pair(tree.firstWithMinor(major, 490))).toEqual(list.find(([one, other]) => one >= major && other >= 490));
    if (list[at]) expect(pair(tree.atRank(at))).toEqual(list[at]);
  }
});

import { expect, test } from 'vitest';
import { PRESETS } from '../../src/core/config';
import { CACHE_VARIATIONS } from '../../src/language/settings/cache-variations';

function read(word) {
  const [key, value = null] = word.split('=');
  return CACHE_VARIATIONS.read(key, value);
}

test.each([
  ['ways=full', 'l1.ways=full', { caches: [{ ways: 'full' }, { ways: 4 }] }],
  ['lru', 'l1.policy=lru', { caches: [{ policy: 'lru' }, { policy: 'fifo' }] }],
  ['l2.size=1K', 'l2.size=1K', { caches: [{ size: 64 }, { size: 1024 }] }],
  ['l1.write_through', 'l1.write-through', { caches: [{ writeBack: false }, {}] }],
  ['prefetch=tagged', 'l1.prefetch=tagged', { caches: [{ prefetch: 'tagged' }, {}] }],
  ['inclusive', 'l2.inclusive', { caches: [{ inclusive: false }, { inclusive: true }] }],
  ['l2=off', 'l2=off', { caches: [{}] }],
  ['l1i=32:16:1:lru', 'l1i=32:16:1:lru', { instructionCache: { size: 32, policy: 'lru' } }],
  ['cores=4', 'cores=4', { cores: 4 }],
  ['dragon', 'protocol=dragon', { protocol: 'dragon' }],
])('whatif %s is %s, which reads back', (word, text, config) => {
  expect(read(word).text).toBe(text);
  expect(read(text).apply(PRESETS.default)).toMatchObject(config);
});

test.each([
  ['l1.colour=red', /no setting of a cache/],
  ['l4.ways=2', /no cache level/],
  ['l3.ways=2', /has no L3/],
  ['l1.ways=', /needs a value/],
  ['l1=64', /SIZE:BLOCK:WAYS/],
  ['protocol=mosi', /no protocol/],
])('whatif %s is refused', (word, reason) => {
  expect(() => read(word).apply(PRESETS.default)).toThrow(reason);
});

test("other parts' words are left alone", () => {
  expect(['frames=4', 'buddy', 'clock'].map(read)).toEqual([null, null, null]);
});

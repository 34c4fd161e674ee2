// Ink as it ships, with its fast paths, against Ink as it is published.

import chalk from 'chalk';
import fc from 'fast-check';
import * as shipped from 'ink';
import shippedWidth from 'string-width';
import { expect, test } from 'vitest';
import shippedWrap from 'wrap-ansi';
import * as published from '../../node_modules/ink/build/index.js';
import publishedWidth from '../../node_modules/string-width/index.js';
import publishedWrap from '../../node_modules/wrap-ansi/index.js';
import { NARROW } from '../../src/dashboard/drawing/patterns';

chalk.level = 3;

const drawnBy = (ink, tree) => ink.renderToString(tree(ink), { columns: 40 });

test('the tests have the fast paths, and the published Ink to hold them against', () => {
  expect(shipped.render).not.toBe(published.render);
  expect(shippedWidth.toString()).toContain('NARROW');
});

test('ordinary Ink works: colours, wrapping, borders and clipping', () => {
  const drawn = drawnBy(shipped, ({ Box, Text }) => (
    <Box borderStyle="round" width={9} height={4} overflow="hidden">
      <Box flexShrink={0} width={7} height={3}>
        <Text color="red">one two three four</Text>
      </Box>
    </Box>
  ));
  expect(drawn).toBe(`╭───────╮\n│${chalk.red('one two')}│\n│${chalk.red(' three ')}│\n╰───────╯`);
});

test('each narrow character is one column wide, and joins no neighbour', () => {
  const narrow = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).filter((sign) =>
    NARROW.test(sign),
  );
  const isAlone = (sign) => [...new Intl.Segmenter().segment(`a${sign}${sign}a`)].length === 4;
  expect(narrow.filter((sign) => publishedWidth(sign) !== 1 || !isAlone(sign))).toEqual([]);
  const wrapped = (wrap) => narrow.map((sign) => wrap(`ab${sign}`, 3, { hard: true }));
  expect(wrapped(shippedWrap)).toEqual(wrapped(publishedWrap));
});

const PIECES = [
  ...['a', 'word ', ' ', '\n', '─█▶', 'é', 'e\u0301', '表', '😀', '\t', '\x07', '\x9b31m'],
  ...['[31m', '[39m', '[1m', '[2m', '[22m', '[0m', '[m', '[1;4m', '[38;5;9m', '[48;2;1;2;3m', '[2J', '[;m', '['].map(
    (code) => `\x1b${code}`,
  ),
  '\x1b]8;;file:///a\x07',
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));
const some = (options) =>
  fc.record(Object.fromEntries(Object.entries(options).map(([key, values]) => [key, fc.constantFrom(...values)])), {
    requiredKeys: [],
  });
const look = some({
  color: ['red', '#8040ff', 'ansi256(81)'],
  backgroundColor: ['blue'],
  bold: [true],
  dimColor: [true],
  inverse: [true],
  wrap: ['wrap', 'truncate', 'truncate-middle'],
});
const shape = some({
  width: [5, 12],
  height: [1, 4],
  borderStyle: ['round'],
  borderColor: ['green'],
  backgroundColor: ['gray'],
  overflow: ['hidden'],
  position: ['absolute'],
  marginLeft: [-2, 3],
});

test('any tree is drawn byte for byte as the published Ink draws it', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(shape, look, text, look, text), { maxLength: 3 }), (boxes) => {
      const tree = ({ Box, Text }) => (
        <Box height={6}>
          {boxes.map(([box, outer, first, inner, second]) => (
            <Box key={first} {...box}>
              <Text {...outer}>
                {first}
                <Text {...inner}>{second}</Text>
              </Text>
            </Box>
          ))}
        </Box>
      );
      expect(drawnBy(shipped, tree)).toBe(drawnBy(published, tree));
    }),
  );
});

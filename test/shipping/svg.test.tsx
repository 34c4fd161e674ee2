import chalk from 'chalk';
import { renderToString, Text } from 'ink';
import { expect, test } from 'vitest';
import { asSvg } from '../../src/dashboard/slides/svg';

chalk.level = 3;

test.each([
  [{ color: 'red' }, 'fill="#cd0000">word'],
  [{ color: 'blueBright', bold: true }, 'fill="#5c5cff" font-weight="bold">word'],
  [{ color: 'ansi256(81)' }, 'fill="#5fd7ff">word'],
  [{ color: '#8040ff', italic: true }, 'fill="#8040ff" font-style="italic">word'],
  [{ backgroundColor: 'green' }, 'width="40" height="20" fill="#00cd00"'],
  [{ inverse: true }, 'fill="#ffffff">word'],
])("a picture keeps Ink's %o", (look, drawn) => {
  expect(asSvg([renderToString(<Text {...look}>word</Text>)], 10, null)).toContain(drawn);
});

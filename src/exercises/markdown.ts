// The parts that worksheets, homework sheets and feedback share. Each ends with an empty line.

import type { Grid } from './problem';
import type { WrittenProblem } from './written';

export function posed({ statement, given, code, questions }: WrittenProblem, index: number): string[] {
  const isChain = questions.filter(({ commands }) => commands.length > 0).length > 1;
  return [
    `## Problem ${index + 1}`,
    '',
    `${statement}${isChain ? ' Each question goes on from the one before.' : ''}`,
    '',
    ...(given.length > 0 ? [...given.map((fact) => `- ${fact}`), ''] : []),
    ...(code ? ['```c', ...code, '```', ''] : []),
  ];
}

/** Padded, so that it reads as plain text too. */
export function table(grid: Grid | undefined): string[] {
  if (!grid) return [];
  const widths = grid[0].map((_, column) => Math.max(1, ...grid.map((cells) => cells[column].length)));
  const row = (cells: readonly string[]) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  return [row(grid[0]), row(widths.map((width) => '-'.repeat(width))), ...grid.slice(1).map(row), ''];
}

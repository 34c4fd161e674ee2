// `#pragma omp parallel for` and its clauses.

import { Problem } from '../listing';
import type { Parallel } from './ast';
import { unsupported } from './declarations';
import { readExpression } from './expressions';
import { closingIndex, splitAtCommas, type Token } from './tokens';

const REDUCTIONS = ['+', '-', '*', '&', '|', '^', '&&', '||', 'min', 'max'];

const namesIn = (tokens: readonly Token[]) => tokens.filter(({ text }) => text !== ',');

export function readParallel(words: readonly Token[], isForLoop: boolean): Parallel {
  const [omp, first, second] = words;
  if (first?.text !== 'parallel' || second?.text !== 'for') {
    const name = `#pragma omp ${first?.text ?? ''}`.trim();
    throw new Problem(omp, unsupported(name, 'use #pragma omp parallel for, with private and reduction'));
  }
  if (!isForLoop) throw new Problem(omp, '#pragma omp parallel for needs a for loop on the next line.');
  let parallel: Parallel = { privates: [], reductions: [], chunk: null, threads: null };
  for (let index = 3; index < words.length; index++) {
    const clause = words[index];
    if (clause.text === ',') continue;
    const close = words[index + 1]?.text === '(' ? closingIndex(words, index + 1) : -1;
    const inside = close < 0 ? [] : words.slice(index + 2, close);
    const changes = inside.length > 0 ? readClause(parallel, clause, inside) : null;
    if (!changes) {
      const written = `${clause.text}${close < 0 ? '' : `(${inside.map(({ text }) => text).join('')})`}`;
      throw new Problem(clause, unsupported(written, 'use private, reduction or schedule(static, N)'));
    }
    parallel = { ...parallel, ...changes };
    index = close;
  }
  return parallel;
}

function readClause(before: Parallel, { text }: Token, inside: readonly Token[]): Partial<Parallel> | null {
  if (text === 'shared' || text === 'default') return {};
  if (text === 'num_threads') return { threads: readExpression(inside) };
  if (text === 'private' || text === 'firstprivate') {
    return { privates: [...before.privates, ...namesIn(inside).map((name) => ({ name, copied: text !== 'private' }))] };
  }
  const sign = inside[0].text;
  if (text === 'reduction' && REDUCTIONS.includes(sign) && inside[1]?.text === ':') {
    return { reductions: [...before.reductions, ...namesIn(inside.slice(2)).map((name) => ({ name, sign }))] };
  }
  if (text !== 'schedule' || sign !== 'static') return null;
  const [, chunk] = splitAtCommas(inside);
  return { chunk: chunk?.length ? readExpression(chunk) : null };
}

// Random lines from every part of the language together.

import fc from 'fast-check';
import { command } from './commands';
import { cacheSetUp, cacheWork } from './commands-caches';
import { studyCommand } from './commands-engine';
import { heapSetUp, heapWork } from './commands-heap';
import { addressSpaceCommand } from './commands-paging';

/** Each changes the machine in whole steps, or is refused. */
export const machineCommand = fc.oneof(
  { weight: 10, arbitrary: command },
  { weight: 3, arbitrary: cacheWork },
  { weight: 4, arbitrary: addressSpaceCommand },
  cacheSetUp,
  heapSetUp,
  heapWork,
);

const program = fc.constantFrom(
  'c int a[6]; for (int i = 0; i < 6; i++) a[i] += i;',
  'c long m[2][3]; for (int j = 0; j < 3; j++) m[1][j] = m[0][j];',
  'c struct s { char k; int v; } t[2]; t[1].v = 3; t[0] = t[1];',
  'c int *p = malloc(12); p[2] = 1; p = realloc(p, 40); p[9] = p[2];',
  'c int *p = malloc(8); free(p); *p = 1;',
  'c int a[2]; a[2] = 0;',
  'c int x = 1;',
);

const showing = fc.constantFrom('stats', 'dump', 'dump cache', 'dump vm', 'dump buddy');

export const anyLine = fc.oneof({ weight: 24, arbitrary: machineCommand }, program, showing, studyCommand);

export const someOf = (line, maxLength = 40) => fc.array(line, { maxLength, size: 'max' });

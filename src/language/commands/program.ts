import { Question } from '../arguments';
import { readC } from '../c-statement';
import type { Command } from '../command';
import { requiredFile } from './file-words';

export const PROGRAM_COMMANDS: readonly Command[] = [
  {
    name: 'program',
    usage: 'FILE',
    summary: 'run a C file, an access at a time',
    example: 'program transpose.c',
    details: ['In a script, the lines between ```c and ``` are a program too. A paste of several lines of C is one.'],
    offers: ['files'],
    parse: (args) => ({ kind: 'program', file: requiredFile(args) }),
  },
  {
    name: 'c',
    usage: 'CODE',
    summary: 'run one line of C',
    example: 'c int a[8]; for (int i = 0; i < 8; i++) a[i] = i;',
    details: [
      'Arrays and structs are blocks on the heap; other variables are in registers. Each program stands alone.',
    ],
    offers: [[]],
    parse(args) {
      args.rest();
      const action = readC(args.line);
      if (action) return action;
      throw new Question('line of C');
    },
  },
];

// Commands that are only typed in the dashboard. A script may not use them, so it can never write a file.

import type { Arguments } from '../arguments';
import type { Command, DashboardVerb } from '../command';
import { TOPIC_NAMES } from '../quiz-topics';
import { requiredFile } from './file-words';

type Description = Omit<Command, 'name' | 'parse'>;

function typed(verb: DashboardVerb, description: Description, argument = (_: Arguments) => ''): Command {
  return { name: verb, ...description, parse: (args) => ({ kind: 'dashboard', verb, argument: argument(args) }) };
}

export const DASHBOARD_COMMANDS: readonly Command[] = [
  typed(
    'demo',
    {
      usage: '[NAME]',
      summary: 'open a bundled lesson, or pick one from the list',
      example: 'demo buddy',
      offers: ['demos'],
    },
    (args) => args.rest().join('-'),
  ),
  typed(
    'load',
    {
      usage: 'FILE',
      summary: 'open a script, a C program or a trace at its step 0',
      example: 'load lesson.mem',
      offers: ['files'],
    },
    requiredFile,
  ),
  typed(
    'save',
    { usage: 'FILE', summary: 'write the steps so far as a script', example: 'save lesson.mem', offers: ['files'] },
    requiredFile,
  ),
  typed(
    'export',
    {
      usage: 'FILE',
      summary: 'write the screen as .svg, .ansi or plain text',
      example: 'export slide.svg',
      offers: ['files'],
    },
    requiredFile,
  ),
  typed('undo', { usage: '', summary: 'go back one step, and bring back what it replaced', example: 'undo' }),
  typed('redo', { usage: '', summary: 'go forward one step', example: 'redo' }),
  typed(
    'goto',
    {
      usage: 'STEP',
      summary: 'go to a step by number, or to first or last',
      example: 'goto 5',
      offers: [['first', 'last']],
    },
    (args) => args.word('step'),
  ),
  typed(
    'panes',
    {
      usage: '[NAME...|all|auto]',
      summary: 'choose the panes to show; auto leaves it to the lesson',
      example: 'panes memory l1',
      offers: ['panes'],
    },
    (args) => args.rest().join(' '),
  ),
  typed(
    'quiz',
    { usage: 'TOPIC [SEED]', summary: 'answer exercises on a topic', example: 'quiz buddy', offers: [TOPIC_NAMES, []] },
    (args) => [args.word(`topic (${TOPIC_NAMES.join(', ')})`), ...args.rest()].join(' '),
  ),
  typed(
    'theme',
    { usage: 'NAME', summary: 'choose dark, light, contrast or mono', example: 'theme light', offers: ['themes'] },
    (args) => args.word('theme (dark, light, contrast, mono)'),
  ),
];

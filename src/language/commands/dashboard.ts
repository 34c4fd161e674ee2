// Commands that are only typed in the dashboard. A script may not use them, so it can never write a file.

import type { Arguments } from '../arguments';
import type { Command, DashboardVerb } from '../command';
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
    { usage: 'FILE', summary: 'open a script or a trace at its step 0', example: 'load lesson.mem', offers: ['files'] },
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
  typed('undo', { usage: '', summary: 'go back one step', example: 'undo' }),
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
    'theme',
    { usage: 'NAME', summary: 'choose dark, light, contrast or mono', example: 'theme light', offers: ['themes'] },
    (args) => args.word('theme (dark, light, contrast, mono)'),
  ),
];

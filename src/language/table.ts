import type { Command } from './command';
import { ACCESS_COMMANDS } from './commands/access';
import { ANALYSIS_COMMANDS } from './commands/analysis';
import { CACHE_COMMANDS } from './commands/cache';
import { DASHBOARD_COMMANDS } from './commands/dashboard';
import { HEAP_COMMANDS } from './commands/heap';
import { PAGING_COMMANDS } from './commands/paging';
import { PROGRAM_COMMANDS } from './commands/program';
import { REINIT } from './commands/reinit';
import { REPORT_COMMANDS } from './commands/report';
import { SETTING_COMMANDS } from './commands/settings';
import { TRACE_COMMANDS } from './commands/traces';
import { type CommandGroups, helpLines } from './help';

const HELP: Command = {
  name: 'help',
  usage: '[COMMAND]',
  summary: 'list the commands, or explain one',
  example: 'help init cache',
  offers: ['commands'],
  parse(args) {
    const lines = helpLines(COMMAND_GROUPS, args.rest().join(' '));
    return { kind: 'show', lines: () => lines };
  },
};

const EXIT: Command = {
  name: 'exit',
  usage: '',
  summary: 'end the script or, typed, leave memsim',
  example: 'exit',
  spellings: ['quit'],
  parse: () => ({ kind: 'exit' }),
};

export const COMMAND_GROUPS: CommandGroups = {
  Heap: HEAP_COMMANDS,
  Accesses: ACCESS_COMMANDS,
  Caches: CACHE_COMMANDS,
  Paging: PAGING_COMMANDS,
  Reports: [...REPORT_COMMANDS, ...ANALYSIS_COMMANDS],
  Programs: PROGRAM_COMMANDS,
  Traces: TRACE_COMMANDS,
  Machine: [...SETTING_COMMANDS, REINIT, HELP, EXIT],
  'Only typed in the dashboard': DASHBOARD_COMMANDS,
};

export const COMMANDS: readonly Command[] = Object.values(COMMAND_GROUPS).flat();

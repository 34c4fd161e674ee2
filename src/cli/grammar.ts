import type { Command } from 'commander';

/** What a group of calls needs in order to add itself to the command line. */
export interface Grammar {
  add(usage: string, summary: string): Command;
  optionsOf<Options>(command: Command): Options;
  withMachine(command: Command): Command;
  withLook(command: Command): Command;
}

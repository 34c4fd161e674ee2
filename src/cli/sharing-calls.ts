// The calls that write a lesson out for a class.

import type { Grammar } from './grammar';

const OUTPUT = ['-o, --output <file>', 'the HTML file to write; - is standard output'] as const;

export function addSharingCalls({ add, optionsOf, withLook }: Grammar): void {
  withLook(add('share [file|demo]', 'write the dashboard and a lesson as one HTML file'))
    .option(...OUTPUT)
    .action(async (name, _, command) => (await import('./share')).shareCommand(name, optionsOf(command)));
  withLook(add('handout <file|demo>', 'write a lesson for paper, with the answers on a page of their own'))
    .option(...OUTPUT)
    .option('--size <size>', 'the columns and rows that the panes are laid out in', '100x30')
    .action(async (name, _, command) => (await import('./handout')).handoutCommand(name, optionsOf(command)));
}

// The command line's grammar. Each command's code loads only when it is called.

import { Command, Option } from 'commander';
import { description, version } from '../../package.json';
import { FORMAT_NAMES } from '../traces/formats';
import { addExerciseCalls } from './exercise-calls';
import { printError, printRaw } from './output';
import { addSharingCalls } from './sharing-calls';

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function withMachine(command: Command): Command {
  return command
    .option('--preset <name>', 'start from the default, mixed or desktop machine')
    .option('--l1 <cache>', 'replace all cache levels; SIZE:BLOCK:WAYS[:OPTION...]')
    .option('--l1i <cache>', 'an instruction cache beside L1')
    .option('--l2 <cache>', 'the second level, with --l1')
    .option('--l3 <cache>', 'the third level, with --l2')
    .option('-c, --command <command>', 'run a command first; may be repeated', collect);
}

function withScriptOutput(command: Command): Command {
  return command
    .addOption(new Option('--json', 'print only the report').conflicts('events'))
    .option('--events', 'print the events as JSON Lines')
    .option('--quiet', 'print no line per command')
    .option('--echo', 'show each command')
    .option('--explain', 'say why each step went as it did');
}

function withTraceReading(command: Command): Command {
  return command
    .addOption(new Option('--format <name>', "the trace's format, if not as recognised").choices(FORMAT_NAMES))
    .addOption(new Option('--radix <radix>', 'how to read bare addresses').choices(['hex', 'dec']))
    .option('--instructions', 'take instruction fetches as reads');
}

function withTraceRunning(command: Command): Command {
  return withTraceReading(command)
    .option('--no-flush', 'leave dirty lines where they are at the end')
    .option('--classify', 'work out the kinds of miss');
}

function withTable(command: Command): Command {
  return withTraceRunning(withMachine(command))
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV');
}

function withLook(command: Command): Command {
  return withMachine(command)
    .option('--theme <name>', 'dark, light, contrast or mono')
    .option('--ascii', 'draw without Unicode');
}

export function createProgram(): Command {
  const program = new Command('memsim')
    .description(description)
    .version(version)
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: printRaw,
      writeErr: (text) =>
        printError(
          text
            .trim()
            .replace(/^error:/, 'memsim:')
            .replaceAll('\n', ' '),
        ),
    });
  // Options may stand before the command's name as well as after it.
  const optionsOf = <Options>(command: Command) => ({ ...program.opts(), ...command.opts() }) as Options;
  const add = (usage: string, summary: string) => program.command(usage).description(summary);

  withTraceReading(withScriptOutput(withLook(program)))
    .argument('[file]', 'a script, a C program or a trace to step through in the dashboard')
    .option('--resume [n]', 'bring back the work of the last run, or of the nth last')
    .action(async (file, options) => (await import('./open')).openCommand(file, options));

  withScriptOutput(withLook(add('demo [name]', 'open a bundled lesson, or pick one'))).action(
    async (name, _, command) => (await import('./open')).demoCommand(name, optionsOf(command)),
  );
  withScriptOutput(
    withMachine(add('run [file]', 'run a script or a C program without the dashboard; - is standard input')),
  )
    .option('--check <file>', 'then run the lines of this file, and say how many held')
    .action(async (file, _, command) => (await import('./run')).runCommand(file, optionsOf(command)));
  withTraceRunning(withMachine(add('trace <file>', 'stream a trace on the desktop preset and print the report')))
    .option('--json', 'print the report as JSON')
    .action(async (file, _, command) => (await import('./trace')).traceCommand(file, optionsOf(command)));
  withTable(
    add('compare <what> <file>', 'replay a file under all allocators, caches, paging policies or protocols'),
  ).action(async (what, file, _, command) =>
    (await import('./study')).studyCommand(`compare ${what}`, file, optionsOf(command)),
  );
  withTable(add('sweep <parameter> <range> <file...>', 'plot faults or misses against frames, size, ways or block'))
    .usage('[options] <parameter> <range> [level] <file>')
    .option('--level <level>', 'the cache level to vary: l1, l2 or l3')
    .action(async (parameter, range, rest: string[], { level = '' }, command) => {
      const study = ['sweep', parameter, range, ...rest.slice(0, -1), level].join(' ').trim();
      await (await import('./study')).studyCommand(study, rest[rest.length - 1], optionsOf(command));
    });
  withLook(add('frame <file|demo>', 'print the dashboard at one step'))
    .option('--step <step>', 'a number, or last', '0')
    .option('--phase <phase>', 'stop within the step, at this phase')
    .option('--size <size>', 'columns and rows', '80x24')
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'ansi', 'svg']).default('text'))
    .option('--zoom <pane>', 'give one pane the screen, such as memory, l1, pages, arrays or log; or off')
    .action(async (file, _, command) => (await import('./frame')).frameCommand(file, optionsOf(command)));
  addExerciseCalls({ add, optionsOf, withMachine, withLook });
  addSharingCalls({ add, optionsOf, withMachine, withLook });
  return program;
}

import type { PresetName } from '../core/config';
import { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { isProgramFile, PROGRAM_SETUP } from '../language/c-statement';
import type { Action } from '../language/command';
import { parseWholeLine } from '../language/dialogue';
import { scripted } from '../language/script';
import { withoutComment } from '../language/words';
import { runWhole, type Setup } from '../timeline/setup';
import { printError } from './output';

export interface MachineOptions {
  /** Commands that the flags come after. */
  readonly groundwork?: Setup;
  readonly preset?: string;
  readonly l1?: string;
  readonly l1i?: string;
  readonly l2?: string;
  readonly l3?: string;
  readonly command?: readonly string[];
}

/** The command line cannot be obeyed; nothing has run. */
export class WrongCall extends Refusal {}

interface SetupLine {
  /** The flag that the line stands for. */
  readonly flag: string;
  readonly text: string;
}

const LEVEL_FLAG = /^[^:\s]+(:[^:\s]+){2}(:[a-z][^:\s]*)*$/i;

function levelWords(flag: string, level: string): string {
  if (LEVEL_FLAG.test(level)) return level.replaceAll(':', ' ');
  throw new WrongCall(`${flag} takes SIZE:BLOCK:WAYS[:OPTION...], as in 32K:64:8:lru, not "${level}".`);
}

function instructionCacheLine({ l1i }: MachineOptions): SetupLine[] {
  return l1i === undefined ? [] : [{ flag: `--l1i ${l1i}`, text: `init cache l1i ${levelWords('--l1i', l1i)}` }];
}

function cacheLine({ l1, l2, l3 }: MachineOptions): SetupLine[] {
  const levels = [l1, l2, l3].slice(0, [l1, l2, l3].findLastIndex((level) => level !== undefined) + 1);
  const words = levels.map((level, index) => {
    const flag = `--l${index + 1}`;
    if (level === undefined)
      throw new WrongCall(`--l${levels.length} needs ${flag} too, since they replace all levels.`);
    return levelWords(flag, level);
  });
  const flag = levels.map((level, index) => `--l${index + 1} ${level}`).join(' ');
  return levels.length === 0 ? [] : [{ flag, text: `cache_init ${words.join(' ')}` }];
}

function setupLines(options: MachineOptions, usualPreset?: PresetName): SetupLine[] {
  const preset = options.preset ?? usualPreset;
  const commands = (options.command ?? []).map((text) => ({ flag: `-c "${text}"`, text: withoutComment(text) }));
  return [
    ...(options.groundwork ?? []).map((text) => ({ flag: text, text })),
    ...(preset === undefined ? [] : [{ flag: '--preset', text: `preset ${preset}` }]),
    ...cacheLine(options),
    ...instructionCacheLine(options),
    ...commands.filter(({ text }) => text !== ''),
  ];
}

/** A C file starts from a machine of its own. */
export function optionsFor<Options extends MachineOptions>(file: string | undefined, options: Options): Options {
  return file !== undefined && isProgramFile(file) ? { ...options, groundwork: PROGRAM_SETUP } : options;
}

function runQuietly(action: Action, machine: Machine): void {
  if (action.kind === 'change') runWhole(action, machine);
}

/** Configures a machine as the flags say. `runCommand` may print what each `-c` does. */
export function configure(
  options: MachineOptions,
  usualPreset?: PresetName,
  runCommand: (action: Action, machine: Machine, text: string) => void = runQuietly,
): { machine: Machine; setup: Setup } {
  const machine = new Machine();
  const lines = setupLines(options, usualPreset);
  for (const { flag, text } of lines) {
    const isCommand = flag.startsWith('-c');
    try {
      const action = scripted(parseWholeLine(text).action);
      if (action instanceof Refusal) throw action;
      if ('file' in action) throw new Refusal('-c only sets the machine up; put this line in a script.');
      if (action.kind === 'expect') action.check(machine);
      (isCommand ? runCommand : runQuietly)(action, machine, text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new WrongCall(`${flag}: ${isCommand ? error.message : error.message.replace(/ Usage: .*/, '')}`);
    }
    for (const warning of machine.events.takeWarnings()) printError(`memsim: warning: ${warning}`);
  }
  return { machine, setup: lines.map(({ text }) => text) };
}

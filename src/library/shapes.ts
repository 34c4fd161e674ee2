// The library's data types. They are inferred here, so that the compiler writes them out in full
// and the published declarations need nothing else from the source.

import type { PresetName } from '../core/config';
import type { MachineEvent } from '../core/events';
import type { Block } from '../core/heap/block';
import type { residentPages } from '../core/paging/report';
import type { report } from '../core/report';

/** Boxing a union's members, and renaming an object's keys, makes the compiler forget what a type was called. */
type WrittenOut<Type> = Boxed<Type>[0];
type Boxed<Type> = Type extends readonly (infer Item)[]
  ? [WrittenOut<Item>[]]
  : Type extends object
    ? [{ -readonly [Key in keyof Type as Key extends string ? `${Key}` : Key]: WrittenOut<Type[Key]> }]
    : [Type];

declare function writtenOut<Type>(): WrittenOut<Type>;

type Untyped = ReturnType<typeof report>;
type With<Base, Changes> = Omit<Base, keyof Changes> & Changes;
type ListOf<Entries> = Entries extends Iterable<infer Entry> ? Entry[] : never;

/** The core's report does not say what its lists hold. */
type OneReport = With<
  Untyped,
  {
    heap: With<Untyped['heap'], { blocks: Block[]; holes: { address: number; size: number }[] }>;
    vm: With<NonNullable<Untyped['vm']>, { pages: ListOf<ReturnType<typeof residentPages>> }> | null;
  }
>;

const shapes = {
  options: writtenOut<{ preset?: PresetName }>(),
  report: writtenOut<OneReport>(),
  event: writtenOut<MachineEvent & { line: number }>(),
};

export type SimulatorOptions = typeof shapes.options;
export type Report = typeof shapes.report & { whatif: typeof shapes.report | null };
export type SimulatorEvent = typeof shapes.event;

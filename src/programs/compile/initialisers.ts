// Initialisers, as the values that they put at each offset.

import type { Op } from '../instructions';
import { Problem, type Span } from '../listing';
import type { Expression, Initialiser, List } from '../syntax/ast';
import { fixedSize, INT, type Type, typeName } from '../types';
import { nameResult } from './block-names';
import type { Compiler } from './compiler';
import { type Place, write } from './places';
import { constantOf, withLength } from './type-names';

export interface Entry {
  readonly type: Type;
  readonly offset: number;
  readonly value: Expression;
}

/** An array or struct that is being filled, and which of its members comes next. */
interface Cursor {
  readonly type: Type;
  readonly offset: number;
  index: number;
}

const isAggregate = (type: Type) => type.kind === 'array' || type.kind === 'struct';
const isText = (type: Type) => type.kind === 'array' && type.of.kind === 'integer' && type.of.size === 1;

function memberCount(type: Type): number {
  if (type.kind === 'array') return typeof type.length === 'number' ? type.length : Infinity;
  return type.kind === 'struct' ? (type.fields?.length ?? 0) : 1;
}

function memberAt({ type, offset, index }: Cursor): { type: Type; offset: number } {
  if (type.kind === 'array') return { type: type.of, offset: offset + index * fixedSize(type.of) };
  const field = type.kind === 'struct' ? type.fields?.[index] : undefined;
  return field ? { type: field.type, offset: offset + field.offset } : { type, offset };
}

const tooMany = (type: Type, at: Span) =>
  new Problem(at, `This is more than ${typeName(type)} holds; remove a value, or make it larger.`);

class Flattener {
  readonly entries: Entry[] = [];

  constructor(private readonly compiler: Compiler) {}

  /** Returns how many of the type's members it reached. */
  fill(type: Type, offset: number, value: Initialiser): number {
    if (value.kind === 'refused') throw value.problem;
    if (value.kind === 'list') {
      const only = value.items[0]?.value;
      return only?.kind === 'string' && isText(type)
        ? this.fill(type, offset, only)
        : this.fillFromList(type, offset, value);
    }
    if (type.kind !== 'array') return Math.min(1, this.entries.push({ type, offset, value }));
    if (value.kind !== 'string' || !isText(type))
      throw new Problem(value.at, 'An array starts from a list in braces, as in {1, 2, 3}.');
    if (value.bytes.length > memberCount(type)) throw tooMany(type, value.at);
    const bytes = [...value.bytes, 0].slice(0, memberCount(type));
    for (const [index, byte] of bytes.entries()) {
      this.entries.push({
        type: type.of,
        offset: offset + index,
        value: { kind: 'literal', type: INT, value: BigInt(byte), at: value.at },
      });
    }
    return bytes.length;
  }

  /** Inner braces may be left out, so the path goes down to the first member that the value can fill. */
  private fillFromList(type: Type, offset: number, { items }: List): number {
    const path: Cursor[] = [{ type, offset, index: 0 }];
    const innermost = () => path[path.length - 1];
    const descend = () => path.push({ ...memberAt(innermost()), index: 0 });
    let reached = 0;
    for (const { designators, value } of items) {
      if (designators.length > 0) path.length = 1;
      for (const [depth, designator] of designators.entries()) {
        if (depth > 0) descend();
        innermost().index = this.designated(innermost().type, designator, value.at);
      }
      for (;;) {
        const isFull = innermost().index >= memberCount(innermost().type);
        if (isFull && (path.length === 1 || designators.length > 0)) throw tooMany(type, value.at);
        if (isFull) {
          path.pop();
          innermost().index++;
        } else if (this.fillsWhole(memberAt(innermost()).type, value)) break;
        else if (fixedSize(memberAt(innermost()).type) === 0) throw tooMany(type, value.at);
        else descend();
      }
      const member = memberAt(innermost());
      reached = Math.max(reached, path[0].index + 1);
      this.fill(member.type, member.offset, value);
      innermost().index++;
    }
    return reached;
  }

  private fillsWhole(type: Type, value: Initialiser): boolean {
    const { compiler } = this;
    if (value.kind === 'list' || !isAggregate(type)) return true;
    if (type.kind === 'array') return value.kind === 'string' && isText(type);
    return value.kind !== 'literal' && compiler.unevaluated(() => compiler.value(value)).type === type;
  }

  private designated(type: Type, designator: string | Expression, at: Span): number {
    const index =
      typeof designator === 'string'
        ? type.kind === 'struct' && type.fields?.findIndex(({ name }) => name === designator)
        : type.kind === 'array' && Number(constantOf(this.compiler, designator));
    if (typeof index === 'number' && index >= 0) return index;
    throw new Problem(
      at,
      `${typeName(type)} has no such ${typeof designator === 'string' ? `field as ${designator}` : 'element'}; check the initialiser.`,
    );
  }
}

/** An array whose length was left out gets it from its initialiser. */
export function flattened(
  compiler: Compiler,
  type: Type,
  initialiser: Initialiser,
): { type: Type; entries: readonly Entry[] } {
  if (type.kind === 'array' && typeof type.size === 'object' && type.size !== null) {
    throw new Problem(initialiser.at, 'An array of variable length cannot have an initialiser; it starts as zeros.');
  }
  const flattener = new Flattener(compiler);
  const length = flattener.fill(type, 0, initialiser);
  const isOpen = type.kind === 'array' && type.length === null;
  return { type: isOpen ? withLength(compiler, type, length, initialiser.at) : type, entries: flattener.entries };
}

export function initialise(
  compiler: Compiler,
  name: string,
  place: Place,
  entries: readonly Entry[],
  how: Op.Store | Op.Preset,
): void {
  for (const { type, offset, value } of entries) {
    compiler.briefly(() => {
      nameResult(compiler, value, type === place.type ? name : `${name}[]`, type);
      write(compiler, place.kind === 'memory' ? { ...place, type, offset } : place, compiler.value(value), how);
    });
  }
}

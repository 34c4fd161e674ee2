// C's types, as on x86-64 Linux.

import type { Problem } from './listing';

export interface IntegerType {
  readonly kind: 'integer';
  readonly name: string;
  readonly size: 1 | 2 | 4 | 8;
  readonly signed: boolean;
}

export interface FloatType {
  readonly kind: 'float';
  readonly name: string;
  readonly size: 4 | 8;
}

/** A number that is known only when the program runs, and the register that holds it. */
export interface Computed {
  readonly register: number;
  /** The register is the top level's, and not the running function's. */
  readonly global: boolean;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly to: Type;
  /** For a parameter written as an array, the length that it was written with. */
  readonly length?: number | Computed;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly of: Type;
  /** Null when it was left out. */
  readonly length: number | Computed | null;
  readonly size: number | Computed | null;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

/** Filled in when its definition is read, since it may point to itself. */
export interface StructType {
  readonly kind: 'struct';
  name: string;
  fields: readonly Field[] | null;
  size: number;
  alignment: number;
  /** Why its definition was refused. */
  problem?: Problem;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly returns: Type;
  readonly parameters: readonly Type[];
}

export type NumberType = IntegerType | FloatType;
export type Type = NumberType | PointerType | ArrayType | StructType | FunctionType | { readonly kind: 'void' };

const integer = (name: string, size: IntegerType['size'], signed: boolean): IntegerType => ({
  kind: 'integer',
  name,
  size,
  signed,
});

export const VOID: Type = { kind: 'void' };
export const BOOL = integer('bool', 1, false);
export const CHAR = integer('char', 1, true);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false);
export const SHORT = integer('short', 2, true);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false);
export const INT = integer('int', 4, true);
export const UNSIGNED = integer('unsigned', 4, false);
export const LONG = integer('long', 8, true);
export const UNSIGNED_LONG = integer('unsigned long', 8, false);
export const FLOAT: FloatType = { kind: 'float', name: 'float', size: 4 };
export const DOUBLE: FloatType = { kind: 'float', name: 'double', size: 8 };

export const pointerTo = (to: Type): PointerType => ({ kind: 'pointer', to });

export const VOID_POINTER = pointerTo(VOID);

/** The type names of the standard headers. */
export const STANDARD_TYPES: Readonly<Record<string, Type>> = {
  bool: BOOL,
  size_t: UNSIGNED_LONG,
  ssize_t: LONG,
  ptrdiff_t: LONG,
  intptr_t: LONG,
  uintptr_t: UNSIGNED_LONG,
  intmax_t: LONG,
  uintmax_t: UNSIGNED_LONG,
  ...Object.fromEntries(
    [CHAR, UNSIGNED_CHAR, SHORT, UNSIGNED_SHORT, INT, UNSIGNED, LONG, UNSIGNED_LONG].flatMap((type) => {
      const [stem, bits] = [type.signed ? 'int' : 'uint', type.size * 8];
      const fast = type.size === 1 ? type : type.signed ? LONG : UNSIGNED_LONG;
      return [
        [`${stem}${bits}_t`, type],
        [`${stem}_least${bits}_t`, type],
        [`${stem}_fast${bits}_t`, fast],
      ];
    }),
  ),
};

export const isNumber = (type: Type): type is NumberType => type.kind === 'integer' || type.kind === 'float';
export const isScalar = (type: Type) => isNumber(type) || type.kind === 'pointer';

/** Null for a type that is not complete. As in gcc, `void` counts 1, so that a `void *` can be stepped. */
export function sizeOf(type: Type): number | Computed | null {
  if (type.kind === 'pointer') return 8;
  if (type.kind === 'void' || type.kind === 'function') return 1;
  return type.kind === 'struct' && !type.fields ? null : type.size;
}

/** The size where it is fixed, and else 0. */
export function fixedSize(type: Type): number {
  const size = sizeOf(type);
  return typeof size === 'number' ? size : 0;
}

export function alignmentOf(type: Type): number {
  if (type.kind === 'array') return alignmentOf(type.of);
  return type.kind === 'struct' ? type.alignment : fixedSize(type);
}

export const roundUp = (size: number, multiple: number) => Math.ceil(size / multiple) * multiple;

export const promoted = (type: NumberType): NumberType => (type.kind === 'integer' && type.size < 4 ? INT : type);

/** C's usual arithmetic conversions. */
export function commonType(left: NumberType, right: NumberType): NumberType {
  const [a, b] = [promoted(left), promoted(right)];
  if (a.kind !== b.kind) return a.kind === 'float' ? a : b;
  if (a.size !== b.size) return a.size > b.size ? a : b;
  return a.kind === 'integer' && a.signed ? b : a;
}

/** What is left of a type when all its array ranks are taken off. */
export const elementOf = (type: Type): Type => (type.kind === 'array' ? elementOf(type.of) : type);

export function typeName(type: Type): string {
  if (type.kind === 'void' || type.kind === 'function') return type.kind;
  if (type.kind === 'pointer') return `${typeName(type.to)}${type.to.kind === 'pointer' ? '' : ' '}*`;
  if (type.kind !== 'array') return type.name;
  let ranks = '';
  for (let rank: Type = type; rank.kind === 'array'; rank = rank.of) {
    ranks += `[${typeof rank.length === 'number' ? rank.length : ''}]`;
  }
  return typeName(elementOf(type)) + ranks;
}

/** Instructions name a type by its index here. */
export const NUMBER_TYPES: readonly NumberType[] = [
  INT,
  DOUBLE,
  FLOAT,
  CHAR,
  UNSIGNED_CHAR,
  BOOL,
  SHORT,
  UNSIGNED_SHORT,
  UNSIGNED,
  LONG,
  UNSIGNED_LONG,
];

/** Stands for every pointer type, where an instruction names a type. */
export const POINTER_KIND = NUMBER_TYPES.length;

export const kindOf = (type: Type) => (isNumber(type) ? NUMBER_TYPES.indexOf(type) : POINTER_KIND);

// Packed files that memsim cannot open itself, told by their first bytes.

interface Packing {
  readonly name: string;
  /** Matches the first bytes, read as Latin-1. */
  readonly mark: RegExp;
  readonly unpack: string;
}

const PACKINGS: readonly Packing[] = [
  { name: 'bzip2', mark: /^BZh[1-9](1AY&SY|.rE8P)/, unpack: 'bunzip2 -k' },
  { name: 'xz', mark: /^\xfd7zXZ/, unpack: 'unxz -k' },
  { name: 'zip', mark: /^PK(\cC\cD|\cE\cF)/, unpack: 'unzip' },
  { name: 'zstd', mark: /^\(\xb5\/\xfd/, unpack: 'unzstd' },
  { name: '7-Zip', mark: /^7z\xbc\xaf/, unpack: '7z x' },
  { name: 'tar', mark: /^.{257}ustar(\0| {2}\0)/s, unpack: 'tar -xf' },
];

/** What to do with a file that starts so, or null if it is not packed. */
export function unpackingAdvice(name: string, head: Uint8Array): string | null {
  const start = String.fromCharCode(...head);
  const packing = PACKINGS.find(({ mark }) => mark.test(start));
  if (!packing) return null;
  if (/\.(xlsx|ods|numbers)$/i.test(name)) return 'this is a spreadsheet; save it as CSV.';
  return `this is packed with ${packing.name}; unpack it first, with ${packing.unpack} FILE.`;
}

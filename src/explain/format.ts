import type { MachineConfig } from '../core/config';
import { hex } from '../core/numbers';

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export function grouped(count: number): string {
  return count < 10_000 ? `${count}` : `${count}`.replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',');
}

/** An exact size, in the largest unit that divides it. */
export function bytes(size: number): string {
  const unit = UNITS.findLastIndex((_, power) => power === 0 || (size > 0 && size % 1024 ** power === 0));
  return `${grouped(size / 1024 ** unit)} ${UNITS[unit]}`;
}

/** A short size, marked with ~ where it is rounded. */
export function roughBytes(size: number): string {
  if (bytes(size).length <= 8) return bytes(size);
  const unit = UNITS.findLastIndex((_, power) => size >= 1024 ** power);
  return `~${(size / 1024 ** unit).toFixed(1)} ${UNITS[unit]}`;
}

/** Never rounds a share up to the whole or down to nothing, unless it has decimals to spare. */
export function percent(share: number, decimals = 0): string {
  const text = (share * 100).toFixed(decimals);
  if (decimals === 0 && text === '0' && share > 0) return '<1%';
  return decimals === 0 && text === '100' && share < 1 ? '>99%' : `${text}%`;
}

export function decimal(value: number): string {
  return grouped(Number(value.toFixed(2)));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function binary(value: number, bits: number): string {
  return bits === 0 ? '' : value.toString(2).padStart(bits, '0');
}

/** An address in the machine's radix, as wide as the heap's last one, up to 8 digits. */
export function address(config: MachineConfig, value: number): string {
  return config.radix === 'dec' ? `${value}` : hex(value, Math.min(8, (config.heap.size - 1).toString(16).length));
}

/** An address as the fixed text of `malloc` and `dump` has it. */
export function fixedAddress(config: MachineConfig, value: number): string {
  return config.radix === 'dec' ? `${value}` : hex(value, 4);
}

export function blockName(block: { readonly id: number; readonly name: string | undefined }): string {
  return block.name ?? `block ${block.id}`;
}

/** Rows of cells as aligned lines. The first `textColumns` align left, and the rest right. */
export function aligned(rows: ReadonlyArray<readonly string[]>, textColumns = 1): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export const onOff = (on: boolean) => (on ? 'on' : 'off');

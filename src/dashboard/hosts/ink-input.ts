import { EventEmitter } from 'node:events';

const nothing = () => {};

/** Stands in for standard input, so that Ink sees only the keys that are meant for ink-text-input. */
export class InkInput extends EventEmitter {
  readonly isTTY = true;
  readonly setRawMode = nothing;
  readonly setEncoding = nothing;
  readonly ref = nothing;
  readonly unref = nothing;
  private waiting: string | null = null;

  read(): string | null {
    const { waiting } = this;
    this.waiting = null;
    return waiting;
  }

  send(sequence: string): void {
    this.waiting = sequence;
    this.emit('readable');
  }
}

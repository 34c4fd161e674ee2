// At full height Ink clears the terminal on every frame, and under CI it draws nothing. So it renders
// in debug mode into this stream, which rewrites only the rows that changed.

import { EventEmitter } from 'node:events';
import { finishRow } from '../drawing/look';
import type { View } from '../state/view';

const [BEGIN_UPDATE, END_UPDATE] = ['\x1b[?2026h', '\x1b[?2026l'];

export class Painter extends EventEmitter {
  private frame = '';
  /** What the terminal shows, and in which look. */
  private shown: string[] = [];
  private look = '';
  private isDue = false;

  constructor(
    private readonly send: (text: string) => void,
    private readonly view: () => View,
  ) {
    super();
  }

  get columns(): number {
    return this.view().size.width;
  }

  /** Ink writes each frame whole. Of several in one turn, only the last is painted. */
  write(frame: string, done?: () => void): boolean {
    if (frame !== '') this.frame = frame;
    this.schedule();
    done?.();
    return true;
  }

  redraw(): void {
    this.look = '';
    this.schedule();
  }

  private schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    setImmediate(() => this.paint());
  }

  private paint(): void {
    this.isDue = false;
    const view = this.view();
    const { width, height } = view.size;
    const look = `${view.theme} ${width} ${height}`;
    if (look !== this.look) this.shown = [];
    this.look = look;
    const rows = this.frame.split('\n');
    let changes = '';
    for (let index = 0; index < height; index++) {
      const row = rows[index] ?? '';
      if (row !== this.shown[index]) changes += `\x1b[${index + 1};1H${finishRow(row, width, view)}`;
      this.shown[index] = row;
    }
    if (changes !== '') this.send(BEGIN_UPDATE + changes + END_UPDATE);
  }
}

// For Ink's output.js, whose tokenizer takes most of a frame's time. The dashboard never asks Ink to clip,
// and uses few styles, so its own cells do. A test holds this to the same picture as Ink's own.

import { blankCells, styledText, writeCells } from '../../../src/dashboard/drawing/cells';

export default class Output {
  constructor({ width, height }) {
    this.rows = Array.from({ length: height }, () => blankCells(width));
  }

  write(x, y, text, { transformers }) {
    for (const [index, line] of text.split('\n').entries()) {
      const cells = this.rows[y + index];
      if (cells)
        writeCells(
          cells,
          x,
          transformers.reduce((done, transform) => transform(done, index), line),
        );
    }
  }

  get() {
    return { output: this.rows.map(styledText).join('\n'), height: this.rows.length };
  }
}

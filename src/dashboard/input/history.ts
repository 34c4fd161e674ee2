/** The lines entered so far, for ↑ and ↓. */
export class History {
  private readonly lines: string[] = [];
  private at = 0;
  /** What was being typed before ↑. */
  private draft = '';

  /** A pasted program is left out, since the command line has one row. */
  add(line: string): void {
    if (line !== '' && !line.includes('\n') && line !== this.lines.at(-1)) this.lines.push(line);
    this.at = this.lines.length;
  }

  /** The line one older (-1) or newer (1) than the one that is shown. */
  browse(way: number, shown: string): string {
    if (this.at === this.lines.length) this.draft = shown;
    this.at = Math.max(0, Math.min(this.lines.length, this.at + way));
    return this.lines[this.at] ?? this.draft;
  }
}

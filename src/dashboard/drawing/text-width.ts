import stringWidth from 'string-width';
import { NARROW } from './patterns';

/** Measuring by graphemes is slow, and nearly all text needs none of it. */
export function textWidth(text: string): number {
  return NARROW.test(text) ? text.length : stringWidth(text);
}

let segmenter: Intl.Segmenter | undefined;

/** The text's characters as a reader sees them. */
export function graphemes(text: string): string[] {
  if (NARROW.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The longest start of the text that fits. */
export function startOf(text: string, width: number): string {
  // No grapheme that matters is longer than this many code units, and a huge line need not be read whole.
  const head = text.slice(0, Math.max(0, width) * 16);
  if (NARROW.test(head)) return head.slice(0, width);
  let kept = '';
  let used = 0;
  for (const grapheme of graphemes(head)) {
    used += textWidth(grapheme);
    if (used > width) break;
    kept += grapheme;
  }
  return kept;
}

/** Latin text and the signs that the panes draw with, all one column wide. */
export const NARROW =
  /^[\x20-\x7e\xa0-\xac\xae-\u024f\u2010-\u2027\u2190-\u21ff\u2260\u2264\u2265\u2713\u2717\u2500-\u25fc]*$/;

export const ESC = '\x1b';

export const STYLE_CODE = new RegExp(`${ESC}\\[([\\d;]*)m`, 'g');

export const unstyled = (text: string) => text.replace(STYLE_CODE, '');

import { gzipSync } from 'node:zlib';

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which people's tools save one and the same text. */
export const SAVED_FORMS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'a comment in a legacy code page': (text) => Buffer.from(`# caf\xe9\n${text}`, 'latin1'),
  'UTF-16 as PowerShell writes it': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  gzip: (text) => gzipSync(text),
};

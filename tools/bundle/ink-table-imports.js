// ink-table is CommonJS and cannot `require` Ink, which is an ES module with top-level await.
// This turns its `require` calls into imports. The third one only
// hashes each row for a React key, which remounts every row that changes; the row's index will do.

export const INK_TABLE = /ink-table[\\/]dist[\\/]index\.js$/;

export function withImports(source) {
  const body = source
    .replace('__importDefault(require("react"))', '{ default: React }')
    .replace('require("ink")', '{ Box, Text }')
    .replace('require("object-hash")', '{ sha1: () => "" }')
    .replace(/\/\/# sourceMappingURL.*/, '');
  return `import React from "react"; import { Box, Text } from "ink"; const exports = {}; ${body}\nexport default Table;\n`;
}

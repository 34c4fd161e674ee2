// ink-table is CommonJS and cannot `require` Ink, which is an ES module with top-level await.
// The bundler and vitest both use this to turn its three `require` calls into imports.

export const INK_TABLE = /ink-table[\\/]dist[\\/]index\.js$/;

export function withImports(source) {
  const imports = [
    'import React from "react";',
    'import { Box, Text } from "ink";',
    'import objectHash from "object-hash";',
    'const exports = {};',
  ];
  const body = source
    .replace('__importDefault(require("react"))', '{ default: React }')
    .replace('require("ink")', '{ Box, Text }')
    .replace('require("object-hash")', 'objectHash')
    .replace(/\/\/# sourceMappingURL.*/, '');
  return `${imports.join(' ')} ${body}\nexport default Table;\n`;
}

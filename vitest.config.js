import { defineConfig } from 'vitest/config';
import { INK_TABLE, withImports } from './tools/bundle/ink-table-imports.js';

export default defineConfig({
  plugins: [{ name: 'ink-table', transform: (source, id) => (INK_TABLE.test(id) ? withImports(source) : undefined) }],
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/setup.ts'],
    server: { deps: { inline: ['ink-table'] } },
    // Only there to end a hang: no test depends on speed.
    testTimeout: 180_000,
  },
});

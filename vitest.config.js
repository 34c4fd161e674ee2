import { defineConfig } from 'vitest/config';
import { aliases } from './tools/bundle/for-tests.js';

export default defineConfig({
  resolve: { alias: aliases },
  oxc: { jsx: { development: false } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['tools/bundle/for-tests.js'],
    setupFiles: ['test/support/setup.ts'],
    // React's production build, which is the one that ships.
    env: { NODE_ENV: 'production' },
    // Only there to end a hang: no test depends on speed.
    testTimeout: 180_000,
  },
});

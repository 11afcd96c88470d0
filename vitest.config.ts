import { defineConfig } from 'vitest/config';

// test/package needs the npm registry and Chromium, so it runs only when asked for: `npm run test:package`.
const packaging = process.env.npm_lifecycle_event === 'test:package';

export default defineConfig({
  test: {
    include: [packaging ? 'test/package/*.test.ts' : 'test/**/*.test.ts'],
    exclude: packaging ? [] : ['test/package/**'],
    setupFiles: ['test/support/setup.ts'],
    globalSetup: ['test/support/announce-instances.ts'],
    testTimeout: 120_000,
    // Packing rebuilds dist/, which the browser test reads.
    maxWorkers: packaging ? 1 : 2,
    isolate: false,
  },
});

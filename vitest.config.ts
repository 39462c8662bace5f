import { defineConfig } from 'vitest/config';

// Limits are generous because they only end a hung test; speed is the benchmarks' business.
const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/build-first.ts',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{corpus,e2e,install,store}/**'],
          ...limits,
        },
      },
      { test: { name: 'corpus', include: ['test/corpus/**/*.test.ts'], ...limits } },
      { test: { name: 'store', include: ['test/store/**/*.test.ts'], ...limits } },
      { test: { name: 'install', include: ['test/install/**/*.test.ts'], ...limits, hookTimeout: 1_200_000 } },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          fileParallelism: false,
          // VS Code drops a click or a key that meets a redraw. A story that needed another try is named in the output.
          retry: 2,
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});

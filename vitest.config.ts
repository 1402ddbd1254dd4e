import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
    // The longest tests mostly wait for a browser or a server, so no core is held back.
    maxWorkers: '100%',
    // Loading the packages once for each worker, and not for each file, saves a tenth of the run.
    isolate: false,
    // Time limits only catch hangs. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

import react from '@vitejs/plugin-react';
import { defineConfig, type Rolldown } from 'vite';

const rolldownOptions: Rolldown.InputOptions = {
  // Only the server calls HiGHS. Its code is shaken out, but its WebAssembly file would be copied all the same.
  external: ['highs'],
  onLog(level, log, handle): void {
    // These two name modules of Node, and do without them in a browser.
    if (!/externalized .*node_modules\/(sql\.js|sax)\//.test(log.message)) handle(level, log);
  },
};

export default defineConfig({
  plugins: [react()],
  worker: { format: 'es', rolldownOptions },
  // Nothing is inlined, so that the content security policy needs no exception for fonts.
  build: { target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 1400, rolldownOptions },
});

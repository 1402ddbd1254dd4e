import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// Only the server calls HiGHS. Its code is shaken out, but its WebAssembly file would be copied all the same.
const rolldownOptions = { external: ['highs'] };

export default defineConfig({
  plugins: [react()],
  worker: { format: 'es', rolldownOptions },
  // Nothing is inlined, so that the content security policy needs no exception for fonts.
  build: { target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 1200, rolldownOptions },
});

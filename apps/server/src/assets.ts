import { fileURLToPath } from 'node:url';

/** The build puts the worker, the web app, the migrations and the examples beside the bundled server. */
export function assetPath(
  name: 'worker.js' | 'worker-host.js' | 'database-probe.js' | 'web' | 'migrations' | 'examples',
): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

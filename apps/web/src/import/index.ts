export { ImportHost } from './ImportHost.tsx';
export { openImport } from './state.ts';

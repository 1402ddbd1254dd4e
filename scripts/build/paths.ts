import { resolve } from 'node:path';

export const root: string = resolve(import.meta.dirname, '../..');
export const dist: string = resolve(root, process.env.REGRAFT_DIST ?? 'dist');

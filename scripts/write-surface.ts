import { writeFileSync } from 'node:fs';
import { SURFACE_FILE, surfaceLines } from './surface/index.ts';

writeFileSync(SURFACE_FILE, `${surfaceLines().join('\n')}\n`);

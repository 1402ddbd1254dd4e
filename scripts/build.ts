/** Builds the package. Name targets (`prisma`, `node`, `web`, `types`) to build only those; REGRAFT_DIST moves the output. */

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildNode } from './build/node.ts';
import { dist, root } from './build/paths.ts';
import { buildTypes } from './build/types.ts';
import { buildWeb } from './build/web.ts';

function generatePrismaClient(): void {
  execFileSync(process.execPath, [join(root, 'node_modules/prisma/build/index.js'), 'generate'], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
    // Generating never runs the schema engine; naming any executable stops Prisma from downloading it.
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
  });
}

const targets = { prisma: generatePrismaClient, node: buildNode, web: buildWeb, types: buildTypes };
const asked = process.argv.slice(2);
mkdirSync(dist, { recursive: true });
for (const [name, run] of Object.entries(targets)) if (asked.length === 0 || asked.includes(name)) await run();
if (asked.length === 0) writeFileSync(join(dist, '.built'), '');

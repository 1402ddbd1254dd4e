/** All that a program can rely on, one fact a line: declarations, flags and routes. */
import { join } from 'node:path';
import type { Command } from 'commander';
import { program } from '../../apps/cli/src/program.ts';
import { openApiDocument } from '../../apps/server/src/http/openapi.ts';
import { ROUTES } from '../../apps/server/src/routes/index.ts';
import { dist, root } from '../build/paths.ts';
import { declarationLines } from './declarations.ts';
import { type OpenApi, routeLines } from './routes.ts';

export const SURFACE_FILE = join(root, 'test/public-surface.txt');

function flagLines(command: Command, parents = ''): string[] {
  const name = `${parents}${command.name()}`;
  const inputs = command.registeredArguments.map((each) => (each.required ? ` <${each.name()}>` : ` [${each.name()}]`));
  return [
    `${name}${inputs.join('')}`,
    ...command.options.flatMap(({ flags, long, mandatory, argChoices = [], defaultValue, envVar }) => [
      `${name} ${flags}${mandatory ? ' is required' : ''}`,
      ...argChoices.map((choice) => `${name} ${long} may be ${choice}`),
      // The defaults of `serve` and `db` depend on the machine.
      ...(defaultValue === undefined || envVar ? [] : [`${name} ${long} defaults to ${JSON.stringify(defaultValue)}`]),
      ...(envVar ? [`${name} ${long} reads ${envVar}`] : []),
    ]),
    ...command.commands.flatMap((child) => flagLines(child, `${name} `)),
  ];
}

export function surfaceLines(): string[] {
  const sections = [declarationLines(dist), flagLines(program), routeLines(openApiDocument(ROUTES) as OpenApi)];
  return sections.flatMap((lines) => [...new Set(lines)].sort());
}

import { readFileSync } from 'node:fs';
import { priceNetwork } from '@regraft/domain';
import { parseScenarioFile } from '@regraft/domain/schemas';
import { frontierRows, frontierSummary, solveFrontier } from '@regraft/planner';
import { expect, test } from 'vitest';
import { electrification } from '../scripts/examples/electrification.ts';
import { fibre } from '../scripts/examples/fibre.ts';
import { learn } from '../scripts/examples/learn.ts';

test.each(Object.entries({ learn, electrification, fibre }))(
  'the example %s is what its script makes, and recovery saves a twentieth or more',
  (name, make) => {
    const scenario = parseScenarioFile(JSON.parse(readFileSync(`examples/${name}.json`, 'utf8')));
    expect(scenario).toEqual(make());
    const network = priceNetwork(scenario);
    expect(network.warnings).toEqual([]);
    expect(frontierSummary(frontierRows(solveFrontier(network))).savingShare).toBeGreaterThanOrEqual(0.05);
  },
);

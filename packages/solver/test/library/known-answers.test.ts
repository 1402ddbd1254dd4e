import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solveInstance } from '../../src/index.ts';
import { expectSolution } from './brute-force.ts';

const shared = process.env.REGRAFT_SHARED;

it.skipIf(!shared)('answers every instance whose optimum is known', async () => {
  const lines = readFileSync(join(shared, 'cases/matroids.jsonl'), 'utf8').trim().split('\n');
  expect(lines.length).toBeGreaterThan(0);
  for (const line of lines) {
    const { instance, expected } = JSON.parse(line);
    const answer = await solveInstance(instance);
    expect(answer, line).toMatchObject(expected);
    if (answer.status === 'optimal') expectSolution(instance, answer);
  }
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toCsv } from '@regraft/formats/write';
import { describe, expect, test } from 'vitest';
import { amountToNumber, planFutures, priceNetwork, readNetwork } from '../src/index.ts';

const shared = process.env.REGRAFT_SHARED;
const read = (file) => readFileSync(join(shared, 'cases', file));

function tableFile(name, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return { name, bytes: Buffer.from(toCsv([columns, ...rows.map((row) => columns.map((column) => row[column]))])) };
}

describe.skipIf(!shared)('futures with known answers', () => {
  test('every small optimum is matched and proven, for both criteria', async () => {
    for (const line of String(read('futures.jsonl')).trim().split('\n')) {
      const known = JSON.parse(line);
      const { scenario } = await readNetwork(
        ['sites', 'links', 'futures'].map((name) => tableFile(`${name}.csv`, known[name])),
      );
      for (const criterion of ['mean', 'worst']) {
        const { total, gap } = await planFutures(scenario, priceNetwork(scenario), {
          goal: { swaps: known.swaps },
          criterion,
        });
        expect([amountToNumber(total), gap]).toEqual([known.optimum[criterion], 0]);
      }
    }
  });

  test.each([
    ['mean', 0.001],
    ['worst', 0.005],
  ])('the floods end near the best %s by default', async (criterion, mostGap) => {
    const files = ['sites', 'links', 'futures'].map((name) => ({
      name: `${name}.csv`,
      bytes: read(`decisions/floods/${name}.csv`),
    }));
    const known = JSON.parse(String(read('decisions/floods/expected.json')));
    const { scenario } = await readNetwork(files);
    const { total, lowerBound, gap } = await planFutures(scenario, priceNetwork(scenario), {
      goal: { swaps: known.swaps },
      criterion,
    });
    expect(gap).toBeLessThan(mostGap);
    expect(amountToNumber(total)).toBeGreaterThanOrEqual(known.optimumAtLeast);
    if (criterion === known.criterion) expect(amountToNumber(lowerBound)).toBeLessThanOrEqual(known.optimumAtMost);
  });
});

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as solver from '../../src/index.ts';

const page = readFileSync(new URL('../../../../docs/library.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);
const AsyncFunction = (async () => {}).constructor;

it('has examples', () => expect(examples.length).toBeGreaterThan(1));

it.each(examples.map((code, index) => [index + 1, code]))(
  'example %i prints what its comments say',
  async (_, code) => {
    const printed = [];
    const body = code.replace(/^import (\{.*\}) from 'regraft\/solver';$/m, 'const $1 = solver;');
    await new AsyncFunction('solver', 'console', body)(solver, { log: (...values) => printed.push(values) });
    const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) =>
      new Function(`return [${text}]`)(),
    );
    expect(promised.length).toBeGreaterThan(0);
    expect(printed).toEqual(promised);
  },
);

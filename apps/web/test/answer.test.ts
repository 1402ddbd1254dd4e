import { encode } from 'cbor-x';
import { describe, expect, it } from 'vitest';
import { readAnswer } from '../src/backend/answer.ts';

const line = (value: object) => Buffer.from(`${JSON.stringify(value)}\n`);

function inChunks(bytes: Buffer, size: number) {
  return new ReadableStream<Uint8Array>({
    start(stream) {
      for (let at = 0; at < bytes.length; at += size) stream.enqueue(bytes.subarray(at, at + size));
      stream.close();
    },
  });
}

describe('reading an answer', () => {
  const value = { total: 2n ** 70n, text: 'one\ntwo', costs: Float64Array.of(10, 1.5) };
  const payload = encode(value);
  const best = encode({ total: 9 });
  const whole = Buffer.concat([
    line({ progress: 0.5 }),
    line({ best: { bytes: best.length } }),
    best,
    line({ answer: { bytes: payload.length } }),
    payload,
  ]);

  it.each([1, 7, 1000])('gives the progress, the best so far and the value from chunks of %i bytes', async (size) => {
    const progress = [];
    expect(
      await readAnswer(inChunks(whole, size), {
        onProgress: (done) => progress.push(done),
        onBest: (found) => progress.push(found),
      }),
    ).toEqual(value);
    expect(progress).toEqual([0.5, { total: 9 }]);
  });

  it('throws an error that comes after the progress', async () => {
    const bytes = Buffer.concat([line({ progress: 0.5 }), line({ status: 422, error: { message: 'Trop long à' } })]);
    await expect(readAnswer(inChunks(bytes, 1))).rejects.toMatchObject({ status: 422, message: 'Trop long à' });
  });

  it('does not take a body that was cut short for an answer', async () => {
    await expect(readAnswer(inChunks(whole.subarray(0, -1), 7))).rejects.toThrow('cannot be reached');
  });
});

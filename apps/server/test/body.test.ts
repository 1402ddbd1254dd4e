import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import express from 'express';
import { pino } from 'pino';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Bodies } from '../src/http/body.ts';
import { errorHandler } from '../src/http/errors.ts';

it('takes an upload for as long as it keeps arriving, and tells one that stalls to try again', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const bodies = new Bodies(1000);
  const reads: Promise<Uint8Array>[] = [];
  const app = express().post('/', async (incoming, response) => {
    reads.push(bodies.read(incoming, response, 'text/plain'));
    response.json((await reads.at(-1)).length);
  });
  const server = app.use(errorHandler(pino({ level: 'silent' }))).listen(0, '127.0.0.1');
  onTestFinished(() => {
    vi.useRealTimers();
    server.close();
  });
  await once(server, 'listening');

  async function upload(pauses: number[]) {
    const headers = { 'Content-Type': 'text/plain', 'Content-Length': pauses.length + 1 };
    const sent = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', headers, agent: false });
    const answered = once(
      sent.on('error', () => {}),
      'response',
    );
    sent.flushHeaders();
    const [{ socket }] = await once(server, 'request');
    for (const seconds of pauses) {
      const before = socket.bytesRead;
      sent.write('x');
      do await new Promise(setImmediate);
      while (socket.bytesRead === before);
      vi.advanceTimersByTime(1000 * seconds);
    }
    if (pauses.at(-1) < 120) sent.end('x');
    const [response] = await answered;
    return [response.statusCode, await json(response)];
  }
  expect(await upload([100, 100, 100, 100])).toEqual([200, 5]);
  expect(await upload([100, 121])).toMatchObject([408, { error: { code: 'stalled' } }]);
  await expect(reads[1]).rejects.toThrow(/cannot be read/);
});

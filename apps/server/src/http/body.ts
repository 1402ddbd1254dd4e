import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '@regraft/domain';
import type { Request, Response } from 'express';
import { busy, Refusal, tooLarge } from '../failure.ts';
import { setFailureStatus } from './errors.ts';

/** Bodies up to this size are always let in, so that a large upload never keeps an edit out. */
const SMALL_BYTES = 64 * 1024;
const STALL_SECONDS = 120;

function overLimit(limit: number): Refusal {
  return tooLarge(`The request is larger than the limit of ${Number((limit / 1024 ** 2).toFixed(3))} MB.`);
}

function unsupported(message: string): Refusal {
  return new Refusal(415, { code: 'unsupported', message });
}

/** Reads request bodies, within a limit for each and a budget for all that are held at one time. */
export class Bodies {
  readonly limit: number;
  private heldBytes = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Gzip counts by its unpacked size. */
  async read(request: Request, response: Response, mediaType: string, limit = this.limit): Promise<Uint8Array> {
    const announced = Number(request.headers['content-length']);
    if (announced > limit) throw overLimit(limit);
    if (announced !== 0 && request.is(mediaType) === false) throw unsupported(`Send "Content-Type: ${mediaType}".`);
    const chunks: Buffer[] = [];
    let size = 0;
    response.once('close', () => {
      this.heldBytes -= size;
    });
    const stall = setTimeout(() => refuseStalled(request, response), 1000 * STALL_SECONDS);
    try {
      for await (const chunk of unpacked(request).iterator({ destroyOnReturn: false })) {
        stall.refresh();
        if (response.destroyed) throw new Error('aborted');
        size += chunk.length;
        this.heldBytes += chunk.length;
        if (size > limit) throw overLimit(limit);
        if (size > SMALL_BYTES && this.heldBytes > 2 * this.limit) throw busy();
        chunks.push(chunk);
      }
    } catch (error) {
      // The rest is read and dropped, or the client would see a broken connection instead of the reason.
      request.unpipe().resume();
      if (error instanceof Refusal) throw error;
      throw new InputError({ message: `The body cannot be read: ${(error as Error).message}.`, fix: 'Send it again.' });
    } finally {
      clearTimeout(stall);
    }
    return Buffer.concat(chunks);
  }
}

/** Closing the connection ends the reading. */
function refuseStalled(request: Request, response: Response): void {
  const message = `Nothing more of the request arrived for ${STALL_SECONDS} s. Check the connection, and send it again.`;
  const error = { code: 'stalled', message };
  response.once('close', () => request.destroy(new Error('stalled')));
  setFailureStatus(response, { status: 408, error, retryAfter: 1 }).set('Connection', 'close').json({ error });
}

function unpacked(request: Request): Readable {
  const encoding = request.headers['content-encoding'] ?? 'identity';
  if (encoding === 'identity') return request;
  if (encoding !== 'gzip') throw unsupported('Send the body as it is, or with "Content-Encoding: gzip".');
  const gunzip = createGunzip();
  request.once('error', (error) => gunzip.destroy(error));
  return request.pipe(gunzip);
}

/** Answers that are too large to build on the event loop, and are sent as the bytes that they are. */
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type { Response } from 'express';
import type { AnswerLine, AnswerStreamType } from '../api.ts';

export const ANSWER_STREAM: AnswerStreamType = 'application/vnd.regraft.answer';

const CHUNK_BYTES = 256 * 1024;

/** On the same machine, packing and unpacking take longer than sending. */
function wantsGzip({ req }: Response): boolean {
  const isNearby = req.socket.remoteAddress === req.socket.localAddress;
  return !isNearby && req.acceptsEncodings('gzip') === 'gzip';
}

/** Sends `summary` with more members, each of which is gzipped JSON that is never parsed here. */
export async function sendWithDocuments(
  response: Response,
  summary: object,
  documents: Record<string, Uint8Array>,
): Promise<void> {
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    yield JSON.stringify(summary).slice(0, -1);
    for (const [name, data] of Object.entries(documents)) {
      yield `,"${name}":`;
      yield* createGunzip({ chunkSize: CHUNK_BYTES }).end(data);
    }
    yield '}';
  }
  response.type('json');
  if (!wantsGzip(response)) return pipeline(pieces, response);
  return pipeline(pieces, createGzip({ level: 1, chunkSize: CHUNK_BYTES }), response.set('Content-Encoding', 'gzip'));
}

export function sendBytes(response: Response, mediaType: string, bytes: Uint8Array, warnings: string[] = []): void {
  // A header holds plain ASCII only, and a warning may quote the user's text.
  for (const warning of warnings) response.append('Regraft-Warning', warning.replace(/[^ -~]/g, '?'));
  response.set({ 'Content-Type': mediaType, 'Content-Length': String(bytes.length) }).end(bytes);
}

/** The first line sends the headers. Until then, a failure still gets its own status. */
export function writeLine(response: Response, line: AnswerLine, bytes?: Uint8Array): void {
  if (response.writableEnded) return;
  // The second header tells nginx to pass progress on as it comes.
  if (!response.headersSent) response.set({ 'Content-Type': ANSWER_STREAM, 'X-Accel-Buffering': 'no' });
  response.write(`${JSON.stringify(line)}\n`);
  if (bytes) response.write(bytes);
}

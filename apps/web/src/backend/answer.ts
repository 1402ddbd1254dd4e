import type { AnswerLine, AnswerStreamType } from '@regraft/server/api';
import { decode } from 'cbor-x/decode-no-eval';
import type { Work } from '../ui/job.ts';
import { ApiError, send, throwUnreachable } from './http.ts';

const STREAM_TYPE: AnswerStreamType = 'application/vnd.regraft.answer';
const NEWLINE = 10;

/** `onBest` is given the answer that a search would give if it stopped there. */
export type Watch<T> = Work & { onBest?: (best: T) => void };

/** Reads lines and counted bytes from a stream, wherever its chunks happen to end. */
class ByteReader {
  private readonly chunks: ReadableStreamDefaultReader<Uint8Array>;
  private unread: Uint8Array = new Uint8Array();

  constructor(stream: ReadableStream<Uint8Array>) {
    this.chunks = stream.getReader();
  }

  private async peek(): Promise<Uint8Array> {
    if (this.unread.length === 0) {
      this.unread = (await this.chunks.read().catch(throwUnreachable)).value ?? throwUnreachable();
    }
    return this.unread;
  }

  private take(most: number): Uint8Array {
    const taken = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(most);
    return taken;
  }

  async line(): Promise<string> {
    const decoder = new TextDecoder();
    let text = '';
    while (!text.endsWith('\n')) {
      const chunk = await this.peek();
      text += decoder.decode(this.take(chunk.indexOf(NEWLINE) + 1 || chunk.length), { stream: true });
    }
    return text;
  }

  async bytes(count: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count; ) {
      await this.peek();
      const part = this.take(count - filled);
      bytes.set(part, filled);
      filled += part.length;
    }
    return bytes;
  }
}

export async function readAnswer<T>(stream: ReadableStream<Uint8Array>, work: Watch<T> = {}): Promise<T> {
  const reader = new ByteReader(stream);
  for (;;) {
    const line: AnswerLine = JSON.parse(await reader.line());
    if ('answer' in line) return decode(await reader.bytes(line.answer.bytes));
    if ('error' in line) throw new ApiError(line.status, line.error);
    if ('best' in line) {
      const best = await reader.bytes(line.best.bytes);
      work.onBest?.(decode(best));
    } else work.onProgress?.(line.progress);
  }
}

async function requestAnswer<T>(path: string, body: object, work: Watch<T>): Promise<T> {
  const response = await send('POST', path, { body, accept: STREAM_TYPE, signal: work.signal });
  return readAnswer(response.body ?? throwUnreachable(), work);
}

let ahead: { key: string; answer: Promise<unknown>; stop: AbortController; work: Work } | undefined;

/** Starts a question that is about to be asked. `fetchAnswer` takes it over, with its progress and its cancel. */
export function askAhead(path: string, body: object): void {
  ahead?.stop.abort();
  const stop = new AbortController();
  const work: Work = {};
  const answer = requestAnswer(path, body, { signal: stop.signal, onProgress: (done) => work.onProgress?.(done) });
  // A failure is for whoever takes the question over.
  answer.catch(() => undefined);
  ahead = { key: JSON.stringify([path, body]), answer, stop, work };
}

export function fetchAnswer<T>(path: string, body: object, work: Watch<T> = {}): Promise<T> {
  const started = ahead;
  ahead = undefined;
  if (started?.key !== JSON.stringify([path, body]) || work.signal?.aborted) {
    started?.stop.abort();
    return requestAnswer(path, body, work);
  }
  started.work.onProgress = work.onProgress;
  work.signal?.addEventListener('abort', () => started.stop.abort());
  return started.answer as Promise<T>;
}

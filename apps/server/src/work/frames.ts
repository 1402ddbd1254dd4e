/**
 * Messages between the server and a worker process. Byte arrays, which may be hundreds of megabytes, are not copied
 * into the message: they follow it on the pipe as they are.
 *
 * A frame is a count, that many sizes, and pieces of those sizes. The first piece is the message as V8 serialises it,
 * and the others are its byte arrays. A size of -n stands for piece n of the frame before, which is not sent again.
 */
import { DefaultDeserializer, DefaultSerializer } from 'node:v8';

/** A scenario goes with every job, and is worth keeping for the next. An upload is not. */
const MAX_KEPT_BYTES = 32 * 1024 ** 2;

class Splitter extends DefaultSerializer {
  readonly arrays: Uint8Array[] = [];

  _writeHostObject(view: unknown): void {
    if (!(view instanceof Uint8Array)) throw new TypeError('Of typed arrays, only bytes cross to and from a worker.');
    this.writeUint32(this.arrays.push(view));
  }
}

class Joiner extends DefaultDeserializer {
  constructor(private readonly pieces: Uint8Array[]) {
    super(pieces[0]);
  }

  _readHostObject(): Uint8Array {
    return this.pieces[this.readUint32()];
  }
}

/** One direction of a pipe has one of these at each end. With `keeps`, an array that was sent must never change. */
export class Frames {
  private sent = new WeakMap<Uint8Array, number>();
  private received: (Uint8Array | undefined)[] = [];

  constructor(private readonly keeps: boolean) {}

  /** What to write, in order. */
  encode(message: unknown): Uint8Array[] {
    const splitter = new Splitter();
    splitter.writeHeader();
    splitter.writeValue(message);
    const pieces = [splitter.releaseBuffer(), ...splitter.arrays];
    const sizes = pieces.map((piece) => -(this.sent.get(piece) ?? -piece.length));
    this.sent = new WeakMap(pieces.flatMap((piece, place) => (this.isKept(piece) ? [[piece, place]] : [])));
    return [new Uint8Array(Int32Array.of(sizes.length, ...sizes).buffer), ...pieces.filter((_, i) => sizes[i] > 0)];
  }

  /** Yields one array after another for the caller to fill from the pipe, and then returns the message. */
  *decode(): Generator<Uint8Array, unknown> {
    const count = new Int32Array(1);
    yield new Uint8Array(count.buffer);
    const sizes = new Int32Array(count[0]);
    yield new Uint8Array(sizes.buffer);
    const pieces = Array.from(sizes, (size) =>
      size < 0 ? (this.received[-size] as Uint8Array) : new Uint8Array(size),
    );
    this.received = pieces.map((piece) => (this.isKept(piece) ? piece : undefined));
    yield* pieces.filter((_, i) => sizes[i] > 0);
    const joiner = new Joiner(pieces);
    joiner.readHeader();
    return joiner.readValue();
  }

  private isKept({ length }: Uint8Array): boolean {
    return this.keeps && length <= MAX_KEPT_BYTES;
  }
}

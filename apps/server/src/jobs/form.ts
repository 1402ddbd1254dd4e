import { Busboy } from '@fastify/busboy';

export interface Part {
  field: string;
  /** None for a field that is not a file. */
  filename?: string;
  bytes: Uint8Array;
}

/** The parts of multipart/form-data. Node's own parser refuses names without quotes and `filename*`, as .NET sends them. */
export function readParts(body: Uint8Array, contentType: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    // With every part taken as a file, none is decoded or cut short.
    new Busboy({ headers: { 'content-type': contentType }, preservePath: true, isPartAFile: () => true })
      .on('file', (field, stream, filename) => {
        const [part, chunks]: [Part, Buffer[]] = [{ field, filename, bytes: new Uint8Array() }, []];
        parts.push(part);
        stream.on('error', reject).on('data', (chunk) => chunks.push(chunk));
        stream.on('end', () => {
          part.bytes = Buffer.concat(chunks);
        });
      })
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(Buffer.from(body.buffer, body.byteOffset, body.length));
  });
}

import { InputError } from '@regraft/domain';
import { quoted } from '../findings.ts';
import type { Opening } from './context.ts';
import { decoderFor, encodingNamed, loadEncoding } from './decoders.ts';
import { enforceFileSize } from './file-size.ts';

const PIECE_BYTES = 1 << 20;
/** A JavaScript string holds little more. */
const LONGEST_TEXT = 500 * 1024 ** 2;

/** By the byte-order mark, or by the zero bytes that Latin letters have in UTF-16. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > head.length / 20) return undefined;
  return even > odd ? 'utf-16be' : 'utf-16le';
}

export function isValidIn(encoding: string, bytes: Uint8Array): boolean {
  const decoder = decoderFor(encoding, { fatal: true });
  try {
    if (bytes.length <= 64 * PIECE_BYTES) decoder.decode(bytes);
    else {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: at + PIECE_BYTES < bytes.length });
      }
    }
    return true;
  } catch {
    return false;
  }
}

/** Decodes as a stream, because some versions of Node otherwise take Windows-1252 for Latin-1 and lose the €. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function decodeWhole({ origin, bytes }: Opening, encoding: string): string {
  enforceFileSize(origin.file, bytes.length, { fileBytes: LONGEST_TEXT });
  return decode(bytes, encoding);
}

async function chosenEncoding(label: string, { origin, bytes }: Opening): Promise<string> {
  const encoding = encodingNamed(label);
  if (encoding) await loadEncoding(encoding);
  if (encoding && isValidIn(encoding, bytes)) return encoding;
  throw new InputError({
    file: origin.file,
    code: 'encoding',
    message: encoding ? `The file is not in the encoding ${encoding}.` : `There is no encoding ${quoted(label)}.`,
    fix: 'Choose another, such as utf-8 or windows-1252 (--encoding NAME).',
  });
}

/** A mark in the bytes wins, then the user, then valid UTF-8, then what the file declares; the rest is a guess. */
export async function findEncoding(opening: Opening, declared?: string): Promise<string> {
  const { bytes, origin, corrections, findings } = opening;
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (corrections.encoding && !hasUtf8Mark) return chosenEncoding(corrections.encoding, opening);
  if (isValidIn('utf-8', bytes)) return 'utf-8';
  const head = decode(bytes.subarray(0, 200), 'latin1');
  const named = encodingNamed(declared ?? /^<\?xml[^>]*encoding=["']([^"']+)/.exec(head)?.[1] ?? '');
  if (named && !named.startsWith('utf-')) {
    await loadEncoding(named);
    return named;
  }
  const { guessEncoding } = await import('./code-pages.ts');
  const { encoding, example } = guessEncoding(bytes, origin.file);
  await loadEncoding(encoding);
  const doubt = `The text is not UTF-8, and was read as ${encoding}, which gives ${quoted(example)}.`;
  findings.warn('encoding', origin.file, `${doubt} If that looks wrong, choose the encoding (--encoding NAME).`);
  return encoding;
}

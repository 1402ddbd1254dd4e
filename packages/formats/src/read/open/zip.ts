import { InputError } from '@regraft/domain';
import { type Unzipped, unzipSync } from 'fflate';
import { damagedFile } from '../findings.ts';
import type { Opening } from './context.ts';
import { enforceFileSize } from './file-size.ts';

function isClutter(path: string): boolean {
  return path.endsWith('/') || /(^|\/)(__MACOSX\/|\.[^/]*$|Thumbs\.db$)/.test(path);
}

/** The sizes that the archive states are checked first, and no entry is inflated beyond its own. */
export function unzip({ origin: { file }, bytes, limits }: Opening): Unzipped {
  if (bytes[6] & 1) {
    throw new InputError({
      file,
      message: 'This archive has a password.',
      fix: 'Unpack it, and give the files in it.',
    });
  }
  try {
    let unpacked = 0;
    unzipSync(bytes, {
      filter: ({ size, originalSize }) => {
        unpacked += Math.max(size, originalSize);
        return false;
      },
    });
    enforceFileSize(file, unpacked, limits, 'unpacks to');
    return unzipSync(bytes, { filter: ({ name }) => !isClutter(name) });
  } catch (error) {
    throw damagedFile(file, 'archive', error);
  }
}

import { formatCount, InputError, type Limits } from '@regraft/domain';

function megabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / 1024 ** 2))} MB`;
}

export function enforceFileSize(file: string, bytes: number, limits: Pick<Limits, 'fileBytes'>, verb = 'has'): void {
  if (bytes <= limits.fileBytes) return;
  throw new InputError({
    code: 'limit',
    file,
    message: `The file ${verb} ${megabytes(bytes)}, more than the limit of ${megabytes(limits.fileBytes)}.`,
    fix: 'Split it into regions, or leave out the columns that are not needed.',
  });
}

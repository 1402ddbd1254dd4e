import { InputError } from './errors.ts';
import { formatCount } from './words.ts';

export interface Limits {
  sites: number;
  links: number;
  /** Archives count by their unpacked size. */
  fileBytes: number;
}

export const APP_LIMITS: Limits = { sites: 200_000, links: 1_000_000, fileBytes: 200 * 1024 ** 2 };
export const COMMAND_LIMITS: Limits = { sites: 1_000_000, links: 5_000_000, fileBytes: 2000 * 1024 ** 2 };

export function enforceLimit(what: 'sites' | 'links', count: number, limits: Limits, file?: string): void {
  if (count <= limits[what]) return;
  const larger = limits[what] < COMMAND_LIMITS[what] ? ', or use the regraft command, which takes more' : '';
  throw new InputError({
    code: 'limit',
    file,
    message: `The network has more than the limit of ${formatCount(limits[what])} ${what}.`,
    fix: `Split it into regions${larger}.`,
  });
}

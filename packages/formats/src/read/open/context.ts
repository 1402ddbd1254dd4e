import type { Limits } from '@regraft/domain';
import type { Findings } from '../findings.ts';
import type { FileOptions, InputFile, ReadOptions } from '../types.ts';

/** A file that was given, or one out of an archive. */
export interface Source extends InputFile {
  archive?: string;
}

export interface Context {
  options: ReadOptions;
  limits: Limits;
  findings: Findings;
}

/** What the opener of one file needs. */
export interface Opening extends Context {
  origin: { file: string; archive?: string };
  bytes: Uint8Array;
  /** The general options, overruled by those for this file. */
  corrections: FileOptions;
}

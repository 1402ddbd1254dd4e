import { availableParallelism, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '@regraft/domain';
import envPaths from 'env-paths';
import { z } from 'zod';
import type { AppConfig } from './api.ts';

const OPEN_STREET_MAP = {
  url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  attribution: '© OpenStreetMap contributors',
  attributionUrl: 'https://www.openstreetmap.org/copyright',
};

const MEGABYTE = 1024 ** 2;
/** Only a leading `{s}` may stand in the host, since that is all that a content security policy can follow. */
const TILE_URL = /^https?:\/\/(\{s\}\.)?[a-z\d.-]+(:\d+)?\/(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})\S+$/i;

function number(least: number, most: number): z.ZodCoercedNumber {
  return z.coerce.number(`Give a number from ${least} to ${most}`).min(least).max(most);
}

/** What the machine or its container has. */
function availableMb(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / MEGABYTE;
}

/** Half, within what is of use. */
function defaultWorkerMemory(): number {
  return Math.round(Math.min(4096, Math.max(256, availableMb() / 2)));
}

/** The rest is for the server itself, the bodies that it holds, and what a worker takes between two measurements. */
function defaultTotalMemory(): number {
  return Math.round(Math.max(256, 0.8 * availableMb() - 128));
}

const settingsSchema = z.object({
  port: number(0, 65_535).int().default(4680),
  host: z.string().default('127.0.0.1'),
  db: z.string().optional().transform(databasePath),
  token: z
    .string()
    .regex(/^[!-~]{12,500}$/, 'Give at least 12 ASCII letters, digits or signs, with no space')
    .optional(),
  newToken: z.boolean().default(false),
  publicUrl: z
    .url({ protocol: /^https?$/, error: 'Give an address such as https://regraft.example.org' })
    .transform((text) => new URL(text))
    .refine(({ pathname }) => pathname === '/', 'Give an address without a path: Regraft needs a host name of its own')
    .optional(),
  tileUrl: z
    .string()
    .refine((url) => url === 'off' || TILE_URL.test(url), 'Give an address with {z}, {x} and {y} in it, or "off"')
    .default(OPEN_STREET_MAP.url),
  tileAttribution: z.string().optional(),
  workers: number(1, 64)
    .int()
    .default(() => Math.min(8, Math.max(2, availableParallelism()))),
  queue: number(0, 10_000).int().default(64),
  timeLimit: number(0.001, 86_400).default(300),
  workerMemory: number(32, 65_536).int().default(defaultWorkerMemory),
  totalMemory: number(128, 10_000_000).int().default(defaultTotalMemory),
  maxBody: number(0.001, 500).default(200),
  cacheSize: number(0.01, 1_000_000).default(512),
  logLevel: z.enum(['silent', 'error', 'warn', 'info']).default('warn'),
});

export type Settings = z.output<typeof settingsSchema>;
/** Values may be text, as flags and environment variables are. Empty text is no value. */
export type ServerOptions = Partial<Record<keyof Settings, string | number | boolean>>;

export function databasePath(file?: string): string {
  return resolve(file || join(envPaths('regraft', { suffix: '' }).data, 'regraft.db'));
}

export function parseSettings(options: ServerOptions): Settings {
  const result = settingsSchema.safeParse(
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== '')),
  );
  if (result.success) return result.data;
  const flagOf = (key: PropertyKey): string => `--${String(key).replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ message: `${flagOf(path[0])}: ${message}.` })),
  );
}

export function megabytes(count: number): number {
  return Math.round(count * MEGABYTE);
}

export function tilesOf({ tileUrl, tileAttribution }: Settings): AppConfig['tiles'] {
  if (tileUrl === 'off') return null;
  if (tileUrl === OPEN_STREET_MAP.url) return OPEN_STREET_MAP;
  return { url: tileUrl, attribution: tileAttribution ?? '' };
}

import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { InputError } from '@regraft/domain';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../failure.ts';
import type { Settings } from '../settings.ts';
import type { Database } from '../storage/database.ts';
import { readFact, writeFact } from '../storage/facts.ts';
import { isLoopback } from './guards.ts';

export const SESSION_MS = 30 * 24 * 3600_000;
const MAX_ATTEMPTS = 10;
const ATTEMPT_WINDOW_MS = 60_000;

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function randomSecret(): string {
  return randomBytes(24).toString('hex');
}

/** Whenever others can reach the server, directly or through a proxy. */
export function needsToken({
  host,
  token,
  newToken,
  publicUrl,
}: Pick<Settings, 'host' | 'token' | 'newToken' | 'publicUrl'>): boolean {
  return !isLoopback(host) || publicUrl !== undefined || token !== undefined || newToken;
}

/** The access token, and the sessions of those who have shown it. Neither is stored, only their hashes. */
export class Access {
  readonly generatedToken?: string;
  private readonly database: Database;
  private readonly tokenHash: string;
  private readonly failures = new LRUCache<string, number>({ max: 10_000, ttl: ATTEMPT_WINDOW_MS, noUpdateTTL: true });

  private constructor(database: Database, tokenHash: string, generatedToken?: string) {
    this.database = database;
    this.tokenHash = tokenHash;
    this.generatedToken = generatedToken;
  }

  /** Undefined if the server is open to whoever sits at this machine. */
  static async for(settings: Settings, database: Database): Promise<Access | undefined> {
    if (!needsToken(settings)) return undefined;
    if (settings.token && settings.newToken) {
      throw new InputError({
        message: 'A token is set, and --new-token asks for another.',
        fix: 'Leave one of them out.',
      });
    }
    const known = settings.token ? sha256(settings.token) : await readFact(database, 'token-hash');
    if (known && !settings.newToken) return new Access(database, known);
    const token = randomSecret();
    return new Access(database, sha256(token), token);
  }

  async keepGeneratedToken(): Promise<void> {
    if (this.generatedToken) await writeFact(this.database, 'token-hash', this.tokenHash);
  }

  /** Throws unless the token is right. An address that has guessed too often is not told even that. */
  requireToken(token: string, address: string): void {
    const failures = this.failures.get(address) ?? 0;
    if (failures >= MAX_ATTEMPTS) {
      const seconds = Math.max(1, Math.ceil(this.failures.getRemainingTTL(address) / 1000));
      throw new Refusal(
        429,
        { code: 'too-many-attempts', message: `Too many wrong tokens. Try again in ${seconds} s.` },
        seconds,
      );
    }
    if (timingSafeEqual(Buffer.from(sha256(token)), Buffer.from(this.tokenHash))) return;
    this.failures.set(address, failures + 1);
    throw new Refusal(401, { code: 'sign-in', message: 'That is not the access token.' });
  }

  /** Returns the cookie's value. */
  async startSession(): Promise<string> {
    const secret = randomSecret();
    await this.database.write(async ({ session }) => {
      await session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
      await session.create({ data: { id: this.sessionId(secret), expiresAt: new Date(Date.now() + SESSION_MS) } });
    });
    return secret;
  }

  async hasSession(secret: string): Promise<boolean> {
    const where = { id: this.sessionId(secret), expiresAt: { gt: new Date() } };
    return (await this.database.read(({ session }) => session.count({ where }))) > 0;
  }

  async endSession(secret: string): Promise<void> {
    await this.database.write(({ session }) => session.deleteMany({ where: { id: this.sessionId(secret) } }));
  }

  /** Depends on the token, so that a new token signs everyone out. */
  private sessionId(secret: string): string {
    return sha256(`${this.tokenHash} ${secret}`);
  }
}

import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { Mutex } from 'async-mutex';
import { type Prisma, PrismaClient } from '../../generated/client.ts';
import { Refusal } from '../failure.ts';
import { type Migration, migrate } from './migrations.ts';
import { type Client, connect, explaining, TROUBLE_TEXTS, troubleOf } from './sqlite.ts';

export type Tables = Prisma.TransactionClient;

/** `synchronous = FULL` puts a commit on the disk before it returns. No busy timeout: it would stall the event loop. */
const PRAGMAS = `PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
  PRAGMA busy_timeout = 0; PRAGMA journal_size_limit = 16777216`;
const LOCK_PATIENCE_MS = 2000;
const LOCK_RETRY_MS = 50;

/**
 * The driver gives its connection away to each transaction and opens another, which has no pragmas. This keeps one
 * connection for everything. That is safe because the adapter runs nothing else while a transaction is open.
 */
class OneConnection extends PrismaLibSql {
  private readonly client: Client;

  constructor(client: Client) {
    super({ url: '' });
    this.client = client;
  }

  override createClient(): Client {
    const { client } = this;
    const begin = async (): Promise<object> => {
      // A prepared statement that meets a lock stays active and blocks later commits. A script leaves nothing behind.
      await client.executeMultiple('BEGIN IMMEDIATE; ROLLBACK');
      await client.execute('BEGIN IMMEDIATE');
      return {
        execute: client.execute.bind(client),
        commit: () => client.executeMultiple('COMMIT'),
        rollback: () => client.executeMultiple('ROLLBACK'),
      };
    };
    return Object.assign(client, { transaction: begin });
  }
}

export class Database {
  /** The copy that was made before migrating, if one was needed. */
  readonly copy?: string;
  private readonly client: Client;
  private readonly prisma: PrismaClient;
  private readonly turns = new Mutex();

  private constructor(client: Client, copy?: string) {
    this.client = client;
    this.copy = copy;
    this.prisma = new PrismaClient({ adapter: new OneConnection(client), transactionOptions: { timeout: 120_000 } });
  }

  static open(file: string, migrations: Migration[]): Promise<Database> {
    return explaining(file, async () => {
      await mkdir(dirname(file), { recursive: true, mode: 0o700 });
      const client = connect(file, LOCK_PATIENCE_MS);
      try {
        const copy = await migrate(client, file, migrations);
        await client.executeMultiple(PRAGMAS);
        return new Database(client, copy);
      } catch (error) {
        client.close();
        throw error;
      }
    });
  }

  /** No write of this process comes between the queries of `work`. */
  async read<T>(work: (tables: Tables) => Promise<T>): Promise<T> {
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    for (;;) {
      try {
        return await this.turns.runExclusive(() => work(this.prisma));
      } catch (error) {
        const code = troubleOf(error);
        if (!code) throw error;
        if (code !== 'locked' || Date.now() > deadline) {
          const { message, fix } = TROUBLE_TEXTS[code];
          const text = `${message} Nothing was changed. ${fix}`;
          throw new Refusal(code === 'disk-full' ? 507 : 503, { code, message: text }, 5);
        }
        await sleep(LOCK_RETRY_MS);
      }
    }
  }

  /** All or nothing, and on the disk when it returns. */
  write<T>(work: (tables: Tables) => Promise<T>): Promise<T> {
    return this.read(() => this.prisma.$transaction(work));
  }

  /** Leaves everything in the one file, unless the disk is full or another program reads it: the log is then kept. */
  close(): Promise<void> {
    return this.turns.runExclusive(async () => {
      await this.client.executeMultiple('PRAGMA wal_checkpoint(TRUNCATE)').catch(() => {});
      await this.prisma.$disconnect();
    });
  }
}

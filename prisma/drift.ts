/** `npx tsx prisma/drift.ts` prints the SQL that the migrations lack to match the schema: the next migration. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaEngine } from '@prisma/schema-engine-wasm';
import { readMigrations } from '../apps/server/src/storage/migrations.ts';

/** Node 20 cannot import WebAssembly as a module, so the engine is wired to its bindings here. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const bindings = await import('@prisma/schema-engine-wasm/schema_engine_bg');
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'schema_engine_bg.wasm')), {
    './schema_engine_bg.js': bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return bindings.SchemaEngine;
}

/** The bindings hold on to one instance, so there can be no second. */
let loaded: Promise<typeof SchemaEngine> | undefined;

export async function driftSql(schema: string): Promise<string> {
  const factory = new PrismaLibSql({ url: ':memory:' });
  const migrated = await factory.connect();
  for (const { sql } of readMigrations(join(import.meta.dirname, 'migrations'))) await migrated.executeScript(sql);
  const adapter = bindMigrationAwareSqlAdapterFactory(Object.assign(factory, { connect: async () => migrated }));
  loaded ??= loadEngine();
  const engine = await (await loaded).new({ datamodels: [['schema.prisma', schema]] }, () => {}, adapter);
  const files = [{ path: 'schema.prisma', content: schema }];
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: import.meta.dirname },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? '' : (stdout ?? '');
}

if (process.argv[1] === import.meta.filename) {
  process.stdout.write(await driftSql(readFileSync(join(import.meta.dirname, 'schema.prisma'), 'utf8')));
}

import type { Database } from './database.ts';

type FactName = 'example-added' | 'token-hash';

export async function readFact(database: Database, name: FactName): Promise<string | undefined> {
  return (await database.read(({ fact }) => fact.findUnique({ where: { name } })))?.value;
}

export async function writeFact(database: Database, name: FactName, value: string): Promise<void> {
  await database.write(({ fact }) => fact.upsert({ where: { name }, create: { name, value }, update: { value } }));
}

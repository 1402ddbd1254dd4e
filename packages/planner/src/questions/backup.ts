import { BACKUP_PRICINGS, backupDocument, MAX_NETWORKS, planBackup } from '../uncertainty/backup.ts';
import { backupList, sharingTable } from '../uncertainty/tables.ts';
import { defineQuestion } from './question.ts';

export const backupQuestion = defineQuestion({
  summary: 'A main network and backups that share few links',
  request: ({ z, basis, count }) => ({
    basis,
    maxShared: count.optional().describe('Left out: as few as possible.'),
    networks: z.int().min(2).max(MAX_NETWORKS),
    pricing: z
      .enum(BACKUP_PRICINGS)
      .describe('With `whole-life`, each network pays now and later for each of its links.'),
    everyLimit: z.boolean().describe('False is faster, and lets `rows` start at `maxShared`.'),
  }),
  defaults: { basis: 'worst', networks: 2, pricing: 'by-stage', everyLimit: true },
  result: ({ z, count, ids, money }) => ({
    total: money,
    shared: count,
    pricing: z.enum(BACKUP_PRICINGS),
    networks: z.array(ids),
    unavoidable: ids,
    rows: z.array(z.object({ maxShared: count, total: money })),
  }),
  answer: ({ network, onProgress }, request) => planBackup(network, request, { onProgress }),
  document: (backup, { scenario, network }) => backupDocument(scenario, network, backup),
  tables: { links: (backup, { scenario, network }) => backupList(scenario, network, backup), limits: sharingTable },
});

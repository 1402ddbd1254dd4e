/** Entries of an export menu. */
import { exactJson, type Scenario } from '@regraft/domain';
import {
  type ExportFormat,
  LINK_LIST_FORMATS,
  PLAN_FORMATS,
  type PlanExport,
  safeFileName,
  type Table,
  toCsv,
} from '@regraft/formats/write';
import type { LinkList } from '@regraft/planner';
import { attempt } from '../ui/attempt.ts';
import { download } from '../ui/download.ts';
import type { MenuItem } from '../ui/Menu.tsx';

export class Exports {
  private readonly name: string;

  constructor(scenario: Scenario, subject: string) {
    this.name = `${scenario.name} ${subject}`;
  }

  table(label: string, suffix: string, table: () => Table): MenuItem {
    return this.item(label, suffix, PLAN_FORMATS.csv, () => toCsv(table()));
  }

  json(document: () => object): MenuItem {
    return this.item('Everything, for scripts', '', PLAN_FORMATS.json, () => `${exactJson(document())}\n`);
  }

  links(label: string, list: () => LinkList): MenuItem[] {
    return [LINK_LIST_FORMATS.csv, LINK_LIST_FORMATS.geojson].map((format) =>
      this.item(label, 'links', format, () => format.write(list())),
    );
  }

  /** In every format but JSON, which says more than a plan does. */
  plan(input: PlanExport): MenuItem[] {
    const formats = Object.values(PLAN_FORMATS).filter((format) => format !== PLAN_FORMATS.json);
    return formats.map((format) => this.item(format.label, '', format, () => format.write(input)));
  }

  private item(
    label: string,
    suffix: string,
    { extension, mediaType }: Pick<ExportFormat<never>, 'extension' | 'mediaType'>,
    content: () => string | Promise<Uint8Array>,
  ): MenuItem {
    const save = async (): Promise<void> =>
      download(safeFileName(`${this.name} ${suffix}`, extension), await content(), mediaType);
    return { label, hint: `.${extension}`, onSelect: () => attempt(save) };
  }
}

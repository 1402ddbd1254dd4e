/** Entries of an export menu. */

import { PLAN_FORMATS, type PlanFormat, safeFileName } from '@regraft/formats/write';
import type { QuestionName } from '@regraft/planner/questions';
import type { Answered } from '../state/answers.ts';
import { answerBytes } from '../state/downloads.ts';
import { attempt } from '../ui/attempt.ts';
import { download } from '../ui/download.ts';
import type { MenuItem } from '../ui/Menu.tsx';

export function fileItem(
  label: string,
  fileName: string,
  format: PlanFormat,
  content: () => string | Promise<Uint8Array>,
): MenuItem {
  const { extension, mediaType } = PLAN_FORMATS[format];
  const save = async (): Promise<void> => download(safeFileName(fileName, extension), await content(), mediaType);
  return { label, hint: `.${extension}`, onSelect: () => attempt(save) };
}

/** What the command writes for this answer: each format of a plan, or else the tables that `lists` gives labels to. */
export function answerExports<Name extends QuestionName>(
  answered: Answered<Name>,
  subject: string,
  lists?: Record<string, string>,
): MenuItem[] {
  const { scenario } = answered;
  const item = (label: string, format: PlanFormat, list?: string): MenuItem =>
    fileItem(label, `${scenario.name} ${subject} ${list ?? ''}`, format, () => answerBytes(answered, format, list));
  const planFormats = (Object.keys(PLAN_FORMATS) as PlanFormat[]).filter((format) => format !== 'json');
  const items = lists
    ? Object.entries(lists).flatMap(([list, label]) => [
        item(label, 'csv', list),
        ...(list === 'links' ? [item(label, 'geojson', list)] : []),
      ])
    : planFormats.map((format) => item(PLAN_FORMATS[format].label, format));
  return [...items, item('Everything, for scripts', 'json')];
}

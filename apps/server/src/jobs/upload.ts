import { APP_LIMITS, createScenario, InputError, type Warning } from '@regraft/domain';
import { parseWith } from '@regraft/domain/schemas';
import type { InputFile } from '@regraft/formats/read';
import { importOptions } from '../import-options.ts';
import { parseJson, parseMeasured } from '../json.ts';
import type { Outlined } from '../state.ts';
import { readParts } from './form.ts';
import { newState } from './loaded.ts';

interface Upload {
  body: Uint8Array;
  contentType: string;
}

const HOW_TO_SEND = 'Send multipart/form-data, as `curl -F file=@sites.csv -F file=@links.csv` does.';

async function readForm({ body, contentType }: Upload): Promise<{ files: InputFile[]; options: unknown }> {
  const parts = await readParts(body, contentType).catch(() => {
    throw new InputError({ message: 'The upload cannot be read.', fix: HOW_TO_SEND });
  });
  const files: InputFile[] = [];
  let options: unknown = {};
  for (const { field, filename, bytes } of parts) {
    if (field === 'options') options = parseJson(bytes);
    else if (filename !== undefined) files.push({ name: filename, bytes });
    else throw new InputError({ message: `The field "${field}" is neither a file nor "options".`, fix: HOW_TO_SEND });
  }
  if (files.length === 0) throw new InputError({ message: 'The upload holds no file.', fix: HOW_TO_SEND });
  return { files, options };
}

export async function importFiles(upload: Upload): Promise<Outlined & { warnings: Warning[] }> {
  const { mergeImport, readNetwork } = await import('@regraft/formats/read');
  const { files, options } = await readForm(upload);
  const { name, ...readOptions } = parseWith(importOptions, options, 'options');
  const read = await readNetwork(files, { ...readOptions, limits: APP_LIMITS, parseJson: parseMeasured });
  const merged = mergeImport(createScenario(), read, 'replace', readOptions);
  const scenario = { ...merged.scenario, name: name ?? read.scenario.name };
  return { ...newState(scenario, scenario), warnings: [...new Set([...read.warnings, ...merged.warnings])] };
}

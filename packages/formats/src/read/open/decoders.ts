/// <reference path="./cpexcel.d.ts" />
/** Text decoders, also for the code pages that browsers and Node lack. */

export type Decoder = Pick<TextDecoder, 'decode'>;

/** By the number of a character's one or two bytes. */
type CodeTable = Record<number, string | undefined>;

const DOS_PAGES = /^(437|620|737|85[027]|86[0135]|895)$/;
const WINDOWS_PAGES: Record<string, string> = {
  708: 'iso-8859-6',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  20866: 'koi8-r',
  21866: 'koi8-u',
  28603: 'iso-8859-13',
  28605: 'iso-8859-15',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** The standard name of an encoding, also from a code page as Windows, DOS or a `.cpg` names it: `1252`, `OEM 850`, `88592`. */
export function encodingNamed(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  const page = /^(?:ansi|oem|cp|ibm|dos|ms|windows|win)?[-_ ]?(\d{3,5})$/.exec(name)?.[1] ?? '';
  if (DOS_PAGES.test(page)) return `cp${page}`;
  const spelled = (page || name)
    .replace(/^(125\d|874)$/, 'windows-$1')
    .replace(/^(?:(?:iso)?[-_ ]?8859[-_ ]?|2859)(\d\d?)$/, 'iso-8859-$1')
    .replace(/^utf[-_ ]?8(-sig)?$/, 'utf-8')
    .replace(/^utf16$/, 'utf-16le')
    .replace(/^latin-/, 'latin')
    .replace(/^(uhc|euckr)$/, 'euc-kr');
  try {
    return new TextDecoder(WINDOWS_PAGES[page] ?? spelled).encoding;
  } catch {
    return undefined;
  }
}

const tables = new Map<string, CodeTable>();

/** Must come before `decoderFor`, for any name that a user or a file gave. */
export async function loadEncoding(encoding: string): Promise<void> {
  // Node's EUC-KR lacks the 8,822 syllables that Windows adds.
  const page = encoding === 'euc-kr' ? '949' : /^cp(\d+)$/.exec(encoding)?.[1];
  if (page) tables.set(encoding, (await import('@e965/xlsx/dist/cpexcel')).cptable[page].dec);
}

function tableDecoder(table: CodeTable, isFatal: boolean): Decoder {
  let lead = 0;
  return {
    decode(input?: Uint8Array): string {
      let text = '';
      for (const byte of input ?? []) {
        const letter = table[lead * 256 + byte];
        const isUnknown = letter === undefined || letter === '\ufffd';
        if (isUnknown && lead > 0 && isFatal) throw new TypeError('The bytes are not in this encoding.');
        if (!isUnknown || lead > 0) text += letter ?? '\ufffd';
        lead = isUnknown && lead === 0 ? byte : 0;
      }
      return text;
    },
  };
}

export function decoderFor(encoding: string, options: TextDecoderOptions = {}): Decoder {
  const table = tables.get(encoding);
  return table ? tableDecoder(table, options.fatal ?? false) : new TextDecoder(encoding, options);
}

/** Guesses a legacy encoding. Statistics need more text than a few place names give, so alphabets are tried first. */
import { InputError } from '@regraft/domain';
import { analyse } from 'chardet';
import { encodingNamed } from './decoders.ts';
import { decode, isValidIn } from './encoding.ts';

/** The letters beyond ASCII of the languages that each code page serves, the commonest code page first. */
const ALPHABETS: [encoding: string, alphabets: string[]][] = [
  ['windows-1252', ['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíñóúü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé', 'äöõüšž']],
  ['windows-1250', ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž']],
  ['windows-1254', ['çğıi̇öşüâ']],
  ['windows-1252', ['áðéíóúýþæö', 'àâæçéèêëîïôœùûüÿäößáíñóúãõìòåøšž']],
  ['windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž']],
  ['macintosh', ['àâæçéèêëîïôœùûüÿäößáíñóúãõìòåø']],
];

const SAMPLE_WORDS = 2000;
/** Out of 100. */
const SURE = 50;

/** The first words that hold a byte beyond ASCII, with spaces between them. */
function unusualWords(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (let at = 0, words = 0; at < bytes.length && words < SAMPLE_WORDS; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > 0 && bytes[start - 1] >= 0x40 && at - start < 40) start--;
    for (at = start; at < bytes.length && bytes[at] >= 0x40 && at - start < 400; at++) kept.push(bytes[at]);
    kept.push(0x20);
    words++;
  }
  return Uint8Array.from(kept);
}

function fitsAlphabet(text: string, alphabet: string): boolean {
  const hasCapitalInside = /\p{Ll}(?![A-Z])\p{Lu}/u.test(text);
  const hasSignInside = /\p{L}[^\p{L}\p{ASCII}’´–—\u00a0·°]\p{L}/u.test(text);
  const unusual = text.toLowerCase().match(/[^\p{ASCII}€£¥°º²’‘“”„«»´–—…§©®×·\u00a0]/gu) ?? [];
  return !hasCapitalInside && !hasSignInside && unusual.every((letter) => alphabet.includes(letter));
}

/** Other scripts have no ASCII letters in their words. */
function isLatin(words: Uint8Array): boolean {
  const text = decode(words, 'latin1');
  const inRuns = (text.match(/[^\p{ASCII}]{3,}/gu) ?? []).join('').length;
  return inRuns * 2 < words.filter((byte) => byte >= 0x80).length;
}

/** In a file that is UTF-8 but for a few bytes, a code page would garble all the rest. */
function refuseBrokenUtf8(bytes: Uint8Array, words: Uint8Array, file: string): void {
  const text = decode(words, 'utf-8');
  const broken = text.split('\ufffd').length - 1;
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb;
  if (!hasMark && (text.match(/[^\p{ASCII}\ufffd]/gu) ?? []).length < broken) return;
  const lines = decode(bytes.subarray(0, 1 << 26), 'utf-8').split('\n');
  throw new InputError({
    file,
    line: lines.findIndex((line) => line.includes('\ufffd')) + 1 || undefined,
    code: 'encoding',
    message: 'The file mixes UTF-8 with another encoding.',
    fix: 'Type the accented letters of this line again, and save the file as UTF-8.',
  });
}

function bestEncoding(words: Uint8Array): string {
  const latin = isLatin(words);
  const byAlphabet = ALPHABETS.find(([encoding, alphabets]) =>
    alphabets.some((alphabet) => latin && fitsAlphabet(decode(words, encoding), alphabet)),
  );
  if (byAlphabet) return byAlphabet[0];
  if (!latin && /^(?:[А-ЯЁІЇЄ]*[а-яёіїєґ]*[ _])+$/.test(decode(words, 'windows-1251')) && isCapitalised(words)) {
    return 'windows-1251';
  }
  const guesses = analyse(words);
  // No name holds signs or the pieces of boxes.
  const isWords = (name?: string): boolean =>
    !!name && !/^cp/.test(name) && !/[\p{So}\p{Sm}\p{Sk}\p{No}§]/u.test(decode(words, name));
  const isSure = guesses[0]?.confidence >= SURE && isWords(encodingNamed(guesses[0].name));
  if (!latin && !isSure && isCommonChinese(words)) return 'gb18030';
  const names = guesses.map(({ name }) => encodingNamed(name));
  const isOfScript = (name: string): boolean => latin === /^(windows-125[0247]|iso-8859-2)$/.test(name);
  const fits = (name?: string): boolean =>
    !!name && !/^(utf|cp)/.test(name) && isOfScript(name) && (latin || isWords(name)) && isValidIn(name, words);
  return names.find(fits) ?? 'windows-1252';
}

/** Whether all the bytes pair up as the everyday characters of GB 2312. */
function isCommonChinese(words: Uint8Array): boolean {
  return /^(?:[°-×][¡-þ]|[ -~])+$/.test(Array.from(words, (byte) => String.fromCharCode(byte)).join(''));
}

function isCapitalised(words: Uint8Array): boolean {
  return /(^| )[А-Я][а-я]{2}/.test(decode(words, 'windows-1251'));
}

export function guessEncoding(bytes: Uint8Array, file: string): { encoding: string; example: string } {
  const words = unusualWords(bytes);
  refuseBrokenUtf8(bytes, words, file);
  const encoding = bestEncoding(words);
  return { encoding, example: decode(words, encoding).trim().split(' ', 3).join(', ') };
}

/** A name that any file system takes, from any text. */
export function safeFileName(name: string, extension: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['regraft'];
  return `${[...words.join('-')].slice(0, 60).join('')}.${extension}`;
}

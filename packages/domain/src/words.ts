/** Thousands separators without `Intl`, whose first use costs the command tens of milliseconds. */
export function groupDigits(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatCount(count: number): string {
  return groupDigits(String(count));
}

/** "1 link", "1,200 links". */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b, c and 12 more". `total` is for callers that pass only the first few names. */
export function listSome(names: readonly string[], total: number = names.length, most = 5): string {
  const shown = names.slice(0, most);
  if (total > shown.length) return `${shown.join(', ')} and ${formatCount(total - shown.length)} more`;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

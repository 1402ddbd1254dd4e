/** The texts of 0 to 999: as they stand alone, after a thousands' place, and at the end of a fraction. */
const ALONE = Array.from({ length: 1000 }, (_, value) => String(value));
const PADDED = ALONE.map((text) => text.padStart(3, '0'));
const LAST = PADDED.map((text, value) => text.slice(0, value % 10 ? 3 : value % 100 ? 2 : 1));

function wholeText(value: number): string {
  const thousands = Math.floor(value / 1000);
  return thousands === 0 ? ALONE[value] : wholeText(thousands) + PADDED[value - 1000 * thousands];
}

/** What `String` gives, several times quicker for the costs and coordinates of which an export has millions. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  // `String` would put each text into a long-lived cache, which burdens the garbage collector.
  if (!(size < 1e9 && millionths / 1e6 === size)) return Number.isFinite(value) ? JSON.stringify(value) : String(value);
  const whole = Math.floor(size);
  const fraction = (millionths - whole * 1e6) | 0;
  const text = value < 0 ? `-${wholeText(whole | 0)}` : wholeText(whole | 0);
  if (fraction === 0) return text;
  const first = (fraction / 1000) | 0;
  const second = fraction - 1000 * first;
  return `${text}.${second === 0 ? LAST[first] : PADDED[first] + LAST[second]}`;
}

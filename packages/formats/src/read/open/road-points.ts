/** Quick counts of the points in a file of lines, so that too many are refused before they are parsed. */

const POLYLINES = [3, 13, 23];
const [BRACKET, MINUS, ZERO, NINE, SPACE] = [...'[-09 '].map((letter) => letter.charCodeAt(0));

export function pointsInShapefile(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let points = 0;
  for (let at = 100; at + 52 <= bytes.length; at += 8 + 2 * view.getUint32(at + 4)) {
    const fitting = (bytes.length - at) / 16;
    if (POLYLINES.includes(view.getUint32(at + 8, true))) points += Math.min(view.getUint32(at + 48, true), fitting);
  }
  return points;
}

/** Every list that starts with a number is taken for a position. */
export function pointsInJson(bytes: Uint8Array): number {
  let points = 0;
  for (let at = bytes.indexOf(BRACKET); at >= 0; at = bytes.indexOf(BRACKET, at)) {
    do at++;
    while (bytes[at] <= SPACE);
    if (bytes[at] === MINUS || (bytes[at] >= ZERO && bytes[at] <= NINE)) points++;
  }
  return points;
}

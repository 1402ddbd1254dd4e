/** A scenario as the main thread handles it: bytes that only workers open. */

/** Gzipped JSON, with the id of the state that it holds or leads to. An id always means the same content. */
export interface Packed {
  stateId: string;
  data: Uint8Array;
}

/** A snapshot, and the edits that followed it. */
export interface State {
  snapshot: Packed;
  edits: Packed[];
  /** Sites and links together. */
  size: number;
}

/** What lists show of a scenario. */
export interface Outline {
  name: string;
  description: string;
  siteCount: number;
  linkCount: number;
}

export interface Outlined extends Packed {
  outline: Outline;
}

export function idOf({ snapshot, edits }: State): string {
  return (edits.at(-1) ?? snapshot).stateId;
}

/** Text that a database column keeps as it is: no NUL, no half of a surrogate pair. */
export function columnText(text: string, length: number): string {
  return text.slice(0, length).replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
}

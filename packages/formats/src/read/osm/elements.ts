export interface Element {
  id: number;
  tag(key: string): string | undefined;
  /** The ids of a way's nodes, or of a relation's outer ways. */
  members(): number[];
}

/** What it has no method for is skipped. */
export interface Visitor {
  node?(id: number, lon: number, lat: number): void;
  way?(way: Element): void;
  relation?(relation: Element): void;
}

/** Goes through an extract once, a piece at a time, and throws where it is damaged. */
export type Scan = (bytes: Uint8Array, visitor: Visitor) => void;

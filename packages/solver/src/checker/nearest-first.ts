interface Entry {
  place: number;
  distance: number;
  left?: Entry;
  right?: Entry;
}

/** Top-down, and with the children exchanged on the way, which keeps the paths short. */
function meld(one: Entry | undefined, other: Entry | undefined): Entry | undefined {
  if (!one || !other) return one ?? other;
  const top = one.distance <= other.distance ? one : other;
  let rest: Entry | undefined = top === one ? other : one;
  for (let last = top; rest; ) {
    const right: Entry | undefined = last.right;
    const next: Entry = right && right.distance <= rest.distance ? right : rest;
    rest = next === right ? rest : right;
    last.right = last.left;
    last.left = next;
    last = next;
  }
  return top;
}

/** The checker's own queue for Dijkstra's method: a skew heap. */
export class NearestFirst {
  private top?: Entry;

  add(place: number, distance: number): void {
    this.top = meld(this.top, { place, distance, left: undefined, right: undefined });
  }

  take(): { place: number; distance: number } | undefined {
    const { top } = this;
    this.top = meld(top?.left, top?.right);
    return top;
  }
}

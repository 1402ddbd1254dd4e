/** Link i joins the vertices `from[i]` and `to[i]`. Loops, parallel links and several parts are all allowed. */
export interface Graph {
  vertexCount: number;
  from: Int32Array;
  to: Int32Array;
}

/** A matroid on the elements 0 to size − 1. It never changes; every basis that it makes is a separate object. */
export interface Matroid {
  readonly size: number;
  /** Only on a graphic matroid. With it the certificate checker needs none of the matroid's own code. */
  readonly graph?: Graph;
  /** A basis of least weight, the same every time. The weights are integers of any sign, and are left as they are. */
  minimumBasis(weights: Float64Array): Basis;
  /** The basis with these members (1 per member, copied). Throws a `NotABasisError` if they are not a basis. */
  basisOf(members: Uint8Array): Basis;
}

/**
 * A basis that can be changed one exchange at a time. This is all that the engine knows of a matroid.
 * The two queries write element numbers, each once, to the start of `out`, and return how many they wrote.
 * `out` has room for every element of the matroid.
 */
export interface Basis {
  /** 1 for each element of the basis, else 0. `exchange` updates it in place. */
  readonly members: Uint8Array;
  /** The members that the non-member `element` could replace: its circuit, without itself. None for a loop. */
  circuit(element: number, out: Int32Array): number;
  /** The non-members that could replace `member`: its cocircuit, without itself. None for a coloop. */
  cocircuit(member: number, out: Int32Array): number;
  /** Replaces the member `leave` by `enter`. The caller makes sure that `leave` is on the circuit of `enter`. */
  exchange(enter: number, leave: number): void;
}

import type { Basis } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import { GreedyMatroid } from './greedy.ts';
import { inverse, multiplyAdd, residue } from './prime-field.ts';

/** Each element is a column of integers; independence is linear independence modulo `prime`. */
export class LinearMatroid extends GreedyMatroid {
  readonly size: number;
  private readonly prime: number;
  private readonly rows: Uint32Array[];

  constructor(prime: number, columns: readonly (readonly number[])[]) {
    super();
    this.size = columns.length;
    this.prime = prime;
    this.rows = (columns[0] ?? []).map((_, row) => Uint32Array.from(columns, (column) => residue(column[row], prime)));
  }

  minimumBasis(weights: Float64Array): Basis {
    const rows = this.rows.map((row) => row.slice());
    return new Tableau(this.prime, rows, ascendingOrder(weights));
  }
}

/** The matrix with a unit column for each member. A column's other entries are then its circuit, a row's its cocircuit. */
class Tableau implements Basis {
  readonly members: Uint8Array;
  private readonly prime: number;
  private readonly rows: Uint32Array[];
  /** The member of each of the first rows. The rows past them are zero. */
  private readonly memberOfRow: number[] = [];

  constructor(prime: number, rows: Uint32Array[], order: Int32Array) {
    this.prime = prime;
    this.rows = rows;
    this.members = new Uint8Array(order.length);
    for (const element of order) {
      const next = this.memberOfRow.length;
      let row = next;
      while (row < rows.length && rows[row][element] === 0) row++;
      if (row === rows.length) continue;
      [rows[next], rows[row]] = [rows[row], rows[next]];
      this.pivot(next, element);
    }
  }

  circuit(element: number, out: Int32Array): number {
    let count = 0;
    for (let row = 0; row < this.memberOfRow.length; row++) {
      if (this.rows[row][element] !== 0) out[count++] = this.memberOfRow[row];
    }
    return count;
  }

  cocircuit(member: number, out: Int32Array): number {
    const row = this.rows[this.memberOfRow.indexOf(member)];
    let count = 0;
    for (let element = 0; element < row.length; element++) {
      if (row[element] !== 0 && element !== member) out[count++] = element;
    }
    return count;
  }

  exchange(enter: number, leave: number): void {
    this.members[leave] = 0;
    this.pivot(this.memberOfRow.indexOf(leave), enter);
  }

  private pivot(row: number, element: number): void {
    const { prime } = this;
    const lead = this.rows[row];
    const scale = inverse(lead[element], prime);
    const filled: number[] = [];
    for (let column = 0; column < lead.length; column++) {
      if (lead[column] === 0) continue;
      lead[column] = multiplyAdd(lead[column], scale, 0, prime);
      filled.push(column);
    }
    for (const other of this.rows) {
      if (other === lead || other[element] === 0) continue;
      const factor = prime - other[element];
      for (const column of filled) other[column] = multiplyAdd(lead[column], factor, other[column], prime);
    }
    this.memberOfRow[row] = element;
    this.members[element] = 1;
  }
}

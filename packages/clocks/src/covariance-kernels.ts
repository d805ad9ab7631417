// The clock filter's hot loops, on a symmetric covariance P of `size` rows.

/** One row of the measurement matrix H: the states that it depends on, and how. */
export interface Terms {
  readonly states: number[];
  readonly factors: number[];
}

/** Gives H P Hᵀ by rows, and leaves H P in `cross`. */
export function project(P: Float64Array, size: number, rows: readonly Terms[], cross: Float64Array): Float64Array {
  const projected = new Float64Array(rows.length ** 2);
  cross.fill(0, 0, rows.length * size);
  for (let i = 0; i < rows.length; i++) {
    const { states, factors } = rows[i];
    const to = i * size;
    addRows(cross, to, size, P, size, states, factors, 0);
    for (let j = 0; j <= i; j++) {
      const other = rows[j];
      let sum = 0;
      for (let term = 0; term < other.states.length; term++)
        sum += other.factors[term] * cross[to + other.states[term]];
      projected[i * rows.length + j] = projected[j * rows.length + i] = sum;
    }
  }
  return projected;
}

/** What `cross` and `gains` must have beyond their last row. */
export const SPARE_COLUMNS = 3;

/** P ← P − Cᵀ W C in the first `updated` rows and columns, where C is the members' rows of `cross`. */
export function downdate(
  P: Float64Array,
  size: number,
  updated: number,
  cross: Float64Array,
  members: readonly number[],
  weights: Float64Array,
  gains: Float64Array,
): void {
  const count = members.length;
  gains.fill(0, 0, count * size);
  for (let k = 0; k < count; k++) addRows(gains, k * size, updated, cross, size, members, weights, k * count);
  // Two rows by four columns at a time, as that reads least. Those beyond an edge are worked out and not used.
  for (let row = 0; row < updated; row += 2) {
    for (let column = row; column < size; column += 4) {
      // prettier-ignore
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
      for (let k = 0; k < count; k++) {
        const a = gains[k * size + row];
        const b = gains[k * size + row + 1];
        const at = members[k] * size + column;
        a0 += a * cross[at];
        b0 += b * cross[at];
        a1 += a * cross[at + 1];
        b1 += b * cross[at + 1];
        a2 += a * cross[at + 2];
        b2 += b * cross[at + 2];
        a3 += a * cross[at + 3];
        b3 += b * cross[at + 3];
      }
      subtractFour(P, size, row, column, a0, a1, a2, a3);
      if (row + 1 < updated) subtractFour(P, size, row + 1, column, b0, b1, b2, b3);
    }
  }
  for (let row = 0; row < updated; row++)
    for (let column = row + 1; column < size; column++) P[column * size + row] = P[row * size + column];
}

function subtractFour(
  P: Float64Array,
  size: number,
  row: number,
  column: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  const at = row * size + column;
  P[at] -= a;
  if (column + 1 < size) P[at + 1] -= b;
  if (column + 2 < size) P[at + 2] -= c;
  if (column + 3 < size) P[at + 3] -= d;
}

/** Adds these rows of `source`, each times its factor, to so many columns at `to`. Four at a time is twice as fast. */
function addRows(
  target: Float64Array,
  to: number,
  columns: number,
  source: Float64Array,
  size: number,
  rows: readonly number[],
  factors: ArrayLike<number>,
  firstFactor: number,
): void {
  let k = 0;
  for (; k + 3 < rows.length; k += 4) {
    const a = rows[k] * size;
    const b = rows[k + 1] * size;
    const c = rows[k + 2] * size;
    const d = rows[k + 3] * size;
    const byA = factors[firstFactor + k];
    const byB = factors[firstFactor + k + 1];
    const byC = factors[firstFactor + k + 2];
    const byD = factors[firstFactor + k + 3];
    for (let i = 0; i < columns; i++)
      target[to + i] += byA * source[a + i] + byB * source[b + i] + byC * source[c + i] + byD * source[d + i];
  }
  for (; k < rows.length; k++) {
    const a = rows[k] * size;
    const byA = factors[firstFactor + k];
    for (let i = 0; i < columns; i++) target[to + i] += byA * source[a + i];
  }
}

/** A matrix G of two rows that is zero but in the first `count` of these states. */
export interface SparseRows {
  readonly count: number;
  readonly states: Int32Array;
  readonly byX: Float64Array;
  readonly byY: Float64Array;
}

/** G P Gᵀ as xx, xy and yy. */
export function spread(
  P: Float64Array,
  size: number,
  { count, states, byX, byY }: SparseRows,
): [number, number, number] {
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 0; i < count; i++) {
    const from = states[i] * size;
    let x = (P[from + states[i]] * byX[i]) / 2;
    let y = (P[from + states[i]] * byY[i]) / 2;
    for (let j = 0; j < i; j++) {
      const covariance = P[from + states[j]];
      x += covariance * byX[j];
      y += covariance * byY[j];
    }
    xx += 2 * byX[i] * x;
    xy += byX[i] * y + byY[i] * x;
    yy += 2 * byY[i] * y;
  }
  return [xx, xy, yy];
}

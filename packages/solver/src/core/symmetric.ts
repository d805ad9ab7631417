/** A symmetric 3 × 3 matrix, as xx, xy, xz, yy, yz, zz. */
export type Symmetric = number[];

/** Filled with a fraction, so that the engine stores it as doubles from the start. */
export function newSymmetric(): Symmetric {
  return [0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
}

/**
 * Writes (A + ridge·I)⁻¹, by A = L·D·Lᵀ. A is positive semi-definite, so no true pivot is less than the ridge.
 */
export function invert(a: Symmetric, ridge: number, inverse: Symmetric): void {
  const ix = 1 / Math.max(a[0] + ridge, ridge);
  const yx = a[1] * ix;
  const zx = a[2] * ix;
  const iy = 1 / Math.max(a[3] + ridge - yx * a[1], ridge);
  const shared = a[4] - zx * a[1];
  const zy = shared * iy;
  const iz = 1 / Math.max(a[5] + ridge - zx * a[2] - zy * shared, ridge);
  const corner = yx * zy - zx;
  inverse[0] = ix + yx * yx * iy + corner * corner * iz;
  inverse[1] = -yx * iy - corner * zy * iz;
  inverse[2] = corner * iz;
  inverse[3] = iy + zy * zy * iz;
  inverse[4] = -zy * iz;
  inverse[5] = iz;
}

/** vᵀ·A·v */
export function quadraticForm(a: Symmetric, x: number, y: number, z: number): number {
  return a[0] * x * x + a[3] * y * y + a[5] * z * z + 2 * (a[1] * x * y + a[2] * x * z + a[4] * y * z);
}

/** A += weight·v·vᵀ */
export function addOuter(a: Symmetric, weight: number, x: number, y: number, z: number): void {
  a[0] += weight * x * x;
  a[1] += weight * x * y;
  a[2] += weight * x * z;
  a[3] += weight * y * y;
  a[4] += weight * y * z;
  a[5] += weight * z * z;
}

const ROWS_BYTES = 9 * Float64Array.BYTES_PER_ELEMENT;
/** Limit: a buffer for each matrix would cost a third of a fix's time, so matrices are cut from a shared slab. */
const SLAB_BYTES = 64 * ROWS_BYTES;
let slab = new ArrayBuffer(SLAB_BYTES);
let slabUsedBytes = 0;

export function toRows(a: Symmetric): Float64Array {
  if (slabUsedBytes === SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsedBytes = 0;
  }
  const rows = new Float64Array(slab, slabUsedBytes, 9);
  slabUsedBytes += ROWS_BYTES;
  rows[0] = a[0];
  rows[1] = rows[3] = a[1];
  rows[2] = rows[6] = a[2];
  rows[4] = a[3];
  rows[5] = rows[7] = a[4];
  rows[8] = a[5];
  return rows;
}

/** The same as addOuter, for a matrix by rows. */
export function widen(rows: Float64Array, by: readonly number[], weight: number): Float64Array {
  for (let i = 0; i < 9; i++) rows[i] += weight * by[i % 3] * by[Math.floor(i / 3)];
  return rows;
}

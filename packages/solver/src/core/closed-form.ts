// Closed-form TDOA starting points, after Chan and Ho (1994). With q the position and r the range, both from the first
// station, Tᵢ the baseline and dᵢ the range difference, squaring makes each station a linear equation in θ = (q, r):
//
//   Tᵢ·q + dᵢ·r = (|Tᵢ|² − dᵢ²) / 2      and θ must lie on the cone |q|² = r², r ≥ 0
//
// Height is one more equation, on the datum's tangent plane. The first stage solves the equations and the second
// moves θ onto the cone. Every awkward case (the fewest stations, stations in a plane or on a line, the centre of a
// ring) leaves θ free along one line, which cuts the cone twice: those two roots are the exact solutions of Fang and
// of Bucher and Misra, and the mirror pair. Any alternative solution also lies near that line.
import type { Measurements } from './measurements.ts';
import { addOuter, invert, newSymmetric } from './symmetric.ts';
import { Fit, fitAt, step } from './taylor.ts';

/** Tuning: regularisation. Far above rounding error, and far below what any usable geometry contributes. */
const RIDGE_SHARE = 1e-13;
/** Tuning: the first stage is well conditioned while its largest sigma is under this share of the range. */
const FIRM_SHARE = 0.1;
/**
 * Tuning: a root with r < 0 is spurious. Near a station, noise can make a true r negative by this share of the
 * aperture.
 */
const NEGATIVE_RANGE_SHARE = 0.02;

export class ClosedForm {
  readonly #measured: Measurements;
  readonly #normal = newSymmetric();
  readonly #inverse = newSymmetric();
  /** The first stage's θ, and its covariance by rows. */
  readonly #theta = new Float64Array(4);
  readonly #covariance = new Float64Array(16);
  readonly #vertical = new Float64Array(3);
  /** Where the tangent plane touches the datum. */
  readonly #anchor = new Fit();
  /** The least certain element of θ. Its row of the covariance is the line along which θ is free. */
  #weakest = 0;

  constructor(measured: Measurements) {
    this.#measured = measured;
  }

  /** Runs the first stage, and returns whether θ is well conditioned. */
  solve(): boolean {
    const { stationsM, first, apertureM, degreesOfFreedom } = this.#measured;
    const anchor = this.#anchor;
    anchor.x = stationsM[3 * first];
    anchor.y = stationsM[3 * first + 1];
    anchor.z = stationsM[3 * first + 2];
    this.#firstStage(apertureM / 2);
    if (degreesOfFreedom === 0 || !this.#isFirm()) return false;
    const theta = this.#theta;
    const rangeM = Math.sqrt(theta[0] * theta[0] + theta[1] * theta[1] + theta[2] * theta[2]);
    step(this.#measured, anchor, theta[0], theta[1], theta[2], anchor);
    this.#firstStage(rangeM + apertureM / 100);
    return this.#isFirm();
  }

  /** The second stage, in a form that no choice of axes makes singular: θ −= C·n (θ·n) / (2 nᵀC·n), n = (q, −r). */
  secondStage(): Fit {
    const theta = this.#theta;
    const x = this.#coneProduct(this.#covariance, 0, theta, 0);
    const y = this.#coneProduct(this.#covariance, 4, theta, 0);
    const z = this.#coneProduct(this.#covariance, 8, theta, 0);
    const r = this.#coneProduct(this.#covariance, 12, theta, 0);
    const spread = x * theta[0] + y * theta[1] + z * theta[2] - r * theta[3];
    const share = spread > 0 ? this.#coneProduct(theta, 0, theta, 0) / (2 * spread) : 0;
    return this.#place(theta[0] - share * x, theta[1] - share * y, theta[2] - share * z);
  }

  /** Where the free line cuts the cone at r ≥ 0, or comes closest to it. */
  roots(): Fit[] {
    const row = 4 * this.#weakest;
    const a = this.#coneProduct(this.#covariance, row, this.#covariance, row);
    const b = this.#coneProduct(this.#covariance, row, this.#theta, 0);
    const c = this.#coneProduct(this.#theta, 0, this.#theta, 0);
    const discriminant = b * b - a * c;
    const larger = -b - (b < 0 ? -1 : 1) * Math.sqrt(Math.max(0, discriminant));
    const along = discriminant > 0 ? [larger / a, c / larger] : [larger / a];
    return along.flatMap((t) => this.#along(this.#theta[0], this.#theta[1], this.#theta[2], this.#theta[3], t) ?? []);
  }

  /** Where the free line through a solution cuts the cone again. */
  mirrorOf({ x, y, z }: Fit): Fit | undefined {
    const { stationsM, first } = this.#measured;
    const c = this.#covariance;
    const row = 4 * this.#weakest;
    const qx = x - stationsM[3 * first];
    const qy = y - stationsM[3 * first + 1];
    const qz = z - stationsM[3 * first + 2];
    const r = Math.sqrt(qx * qx + qy * qy + qz * qz);
    const b = c[row] * qx + c[row + 1] * qy + c[row + 2] * qz - c[row + 3] * r;
    return this.#along(qx, qy, qz, r, (-2 * b) / this.#coneProduct(c, row, c, row));
  }

  #along(qx: number, qy: number, qz: number, r: number, t: number): Fit | undefined {
    const c = this.#covariance;
    const row = 4 * this.#weakest;
    if (!Number.isFinite(t) || r + t * c[row + 3] < -NEGATIVE_RANGE_SHARE * this.#measured.apertureM) return undefined;
    return this.#place(qx + t * c[row], qy + t * c[row + 1], qz + t * c[row + 2]);
  }

  #place(qx: number, qy: number, qz: number): Fit {
    const { stationsM, first } = this.#measured;
    const { x, y, z } = this.#anchor;
    const fit = fitAt(x, y, z);
    const at = 3 * first;
    step(this.#measured, fit, stationsM[at] + qx - x, stationsM[at + 1] + qy - y, stationsM[at + 2] + qz - z, fit);
    return fit;
  }

  #coneProduct(a: Float64Array, i: number, b: Float64Array, j: number): number {
    return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] - a[i + 3] * b[j + 3];
  }

  #isFirm(): boolean {
    const limitM = FIRM_SHARE * (Math.abs(this.#theta[3]) + this.#measured.apertureM);
    return this.#covariance[5 * this.#weakest] < limitM * limitM;
  }

  /** Least squares with covariance B·Q·B, B = diag(dᵢ + r): rows are divided by B, and their mean taken off for Q. */
  #firstStage(firstRangeM: number): void {
    const { count, stationsM, pseudorangesM, weights, first, totalWeight, heightWeight } = this.#measured;
    // prettier-ignore
    let sx = 0, sy = 0, sz = 0, sd = 0, su = 0, xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0,
      xd = 0, yd = 0, zd = 0, dd = 0, xu = 0, yu = 0, zu = 0, du = 0;
    for (let i = 0; i < count; i++) {
      const w = weights[i];
      if (w === 0 || i === first) continue;
      const differenceM = pseudorangesM[i] - pseudorangesM[first];
      const rangeM = differenceM + firstRangeM;
      const scale = 1 / rangeM;
      const x = (stationsM[3 * i] - stationsM[3 * first]) * scale;
      const y = (stationsM[3 * i + 1] - stationsM[3 * first + 1]) * scale;
      const z = (stationsM[3 * i + 2] - stationsM[3 * first + 2]) * scale;
      const d = differenceM * scale;
      const u = (x * x + y * y + z * z - d * d) * rangeM * 0.5;
      sx += w * x;
      sy += w * y;
      sz += w * z;
      sd += w * d;
      su += w * u;
      xx += w * x * x;
      xy += w * x * y;
      xz += w * x * z;
      yy += w * y * y;
      yz += w * y * z;
      zz += w * z * z;
      xd += w * x * d;
      yd += w * y * d;
      zd += w * z * d;
      dd += w * d * d;
      xu += w * x * u;
      yu += w * y * u;
      zu += w * z * u;
      du += w * d * u;
    }
    const ridge = RIDGE_SHARE * (xx + yy + zz + heightWeight / 100);
    const share = 1 / totalWeight;
    const normal = this.#normal;
    normal[0] = xx;
    normal[1] = xy;
    normal[2] = xz;
    normal[3] = yy;
    normal[4] = yz;
    normal[5] = zz;
    addOuter(normal, -share, sx, sy, sz);

    // r is eliminated first, which leaves three unknowns: r = r₀ − k·q.
    const rangeVariance = 1 / (dd - sd * sd * share + ridge);
    xd -= sx * sd * share;
    yd -= sy * sd * share;
    zd -= sz * sd * share;
    const r0 = (du - sd * su * share) * rangeVariance;
    addOuter(normal, -rangeVariance, xd, yd, zd);
    const theta = this.#theta;
    theta[0] = xu - sx * su * share - xd * r0;
    theta[1] = yu - sy * su * share - yd * r0;
    theta[2] = zu - sz * su * share - zd * r0;
    theta[3] = r0;
    if (heightWeight > 0) this.#addHeight();
    invert(normal, ridge, this.#inverse);
    this.#backSubstitute(xd * rangeVariance, yd * rangeVariance, zd * rangeVariance, rangeVariance);
  }

  #addHeight(): void {
    const { stationsM, first, datum, heightM, heightWeight } = this.#measured;
    const { x, y, z } = this.#anchor;
    const up = this.#vertical;
    const aboveFirstM =
      heightM -
      datum.heightAt(x, y, z, up) +
      up[0] * (x - stationsM[3 * first]) +
      up[1] * (y - stationsM[3 * first + 1]) +
      up[2] * (z - stationsM[3 * first + 2]);
    addOuter(this.#normal, heightWeight, up[0], up[1], up[2]);
    for (let axis = 0; axis < 3; axis++) this.#theta[axis] += heightWeight * aboveFirstM * up[axis];
  }

  /** Turns the right-hand side held in θ into the solution, and fills in its covariance. */
  #backSubstitute(kx: number, ky: number, kz: number, rangeVariance: number): void {
    const theta = this.#theta;
    const c = this.#covariance;
    c[0] = this.#inverse[0];
    c[1] = c[4] = this.#inverse[1];
    c[2] = c[8] = this.#inverse[2];
    c[5] = this.#inverse[3];
    c[6] = c[9] = this.#inverse[4];
    c[10] = this.#inverse[5];
    const bx = theta[0];
    const by = theta[1];
    const bz = theta[2];
    for (let axis = 0; axis < 3; axis++) {
      const row = 4 * axis;
      theta[axis] = c[row] * bx + c[row + 1] * by + c[row + 2] * bz;
      c[row + 3] = c[12 + axis] = -(c[row] * kx + c[row + 1] * ky + c[row + 2] * kz);
    }
    theta[3] -= kx * theta[0] + ky * theta[1] + kz * theta[2];
    c[15] = rangeVariance - (kx * c[3] + ky * c[7] + kz * c[11]);
    this.#weakest = 0;
    for (let i = 1; i < 4; i++) if (c[5 * i] > c[5 * this.#weakest]) this.#weakest = i;
  }
}

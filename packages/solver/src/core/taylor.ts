// The Taylor refinement (Foy 1976), damped. With ρᵢ the pseudorange, uᵢ the unit vector from station i and wᵢ = 1/σᵢ²:
//
//   eᵢ = ρᵢ − |p − sᵢ|      A = Σ wᵢ(uᵢ − ū)(uᵢ − ū)ᵀ      g = Σ wᵢ(uᵢ − ū)(eᵢ − ē)      p += (A + λI)⁻¹g
//
// Taking off the weighted means ū and ē removes the time of emission, and equals weighting the range differences by
// their full, correlated covariance. Height is one more row, along the vertical.
import type { Measurements } from './measurements.ts';
import { addOuter, invert, newSymmetric, quadraticForm, type Symmetric } from './symmetric.ts';

/** Tuning: a step that would lower chi-square by less than this is under a hundredth of a sigma, and is the last. */
const SETTLED_GAIN = 1e-4;
/** Limit: a good start needs two or three steps. Only a strongly curved cost or a divergence needs this many. */
const MOST_STEPS = 60;
/** Tuning: a hundred times the rounding error in A, so that a singular A still inverts. */
const RIDGE_SHARE = 1e-14;
/** Tuning: beyond this many apertures the wavefront is flat to within rounding error, so the iteration stops. */
const FARTHEST_APERTURES = 1e5;
/** Physics: over a step of 100 m the Earth's curvature is under a millimetre. */
const STRAIGHT_STEP_M2 = 100 * 100;
/** Tuning: a last step shorter than this share of the aperture is applied without linearising again. */
const LINEAR_SHARE = 1e-3;
/** Tuning: Marquardt's usual bounds on actual ÷ predicted gain. Damping rises below `poor` and falls above `good`. */
const GAIN_RATIO = { poor: 0.25, good: 0.75 };
/** Tuning: damping falls by this factor after a good step, and rises this much faster after a very bad one. */
const DAMPING_STEP = 8;

/** The fit at one position, and its gradient and curvature there. */
export class Fit {
  x = NaN;
  y = NaN;
  z = NaN;
  offsetM = NaN;
  chiSquare = NaN;
  /** A */
  readonly information: Symmetric = newSymmetric();
  /** (A + λI)⁻¹, which is the covariance once the fit is refined. */
  readonly covariance: Symmetric = newSymmetric();
  /** g */
  readonly gradient = [0.5, 0.5, 0.5];
  /** ū */
  readonly meanDirection = [0.5, 0.5, 0.5];
}

const vertical = new Float64Array(3);
const trial = new Fit();

export function ridgeOf({ totalWeight, heightWeight }: Measurements): number {
  return RIDGE_SHARE * (totalWeight + heightWeight / 10);
}

/** Fills in the fit at its x, y and z. Sums are taken relative to the first station, which keeps their precision. */
export function linearise(measured: Measurements, fit: Fit): void {
  const { count, stationsM, pseudorangesM, weights, first, totalWeight } = measured;
  const { x, y, z, information, gradient, meanDirection } = fit;
  const firstRangeM = measured.rangeM(first, x, y, z);
  const firstScale = firstRangeM > 0 ? 1 / firstRangeM : 0;
  const fx = (x - stationsM[3 * first]) * firstScale;
  const fy = (y - stationsM[3 * first + 1]) * firstScale;
  const fz = (z - stationsM[3 * first + 2]) * firstScale;
  // prettier-ignore
  let sx = 0, sy = 0, sz = 0, se = 0, xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0, xe = 0, ye = 0, ze = 0, ee = 0;
  for (let i = 0; i < count; i++) {
    const w = weights[i];
    if (w === 0 || i === first) continue;
    const dx = x - stationsM[3 * i];
    const dy = y - stationsM[3 * i + 1];
    const dz = z - stationsM[3 * i + 2];
    const rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const scale = rangeM > 0 ? 1 / rangeM : 0;
    const ux = dx * scale - fx;
    const uy = dy * scale - fy;
    const uz = dz * scale - fz;
    const e = pseudorangesM[i] - pseudorangesM[first] - (rangeM - firstRangeM);
    sx += w * ux;
    sy += w * uy;
    sz += w * uz;
    se += w * e;
    xx += w * ux * ux;
    xy += w * ux * uy;
    xz += w * ux * uz;
    yy += w * uy * uy;
    yz += w * uy * uz;
    zz += w * uz * uz;
    xe += w * ux * e;
    ye += w * uy * e;
    ze += w * uz * e;
    ee += w * e * e;
  }
  const share = 1 / totalWeight;
  information[0] = xx - sx * sx * share;
  information[1] = xy - sx * sy * share;
  information[2] = xz - sx * sz * share;
  information[3] = yy - sy * sy * share;
  information[4] = yz - sy * sz * share;
  information[5] = zz - sz * sz * share;
  gradient[0] = xe - sx * se * share;
  gradient[1] = ye - sy * se * share;
  gradient[2] = ze - sz * se * share;
  meanDirection[0] = fx + sx * share;
  meanDirection[1] = fy + sy * share;
  meanDirection[2] = fz + sz * share;
  fit.offsetM = pseudorangesM[first] - firstRangeM + se * share;
  fit.chiSquare = Math.max(0, ee - se * se * share);
  if (measured.heightWeight > 0) addHeight(measured, fit);
}

function addHeight({ datum, heightM, heightWeight }: Measurements, fit: Fit): void {
  const errorM = heightM - datum.heightAt(fit.x, fit.y, fit.z, vertical);
  addOuter(fit.information, heightWeight, vertical[0], vertical[1], vertical[2]);
  for (let axis = 0; axis < 3; axis++) fit.gradient[axis] += heightWeight * errorM * vertical[axis];
  fit.chiSquare += heightWeight * errorM * errorM;
}

/**
 * Sets `to` to `from` plus a step. A long step is corrected for the datum's curvature, which would change its height.
 */
export function step(measured: Measurements, from: Fit, dx: number, dy: number, dz: number, to: Fit): void {
  const { x, y, z } = from;
  to.x = x + dx;
  to.y = y + dy;
  to.z = z + dz;
  if (measured.heightWeight === 0 || dx * dx + dy * dy < STRAIGHT_STEP_M2) return;
  const wantedM = measured.datum.heightAt(x, y, z, vertical) + vertical[0] * dx + vertical[1] * dy + vertical[2] * dz;
  const shortM = wantedM - measured.datum.heightAt(to.x, to.y, to.z, vertical);
  to.x += shortM * vertical[0];
  to.y += shortM * vertical[1];
  to.z += shortM * vertical[2];
}

function copy(from: Fit, to: Fit): void {
  to.x = from.x;
  to.y = from.y;
  to.z = from.z;
  to.offsetM = from.offsetM;
  to.chiSquare = from.chiSquare;
  for (let i = 0; i < 6; i++) to.information[i] = from.information[i];
  for (let i = 0; i < 3; i++) {
    to.gradient[i] = from.gradient[i];
    to.meanDirection[i] = from.meanDirection[i];
  }
}

/** Moves the fit from its x, y and z down to the nearest minimum. `settledGain` trades precision for speed. */
export function refine(measured: Measurements, fit: Fit, settledGain = SETTLED_GAIN): Fit {
  const { information, covariance: c, gradient: g, meanDirection } = fit;
  const ridge = ridgeOf(measured);
  let damping = 0;
  linearise(measured, fit);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    invert(information, ridge + damping, c);
    const dx = c[0] * g[0] + c[1] * g[1] + c[2] * g[2];
    const dy = c[1] * g[0] + c[3] * g[1] + c[4] * g[2];
    const dz = c[2] * g[0] + c[4] * g[1] + c[5] * g[2];
    const descent = dx * g[0] + dy * g[1] + dz * g[2];
    const length2 = dx * dx + dy * dy + dz * dz;
    if (!(descent > settledGain)) {
      if (length2 > (LINEAR_SHARE * measured.apertureM) ** 2) break;
      step(measured, fit, dx, dy, dz, fit);
      fit.offsetM -= meanDirection[0] * dx + meanDirection[1] * dy + meanDirection[2] * dz;
      fit.chiSquare = Math.max(0, fit.chiSquare - descent);
      break;
    }
    step(measured, fit, dx, dy, dz, trial);
    linearise(measured, trial);
    const gainRatio = (fit.chiSquare - trial.chiSquare) / (descent + damping * length2);
    // Damping starts from the curvature along the failed step, which halves that step whatever its scale.
    if (!(gainRatio > GAIN_RATIO.poor))
      damping = 2 * damping + (gainRatio > -1 ? 1 : DAMPING_STEP) * (descent / length2);
    else if (gainRatio > GAIN_RATIO.good) damping /= DAMPING_STEP;
    if (!(gainRatio > 0)) continue;
    copy(trial, fit);
    if (measured.rangeM(measured.first, fit.x, fit.y, fit.z) > FARTHEST_APERTURES * measured.apertureM) break;
  }
  invert(information, ridge, c);
  return fit;
}

/** The squared Mahalanobis distance from `fit` to `other`, by the information matrix of `fit`. */
export function squaredMahalanobis(fit: Fit, other: Fit): number {
  return quadraticForm(fit.information, other.x - fit.x, other.y - fit.y, other.z - fit.z);
}

export function fitAt(x: number, y: number, z: number): Fit {
  const fit = new Fit();
  fit.x = x;
  fit.y = y;
  fit.z = z;
  return fit;
}

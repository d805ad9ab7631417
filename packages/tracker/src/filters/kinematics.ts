// The Kalman filter's steps, for all of a track's modes at once. Their estimates lie one after another in one array.
import type { MotionModel } from './motion-models.ts';

/**
 * An estimate is x, y, vx, vy, ax, ay, and then three blocks of their covariance: east with east, east with north and
 * north with north. A block is 3 × 3 by rows, over position, velocity and acceleration.
 */
const XX = 6;
const XY = 15;
const YY = 24;
export const ESTIMATE_LENGTH = 33;
export const VAR_X = XX;
export const COV_XY = XY;
export const VAR_Y = YY;
export const VAR_VX = XX + 4;
export const VAR_VY = YY + 4;
export const VAR_AX = XX + 8;
export const VAR_AY = YY + 8;
/** `mix` is unrolled for this many. */
export const MODES = 4;

/** Tuning: below about this speed the rate of turn is mostly noise, so the acceleration is turned less. */
const LEAST_TURNING_SPEED_MPS = 2;

/** What one transmission says of a position p, as the log-likelihood ηᵀd − ½ dᵀΛd, where d = p − (x, y). */
export interface PositionInformation {
  x: number;
  y: number;
  lambdaXx: number;
  lambdaXy: number;
  lambdaYy: number;
  etaX: number;
  etaY: number;
}

/**
 * Moves each estimate on in time by its own model, or a little back. On each axis  x ← F x,  and for each block
 * P ← F P Fᵀ + Q, with
 *   Q = J | t⁵/20 t⁴/8 t³/6 |  +  speedNoise | t³/3 t²/2 |
 *         | t⁴/8  t³/3 t²/2 |                | t²/2  t   |
 *         | t³/6  t²/2  t   |
 * The jerk J has one density along the velocity and another across it, and is round where the direction is not known.
 */
export function predict(e: Float64Array, models: readonly MotionModel[], dtS: number): void {
  const t = Math.abs(dtS);
  const t2Over2 = (t * t) / 2;
  const t3Over6 = (t2Over2 * t) / 3;
  const t4Over8 = (t2Over2 * t2Over2) / 2;
  const t5Over20 = 0.4 * t4Over8 * t;
  for (let mode = 0; mode < models.length; mode++) {
    const at = mode * ESTIMATE_LENGTH;
    const model = models[mode];
    if (model.isStanding) {
      stand(e, at);
      e[at + VAR_X] += model.creepM2PerS * t;
      e[at + VAR_Y] += model.creepM2PerS * t;
      continue;
    }
    const perS = 1 / model.accelerationMemoryS;
    const ratio = dtS * perS;
    const decay = 1 - ratio * (1 - ratio / 2);
    const toSpeed = dtS * (1 - ratio / 2);
    const toPlace = t2Over2 * (1 - ratio / 3);

    e[at] += dtS * e[at + 2] + toPlace * e[at + 4];
    e[at + 1] += dtS * e[at + 3] + toPlace * e[at + 5];
    const newVx = e[at + 2] + toSpeed * e[at + 4];
    const newVy = e[at + 3] + toSpeed * e[at + 5];
    // Brakes bring a target to rest; they do not drive it backwards.
    const moves = dtS <= 0 || e[at + 2] * newVx + e[at + 3] * newVy >= 0;
    const vx = (e[at + 2] = moves ? newVx : 0);
    const vy = (e[at + 3] = moves ? newVy : 0);
    const ax = moves ? decay * e[at + 4] : 0;
    const ay = moves ? decay * e[at + 5] : 0;
    // Coordinated turn: the acceleration turns with the velocity, at ω = (v × a) / |v|².
    const speed2 = vx * vx + vy * vy;
    const angle = ((vx * ay - vy * ax) / (speed2 + LEAST_TURNING_SPEED_MPS ** 2)) * dtS;
    const scale = 1 / Math.sqrt(1 + angle * angle);
    e[at + 4] = (ax - angle * ay) * scale;
    e[at + 5] = (ay + angle * ax) * scale;

    const velocityVariance =
      e[at + XX + 4] +
      e[at + YY + 4] +
      toSpeed * (2 * (e[at + XX + 5] + e[at + YY + 5]) + toSpeed * (e[at + XX + 8] + e[at + YY + 8])) +
      1e-6;
    const across = 2 * model.acrossSigmaMps2 * model.acrossSigmaMps2 * perS;
    const extra = (2 * model.alongSigmaMps2 * model.alongSigmaMps2 * perS - across) / (speed2 + 2 * velocityVariance);
    const round = across + extra * velocityVariance;
    for (let block = XX; block <= YY; block += 9) {
      const b = at + block;
      const jerk = block === XY ? extra * vx * vy : round + extra * (block === XX ? vx * vx : vy * vy);
      const speed = block === XY ? 0 : model.speedNoiseM2PerS3;
      const placeSpeed = jerk * t4Over8 + speed * t2Over2;
      // F P, by rows, and then its columns.
      const pp = e[b] + dtS * e[b + 3] + toPlace * e[b + 6];
      const pv = e[b + 1] + dtS * e[b + 4] + toPlace * e[b + 7];
      const pa = e[b + 2] + dtS * e[b + 5] + toPlace * e[b + 8];
      const vp = e[b + 3] + toSpeed * e[b + 6];
      const vv = e[b + 4] + toSpeed * e[b + 7];
      const va = e[b + 5] + toSpeed * e[b + 8];
      const ap = decay * e[b + 6];
      const av = decay * e[b + 7];
      const aa = decay * e[b + 8];
      e[b] = pp + dtS * pv + toPlace * pa + jerk * t5Over20 + 2 * speed * t3Over6;
      e[b + 1] = pv + toSpeed * pa + placeSpeed;
      e[b + 2] = decay * pa + jerk * t3Over6;
      e[b + 3] = vp + dtS * vv + toPlace * va + placeSpeed;
      e[b + 4] = vv + toSpeed * va + 2 * jerk * t3Over6 + speed * t;
      e[b + 5] = decay * va + jerk * t2Over2;
      e[b + 6] = ap + dtS * av + toPlace * aa + jerk * t3Over6;
      e[b + 7] = av + toSpeed * aa + jerk * t2Over2;
      e[b + 8] = decay * aa + jerk * t;
    }
  }
}

/** Only the position and its covariance are kept. */
function stand(e: Float64Array, at: number): void {
  const varX = e[at + VAR_X];
  const covXy = e[at + COV_XY];
  const varY = e[at + VAR_Y];
  for (let i = at + 2; i < at + ESTIMATE_LENGTH; i++) e[i] = 0;
  e[at + VAR_X] = varX;
  e[at + COV_XY] = covXy;
  e[at + VAR_Y] = varY;
}

/** At the limit the target gains no more speed, but may still turn. */
export function limitSpeed(e: Float64Array, fastestMps: number): void {
  for (let at = 0; at < e.length; at += ESTIMATE_LENGTH) {
    const speed2 = e[at + 2] * e[at + 2] + e[at + 3] * e[at + 3];
    if (speed2 <= fastestMps * fastestMps) continue;
    const gainPerS = Math.max(0, e[at + 2] * e[at + 4] + e[at + 3] * e[at + 5]) / speed2;
    for (let axis = at; axis < at + 2; axis++) {
      e[axis + 4] -= gainPerS * e[axis + 2];
      e[axis + 2] *= fastestMps / Math.sqrt(speed2);
    }
  }
}

const exponents = new Float64Array(MODES);

/**
 * A Kalman update in a form that holds where Λ is singular, as it is for two receivers. With C the position columns
 * of P, and Pₚ its position block:
 *   M = (I + Λ Pₚ)⁻¹    g = η − Λ d    x ← x + C M g    P ← P − C M Λ Cᵀ
 * Each mode's probability is multiplied by its likelihood,  √|M| exp(ηᵀd − ½ dᵀΛd + ½ gᵀPₚM g),  and by a common factor.
 */
export function update(e: Float64Array, information: PositionInformation, probabilities: Float64Array): void {
  const { x, y, lambdaXx, lambdaXy, lambdaYy, etaX, etaY } = information;
  let most = -Infinity;
  for (let mode = 0; mode < probabilities.length; mode++) {
    const at = mode * ESTIMATE_LENGTH;
    const varX = e[at + VAR_X];
    const covXy = e[at + COV_XY];
    const varY = e[at + VAR_Y];
    const dx = e[at] - x;
    const dy = e[at + 1] - y;
    const gx = etaX - lambdaXx * dx - lambdaXy * dy;
    const gy = etaY - lambdaXy * dx - lambdaYy * dy;

    const a = 1 + lambdaXx * varX + lambdaXy * covXy;
    const b = lambdaXx * covXy + lambdaXy * varY;
    const c = lambdaXy * varX + lambdaYy * covXy;
    const d = 1 + lambdaXy * covXy + lambdaYy * varY;
    const inverse = 1 / (a * d - b * c);
    const weightedX = (d * gx - b * gy) * inverse;
    const weightedY = (a * gy - c * gx) * inverse;
    const shrinkXx = (d * lambdaXx - b * lambdaXy) * inverse;
    const shrinkXy = (d * lambdaXy - b * lambdaYy) * inverse;
    const shrinkYy = (a * lambdaYy - c * lambdaXy) * inverse;

    // The rest of C: the covariance of each velocity and acceleration with x, and with y.
    const vxX = e[at + XX + 3];
    const vxY = e[at + XY + 3];
    const axX = e[at + XX + 6];
    const axY = e[at + XY + 6];
    const vyX = e[at + XY + 1];
    const vyY = e[at + YY + 3];
    const ayX = e[at + XY + 2];
    const ayY = e[at + YY + 6];
    // The first row of each block goes last, as the others read it.
    for (let i = 2; i >= 0; i--) {
      const row = at + 3 * i;
      const eastX = e[row + XX];
      const eastY = e[row + XY];
      const northX = e[at + XY + i];
      const northY = e[row + YY];
      e[at + 2 * i] += eastX * weightedX + eastY * weightedY;
      e[at + 2 * i + 1] += northX * weightedX + northY * weightedY;
      const eastByX = eastX * shrinkXx + eastY * shrinkXy;
      const eastByY = eastX * shrinkXy + eastY * shrinkYy;
      const northByX = northX * shrinkXx + northY * shrinkXy;
      const northByY = northX * shrinkXy + northY * shrinkYy;
      e[row + XX] -= eastByX * varX + eastByY * covXy;
      e[row + XX + 1] -= eastByX * vxX + eastByY * vxY;
      e[row + XX + 2] -= eastByX * axX + eastByY * axY;
      e[row + XY] -= eastByX * covXy + eastByY * varY;
      e[row + XY + 1] -= eastByX * vyX + eastByY * vyY;
      e[row + XY + 2] -= eastByX * ayX + eastByY * ayY;
      e[row + YY] -= northByX * covXy + northByY * varY;
      e[row + YY + 1] -= northByX * vyX + northByY * vyY;
      e[row + YY + 2] -= northByX * ayX + northByY * ayY;
    }
    keepSymmetric(e, at + XX);
    keepSymmetric(e, at + YY);
    const moved = gx * (varX * weightedX + covXy * weightedY) + gy * (covXy * weightedX + varY * weightedY);
    exponents[mode] = ((etaX + gx) * dx + (etaY + gy) * dy + moved) / 2;
    if (exponents[mode] > most) most = exponents[mode];
    probabilities[mode] *= Math.sqrt(inverse);
  }
  for (let mode = 0; mode < probabilities.length; mode++) probabilities[mode] *= Math.exp(exponents[mode] - most);
}

function keepSymmetric(e: Float64Array, block: number): void {
  e[block + 1] = e[block + 3];
  e[block + 2] = e[block + 6];
  e[block + 5] = e[block + 7];
}

const centre = new Float64Array(XX);

/**
 * Replaces each estimate by the mean and covariance of a mixture of them all. `weights` has a row for each, which sums
 * to 1. Second moments about any one point mix linearly, so the covariances are turned into those, and back.
 */
export function mix(e: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < XX; i++) {
    centre[i] = e[i];
    for (let at = i; at < e.length; at += ESTIMATE_LENGTH) e[at] -= centre[i];
  }
  addOuterProducts(e, 1);
  const { 0: w00, 1: w01, 2: w02, 3: w03, 4: w10, 5: w11, 6: w12, 7: w13 } = weights;
  const { 8: w20, 9: w21, 10: w22, 11: w23, 12: w30, 13: w31, 14: w32, 15: w33 } = weights;
  for (let i = 0; i < ESTIMATE_LENGTH; i++) {
    const a = e[i];
    const b = e[i + ESTIMATE_LENGTH];
    const c = e[i + 2 * ESTIMATE_LENGTH];
    const d = e[i + 3 * ESTIMATE_LENGTH];
    e[i] = w00 * a + w01 * b + w02 * c + w03 * d;
    e[i + ESTIMATE_LENGTH] = w10 * a + w11 * b + w12 * c + w13 * d;
    e[i + 2 * ESTIMATE_LENGTH] = w20 * a + w21 * b + w22 * c + w23 * d;
    e[i + 3 * ESTIMATE_LENGTH] = w30 * a + w31 * b + w32 * c + w33 * d;
  }
  addOuterProducts(e, -1);
  for (let i = 0; i < XX; i++) for (let at = i; at < e.length; at += ESTIMATE_LENGTH) e[at] += centre[i];
}

/** P ← P ± x xᵀ. */
function addOuterProducts(e: Float64Array, sign: 1 | -1): void {
  for (let at = 0; at < e.length; at += ESTIMATE_LENGTH) {
    const x = e[at];
    const y = e[at + 1];
    const vx = e[at + 2];
    const vy = e[at + 3];
    const ax = e[at + 4];
    const ay = e[at + 5];
    for (let i = 0; i < 3; i++) {
      const row = at + 3 * i;
      const east = sign * e[at + 2 * i];
      const north = sign * e[at + 2 * i + 1];
      e[row + XX] += east * x;
      e[row + XX + 1] += east * vx;
      e[row + XX + 2] += east * ax;
      e[row + XY] += east * y;
      e[row + XY + 1] += east * vy;
      e[row + XY + 2] += east * ay;
      e[row + YY] += north * y;
      e[row + YY + 1] += north * vy;
      e[row + YY + 2] += north * ay;
    }
  }
}

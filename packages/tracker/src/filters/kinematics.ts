import type { MotionModel } from './motion-models.ts';

/** East and north of position, velocity and acceleration in turn: x, y, vx, vy, ax, ay. */
export const SIZE = 6;
/** An estimate is the state and then its covariance by rows, in one array. */
export const COVARIANCE = SIZE;
export const ESTIMATE_LENGTH = SIZE + SIZE * SIZE;
export const VAR_X = COVARIANCE;
export const COV_XY = COVARIANCE + 1;
export const VAR_Y = COVARIANCE + SIZE + 1;
export const VAR_VX = COVARIANCE + 2 * (SIZE + 1);
export const VAR_VY = COVARIANCE + 3 * (SIZE + 1);

/** Tuning: below about this speed the rate of turn is mostly noise, so the acceleration is turned less. */
const LEAST_TURNING_SPEED_MPS = 2;

/** Limit: an estimate with less weight than this is left out of a blend's covariance, to save work. */
const NEGLIGIBLE_WEIGHT = 1e-5;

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

/** Moves an estimate on in time, or a little back. */
export function predict(estimate: Float64Array, model: MotionModel, dtS: number): void {
  if (model.isStanding) return stand(estimate, model.creepM2PerS * Math.abs(dtS));
  const vx = estimate[2];
  const vy = estimate[3];
  const ratio = dtS / model.accelerationMemoryS;
  const decay = 1 - ratio * (1 - ratio / 2);
  const toSpeed = dtS * (1 - ratio / 2);
  const toPlace = ((dtS * dtS) / 2) * (1 - ratio / 3);

  // The state, then the columns and the rows of its covariance:  x ← F x,  P ← F P Fᵀ.
  for (let line = 0; line <= 2 * SIZE; line++) {
    const stride = line <= SIZE ? 1 : SIZE;
    const start = line <= SIZE ? line * SIZE : COVARIANCE + line - SIZE - 1;
    for (let place = start; place <= start + stride; place += stride) {
      const speed = estimate[place + 2 * stride];
      const acceleration = estimate[place + 4 * stride];
      estimate[place] += dtS * speed + toPlace * acceleration;
      estimate[place + 2 * stride] = speed + toSpeed * acceleration;
      estimate[place + 4 * stride] = decay * acceleration;
    }
  }
  // Brakes bring a target to rest; they do not drive it backwards.
  if (dtS > 0 && vx * estimate[2] + vy * estimate[3] < 0) for (let i = 2; i < SIZE; i++) estimate[i] = 0;
  turnAcceleration(estimate, dtS);
  addNoise(estimate, model, Math.abs(dtS));
}

/** At the limit the target gains no more speed, but may still turn. */
export function limitSpeed(estimate: Float64Array, fastestMps: number): void {
  const speed2 = estimate[2] * estimate[2] + estimate[3] * estimate[3];
  if (speed2 <= fastestMps * fastestMps) return;
  const gainPerS = Math.max(0, estimate[2] * estimate[4] + estimate[3] * estimate[5]) / speed2;
  for (let axis = 0; axis < 2; axis++) {
    estimate[4 + axis] -= gainPerS * estimate[2 + axis];
    estimate[2 + axis] *= fastestMps / Math.sqrt(speed2);
  }
}

function stand(estimate: Float64Array, creepM2: number): void {
  const varX = estimate[VAR_X];
  const covXy = estimate[COV_XY];
  const varY = estimate[VAR_Y];
  for (let i = 2; i < ESTIMATE_LENGTH; i++) estimate[i] = 0;
  estimate[VAR_X] = varX + creepM2;
  estimate[VAR_Y] = varY + creepM2;
  estimate[COV_XY] = estimate[VAR_Y - 1] = covXy;
}

/** Coordinated turn: the acceleration turns with the velocity, at ω = (v × a) / |v|². */
function turnAcceleration(estimate: Float64Array, dtS: number): void {
  const ax = estimate[4];
  const ay = estimate[5];
  const speed2 = estimate[2] * estimate[2] + estimate[3] * estimate[3];
  const angle = ((estimate[2] * ay - estimate[3] * ax) / (speed2 + LEAST_TURNING_SPEED_MPS ** 2)) * dtS;
  const scale = 1 / Math.sqrt(1 + angle * angle);
  estimate[4] = (ax - angle * ay) * scale;
  estimate[5] = (ay + angle * ax) * scale;
}

/**
 * Q = J ⊗ | t⁵/20 t⁴/8 t³/6 |  +  speedNoise · I ⊗ | t³/3 t²/2 |
 *         | t⁴/8  t³/3 t²/2 |                      | t²/2  t   |
 *         | t³/6  t²/2  t   |
 * J has one density along the velocity and another across it, and is round where the direction is not known.
 */
function addNoise(estimate: Float64Array, model: MotionModel, t: number): void {
  const along = (2 * model.alongSigmaMps2 * model.alongSigmaMps2) / model.accelerationMemoryS;
  const across = (2 * model.acrossSigmaMps2 * model.acrossSigmaMps2) / model.accelerationMemoryS;
  const vx = estimate[2];
  const vy = estimate[3];
  const velocityVariance = estimate[VAR_VX] + estimate[VAR_VY] + 1e-6;
  const extra = (along - across) / (vx * vx + vy * vy + 2 * velocityVariance);
  const t2 = t * t;
  const t3 = t2 * t;
  for (let a = 0; a < 2; a++) {
    for (let b = 0; b < 2; b++) {
      const jerk = extra * estimate[2 + a] * estimate[2 + b] + (a === b ? across + extra * velocityVariance : 0);
      const speed = a === b ? model.speedNoiseM2PerS3 : 0;
      const at = COVARIANCE + a * SIZE + b;
      const placeSpeed = (jerk * t2 * t2) / 8 + (speed * t2) / 2;
      estimate[at] += (jerk * t3 * t2) / 20 + (speed * t3) / 3;
      estimate[at + 2] += placeSpeed;
      estimate[at + 4] += (jerk * t3) / 6;
      estimate[at + 2 * SIZE] += placeSpeed;
      estimate[at + 2 * SIZE + 2] += (jerk * t3) / 3 + speed * t;
      estimate[at + 2 * SIZE + 4] += (jerk * t2) / 2;
      estimate[at + 4 * SIZE] += (jerk * t3) / 6;
      estimate[at + 4 * SIZE + 2] += (jerk * t2) / 2;
      estimate[at + 4 * SIZE + 4] += jerk * t;
    }
  }
}

const positionColumns = new Float64Array(2 * SIZE);

/**
 * A Kalman update in a form that holds where Λ is singular, as it is for two receivers. With C the position columns
 * of P, and Pₚ its position block:
 *   M = (I + Λ Pₚ)⁻¹    g = η − Λ d    x ← x + C M g    P ← P − C M Λ Cᵀ
 * It returns the log-likelihood:  ηᵀd − ½ dᵀΛd + ½ gᵀPₚM g + ½ log |M|.
 */
export function update(estimate: Float64Array, information: PositionInformation): number {
  const { lambdaXx, lambdaXy, lambdaYy, etaX, etaY } = information;
  const varX = estimate[VAR_X];
  const covXy = estimate[COV_XY];
  const varY = estimate[VAR_Y];
  const dx = estimate[0] - information.x;
  const dy = estimate[1] - information.y;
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

  const columns = positionColumns;
  for (let i = 0; i < 2 * SIZE; i++) columns[i] = estimate[COVARIANCE + i];
  for (let i = 0; i < SIZE; i++) {
    estimate[i] += columns[i] * weightedX + columns[SIZE + i] * weightedY;
    const byX = columns[i] * shrinkXx + columns[SIZE + i] * shrinkXy;
    const byY = columns[i] * shrinkXy + columns[SIZE + i] * shrinkYy;
    for (let j = i; j < SIZE; j++) {
      const value = estimate[COVARIANCE + i * SIZE + j] - byX * columns[j] - byY * columns[SIZE + j];
      estimate[COVARIANCE + i * SIZE + j] = estimate[COVARIANCE + j * SIZE + i] = value;
    }
  }
  const moved = gx * (varX * weightedX + covXy * weightedY) + gy * (covXy * weightedX + varY * weightedY);
  return ((etaX + gx) * dx + (etaY + gy) * dy + moved + Math.log(inverse)) / 2;
}

/** The mean and covariance of a weighted mixture of estimates. */
export function blend(into: Float64Array, estimates: readonly Float64Array[], weights: ArrayLike<number>): void {
  for (let i = 0; i < ESTIMATE_LENGTH; i++) into[i] = 0;
  for (let k = 0; k < estimates.length; k++) {
    for (let i = 0; i < SIZE; i++) into[i] += weights[k] * estimates[k][i];
  }
  for (let k = 0; k < estimates.length; k++) {
    const weight = weights[k];
    if (weight < NEGLIGIBLE_WEIGHT) continue;
    const estimate = estimates[k];
    for (let i = 0; i < SIZE; i++) {
      const apart = estimate[i] - into[i];
      const row = COVARIANCE + i * SIZE;
      for (let j = i; j < SIZE; j++) into[row + j] += weight * (estimate[row + j] + apart * (estimate[j] - into[j]));
    }
  }
  for (let i = 1; i < SIZE; i++) {
    for (let j = 0; j < i; j++) into[COVARIANCE + i * SIZE + j] = into[COVARIANCE + j * SIZE + i];
  }
}

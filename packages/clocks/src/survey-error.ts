import { inverse, Matrix } from 'ml-matrix';
import { agrees, bySender, type ResidualSample } from './residual-tests.ts';

/** Tuning: fewer samples or senders cover too few directions. Each third of the directions needs its own. */
const EVIDENCE = { samples: 30, senders: 4, samplesPerThird: 4, sendersPerThird: 2 };
/** Limit: how many displacements and how many plain clock offsets are tried. */
const TRIALS = { displacements: 60, offsets: 20 };
/** Tuning: a displacement must explain this share of the samples, and this share more than any clock offset does. */
const SHARE = { least: 0.7, gain: 0.18 };
/** Tuning: a slight ridge on offset, east and north keeps at zero a direction that the samples do not span. */
const RIDGE = [1e-6, 1e-3, 1e-3];

export interface SurveyError {
  /** From where the site file has the receiver to where it is. */
  readonly eastM: number;
  readonly northM: number;
}

/**
 * A receiver that is d away from its surveyed place hears senders in direction u early by u·d:
 *   residual = offset − u·d
 * This is RANSAC: triples of samples propose fits, and the one that most agree with is refined by least squares.
 */
export function fitSurveyError(samples: readonly ResidualSample[]): SurveyError | undefined {
  const count = samples.length;
  if (count < EVIDENCE.samples || bySender(samples).length < EVIDENCE.senders) return undefined;
  const offsets = samples.filter((_, i) => i % Math.ceil(count / TRIALS.offsets) === 0);
  const byOffset = Math.max(
    ...offsets.map(({ residualM }) => samples.reduce((sum, sample) => sum + Number(agrees(sample, residualM)), 0)),
  );
  if (byOffset > (1 - SHARE.gain) * count) return undefined;

  const inliersOf = (fit: number[] | undefined): ResidualSample[] =>
    fit ? samples.filter((sample) => agrees(sample, fit[0] - sample.east * fit[1] - sample.north * fit[2])) : [];
  let best: ResidualSample[] = [];
  for (let trial = 0; trial < TRIALS.displacements; trial++) {
    // Irrational strides spread the triples evenly, with no random numbers to seed.
    const triple = [Math.SQRT2, Math.PI, Math.E].map((stride) => samples[Math.floor(((trial * stride) % 1) * count)]);
    const inliers = inliersOf(leastSquares(triple));
    if (inliers.length > best.length) best = inliers;
  }
  const fit = leastSquares(best);
  best = inliersOf(fit);
  if (!fit || best.length < Math.max(SHARE.least * count, byOffset + SHARE.gain * count)) return undefined;
  const error = { eastM: fit[1], northM: fit[2] };
  return showsInEveryThird(best, error) ? error : undefined;
}

/** Two clusters of senders, one behind a wall, also fit some displacement. A real one shows between them too. */
function showsInEveryThird(samples: readonly ResidualSample[], { eastM, northM }: SurveyError): boolean {
  const shiftsM = samples.map(({ east, north }) => east * eastM + north * northM);
  const [leastM, mostM] = [Math.min(...shiftsM), Math.max(...shiftsM)];
  return [0, 1, 2].every((third) => {
    const own = samples.filter(
      (_, i) => Math.min(2, Math.floor((3 * (shiftsM[i] - leastM)) / (mostM - leastM))) === third,
    );
    return own.length >= EVIDENCE.samplesPerThird && bySender(own).length >= EVIDENCE.sendersPerThird;
  });
}

/** Offset, east and north. */
function leastSquares(samples: readonly ResidualSample[]): number[] | undefined {
  if (samples.length < 3) return undefined;
  const design = new Matrix(samples.map(({ east, north }) => [1, -east, -north]));
  const normal = design.transpose().mmul(design).add(Matrix.diag(RIDGE));
  const residuals = Matrix.columnVector(samples.map(({ residualM }) => residualM));
  return inverse(normal).mmul(design.transpose().mmul(residuals)).getColumn(0);
}

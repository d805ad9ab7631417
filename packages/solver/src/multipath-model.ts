// The one model of multipath, shared by single fixes, tracks and the clocks' calibration. A reception's residual e,
// with variance s² from noise and prediction, is a mixture:
//
//   line of sight:  N(e; 0, s²)
//   NLOS:           late(e) = Σ share · m / (m + e)² for e > 0, with the edge at zero smoothed by the noise
//   outlier:        late(|e|), from a faulty clock or a garbled frame
//   fade:           Student's t with two degrees of freedom, where a short echo nearly cancels the direct signal
//
// A fade moves the time either way, and shows only at a precise receiver. NLOS only ever adds path. Its sum is over
// two kinds: round or off something near, and off a distant wall.

export const MULTIPATH = {
  /** Tuning: the share of paths that are persistently NLOS, among buildings and in the air. */
  nlosShare: { ground: 0.1, air: 0.02 },
  /** Tuning: the share of receptions that are late just once, and of those that are wrong in either direction. */
  passingShare: 0.02,
  outlierShare: 0.002,
  /** Tuning: the median excess of the near kind, m above. */
  medianExcessM: 50,
  /** Tuning: the share of the distant kind, and its median excess, which is about the width of an airfield. */
  distant: { share: 0.25, medianExcessM: 1000 },
  /** Tuning: the share of a surface target's receptions that are in a fade, and the scale of its error. */
  fade: { share: 0.1, scaleM: 6 },
} as const;

/**
 * Physics of the model above: about where a late residual, and an early one, stops being more probably line of sight
 * than not. In sigmas, for noise of 2 to 15 m.
 */
const GATE_SIGMAS = { late: 2.8, early: 3.7 };

/** The density of a residual on an NLOS path whose excess is not known. */
export function nlosDensity(residualM: number, varianceM2: number): number {
  const edge = 0.5 + (0.5 * residualM) / Math.sqrt(residualM * residualM + varianceM2);
  const { share, medianExcessM } = MULTIPATH.distant;
  const sigmaM = Math.sqrt(varianceM2);
  // No branch on the sign, which the processor would guess wrongly half the time.
  const lateM = (residualM + Math.abs(residualM)) / 2;
  const nearM = MULTIPATH.medianExcessM + sigmaM;
  const distantM = medianExcessM + sigmaM;
  const nearM2 = (nearM + lateM) * (nearM + lateM);
  const distantM2 = (distantM + lateM) * (distantM + lateM);
  const sumM3 = (1 - share) * nearM * distantM2 + share * distantM * nearM2;
  return (edge * edge * edge * sumM3) / (nearM2 * distantM2);
}

/** The share of receptions with this noise that a fade moves by more than the noise explains. */
export function fadeShare(noiseM: number): number {
  const { share, scaleM } = MULTIPATH.fade;
  const visible = (scaleM * scaleM) / (scaleM * scaleM + noiseM * noiseM);
  return share * visible * visible;
}

/** The density of a residual that says nothing about its path, times the share of such residuals. `late` is its `nlosDensity`. */
export function transientDensity(residualM: number, varianceM2: number, late: number, fading: number): number {
  const density = MULTIPATH.passingShare * late + MULTIPATH.outlierShare * nlosDensity(Math.abs(residualM), varianceM2);
  if (fading === 0) return density;
  const widthM2 = 2 * (MULTIPATH.fade.scaleM ** 2 + varianceM2);
  const apartM2 = widthM2 + residualM * residualM;
  return density + (fading * widthM2) / (2 * apartM2 * Math.sqrt(apartM2));
}

/** The density of a residual that is not line of sight, times their share, on a path that is NLOS with this probability. */
export function excludedDensity(residualM: number, varianceM2: number, nlosShare: number, fading = 0): number {
  const late = nlosDensity(residualM, varianceM2);
  return nlosShare * late + transientDensity(residualM, varianceM2, late, fading);
}

/** Above 1 where a residual is probably not line of sight. It grows with the residual's square. */
export function gateRatio(residualM: number, varianceM2: number): number {
  const lateM = (residualM + Math.abs(residualM)) / 2;
  const gates = lateM / GATE_SIGMAS.late + (lateM - residualM) / GATE_SIGMAS.early;
  return (gates * gates) / varianceM2;
}

// He, Ho, Xiong, So and Chun (2024), "Cramér-Rao lower bound analysis for elliptic localization with random sensor
// placements". For receivers at angles θ from the transmitter, as seen from the target:
//
//   f₁ = Σ(1 + cos θ)²      f₂ = Σ sin θ·(1 + cos θ)      f₃ = Σ sin²θ      bound = σ²(f₁ + f₃) / (f₁f₃ − f₂²)
//
// The paper's closed approximations rest on an angle that it does not report, so the exact formula is sampled instead.
import { scattered } from '../algebra/sequence.ts';
import type { Result } from './api.d.ts';
import { badArgument, requireObject, requirePositive } from './arguments.ts';
import { attempt } from './results.ts';

/** Tuning: random layouts sampled: enough for 2% on the 95th percentile. */
const LAYOUTS = 100_000;
/** Limit: bounds the work of the sampling. */
const MOST_RECEIVERS = 100;
/** Physics: half the receivers at each of ±acos(1/3) give 27σ²/16n, which no layout betters. */
const BEST_SHARE = 27 / 16;

export function ellipticPlacement(input: {
  receivers: number;
  sigmaM: number;
}): Result<{ bestM2: number; medianM2: number; p90M2: number; p95M2: number }> {
  return attempt(() => {
    requireObject('The argument', input);
    const { receivers, sigmaM } = input;
    if (!Number.isInteger(receivers) || receivers < 2 || receivers > MOST_RECEIVERS) {
      throw badArgument('receivers', `a whole number from 2 to ${MOST_RECEIVERS}`);
    }
    requirePositive('sigmaM', sigmaM);
    const next = scattered();
    const randomAngle = (): number => 2 * Math.PI * next();
    const bounds = Float64Array.from({ length: LAYOUTS }, () => unitBound(receivers, randomAngle)).sort();
    const at = (share: number): number => sigmaM * sigmaM * bounds[Math.floor(share * LAYOUTS)];
    return { bestM2: (BEST_SHARE * sigmaM * sigmaM) / receivers, medianM2: at(0.5), p90M2: at(0.9), p95M2: at(0.95) };
  });
}

function unitBound(receivers: number, nextAngle: () => number): number {
  let [f1, f2, f3] = [0, 0, 0];
  for (let i = 0; i < receivers; i++) {
    const angle = nextAngle();
    const [along, across] = [1 + Math.cos(angle), Math.sin(angle)];
    f1 += along * along;
    f2 += along * across;
    f3 += across * across;
  }
  return (f1 + f3) / Math.max(0, f1 * f3 - f2 * f2);
}

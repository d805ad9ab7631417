// Two receivers on one antenna hear each frame at the same instant, so the difference d of their times is that of their
// clocks, plus noise. Each d is compared with the line through its two neighbours, which takes out offset and drift:
//
//   r = d₁ − (1 − w)·d₀ − w·d₂        w = (t₁ − t₀) / (t₂ − t₀)        var r = 2σ²·(1 + w² + (1 − w)²)
import { stampS, type Reception } from '@airport-mlat/model';
import { percentile } from '@airport-mlat/site';
import { NS_PER_S } from '../recording/items.ts';

/** Physics: crystals are within 150 ppm, so two part by less than this between frames that are a second apart. */
const MATCH_S = 3e-4;
/** Tuning: a crystal's wander bends the line by under a nanosecond in this long. */
const LONGEST_SPAN_S = 1;
/** Physics: one lost sample is a step of 417 ns, of which a residual shows at least this. No noise is as large. */
const STEP_NS = 100;
/** Tuning: for noisier receivers, a step is this many times the median residual. */
const STEP_MEDIANS = 10;

type Timed = Pick<Reception, 'sec' | 'ns' | 'hex' | 'rssi' | 'sigmaNs'>;

export interface TimingError {
  /** Of one receiver, taking both to be alike. */
  errorNs: number;
  /** What the receptions' own `sigmaNs` foretold. */
  expectedNs: number;
  /** The lowest level of the frames that it rests on. */
  rssi: number;
}

export interface PairTiming {
  /** Frames that both heard. */
  pairs: number;
  errors: TimingError[];
  /** Residuals that were left out, as a clock stepped or a frame was taken for its repeat. */
  steps: number;
  driftPpm: number;
}

function byFrame(receptions: readonly Timed[]): Map<string, Timed[]> {
  const groups = new Map<string, Timed[]>();
  for (const reception of receptions) {
    const group = groups.get(reception.hex);
    if (group) group.push(reception);
    else groups.set(reception.hex, [reception]);
  }
  return groups;
}

/** Frames that came only once give the offset between the clocks, by which the repeated ones are matched. */
function match(first: readonly Timed[], second: readonly Timed[]): [Timed, Timed][] {
  const [ofFirst, ofSecond] = [byFrame(first), byFrame(second)];
  const pairs: [Timed, Timed][] = [];
  let [offsetS, proposedS] = [NaN, NaN];
  for (const a of first) {
    const candidates = ofSecond.get(a.hex) ?? [];
    if (candidates.length === 1 && ofFirst.get(a.hex)?.length === 1) {
      const foundS = stampS(candidates[0]) - stampS(a);
      if (Math.abs(foundS - proposedS) < MATCH_S) offsetS = foundS;
      proposedS = foundS;
    }
    const near = candidates.filter((b) => Math.abs(stampS(b) - stampS(a) - offsetS) < MATCH_S);
    if (near.length !== 1) continue;
    offsetS = stampS(near[0]) - stampS(a);
    pairs.push([a, near[0]]);
  }
  return pairs;
}

const betweenNs = (from: Timed, to: Timed): number => (to.sec - from.sec) * NS_PER_S + (to.ns - from.ns);

/** Each list is one receiver's receptions, in order. */
export function measurePairTiming(first: readonly Timed[], second: readonly Timed[]): PairTiming {
  const pairs = match(first, second);
  const all: TimingError[] = [];
  const drifts: number[] = [];
  for (let i = 2; i < pairs.length; i++) {
    const three = pairs.slice(i - 2, i + 1);
    const [[a0, b0], [a1, b1], [a2, b2]] = three;
    const spanNs = betweenNs(a0, a2);
    if (!(spanNs > 0 && spanNs < LONGEST_SPAN_S * NS_PER_S)) continue;
    const w = betweenNs(a0, a1) / spanNs;
    const squaredWeights = [(1 - w) ** 2, 1, w ** 2];
    const scale = 2 * (squaredWeights[0] + 1 + squaredWeights[2]);
    const variances = three.map(([a, b], k) => squaredWeights[k] * ((a.sigmaNs ?? NaN) ** 2 + (b.sigmaNs ?? NaN) ** 2));
    drifts.push((1e6 * (betweenNs(b0, b2) - spanNs)) / spanNs);
    all.push({
      errorNs: (betweenNs(b0, b1) - w * betweenNs(b0, b2)) / Math.sqrt(scale),
      expectedNs: Math.sqrt((variances[0] + variances[1] + variances[2]) / scale),
      rssi: Math.min(...three.flat().map(({ rssi = NaN }) => rssi)),
    });
  }
  const sizes = all.map(({ errorNs }) => Math.abs(errorNs));
  const stepNs = Math.max(STEP_NS, STEP_MEDIANS * percentile(sizes, 0.5));
  const errors = all.filter((_, i) => sizes[i] < stepNs);
  return { pairs: pairs.length, errors, steps: all.length - errors.length, driftPpm: percentile(drifts, 0.5) };
}

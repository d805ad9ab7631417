// Tests on one receiver's residuals. Multipath differs from sender to sender; a clock's error is the same for all.
import { median } from '@airport-mlat/site';

/** One receiver's residual against the other receivers, in one transmission. Late is positive. */
export interface ResidualSample {
  readonly timeS: number;
  readonly sender: number;
  readonly isReference: boolean;
  readonly residualM: number;
  readonly sigmaM: number;
  /** The unit vector from the receiver to the sender. */
  readonly east: number;
  readonly north: number;
}

/** Tuning: a residual within this many sigmas of a value agrees with it. */
const AGREEMENT_SIGMAS = 3;
/** Tuning: even among terminals, more than this share of the senders are in a receiver's line of sight. */
const LEAST_LOS_SHARE = 0.25;
/** Tuning: a receiver is consistent while no more than these shares of the senders disagree, and are early. */
const CONSISTENT_SHARE = { disagreeing: 1 / 2, early: 1 / 8 };
/** Tuning: this share of the senders must agree on a clock's error. */
const CLOCK_SHARE = 0.7;
/** Tuning: senders whose mean direction is longer than this are close together, and one wall may reflect them all. */
const SAME_DIRECTION = 0.97;
/** Tuning: how many late senders rule out multipath, from several directions and from one. */
const LATE_SENDERS = { spread: 3, together: 6 };
/** Tuning: a slope needs so many pairs of samples this far apart, and counts as a drift beyond so many sigmas. */
const SLOPE = { pairs: 3, spanS: 1, sigmas: 4 };
/** Physics: a difference has √2 sigma, and a median has 1.25 times the scatter of a mean. */
const MEDIAN_OF_DIFFERENCES_SIGMAS = 1.8;
/** Tuning: a lag needs so many senders, and four sigmas of a median. Multipath raises the median a little. */
const LAG = { senders: 3, sigmas: 5, multipathSigmas: 0.5 };

export function bySender(samples: readonly ResidualSample[]): ResidualSample[][] {
  const groups = new Map<number, ResidualSample[]>();
  for (const sample of samples) {
    const own = groups.get(sample.sender);
    if (own) own.push(sample);
    else groups.set(sample.sender, [sample]);
  }
  return [...groups.values()];
}

export function agrees(sample: ResidualSample, valueM: number): boolean {
  return Math.abs(sample.residualM - valueM) < AGREEMENT_SIGMAS * sample.sigmaM;
}

/** One median for each sender, so that one behind a hangar that transmits often weighs no more than the rest. */
function senderMedians(samples: readonly ResidualSample[], slopeMps = 0, atS = 0): ResidualSample[] {
  return bySender(samples).map((own) => {
    const { timeS, sender, isReference, sigmaM, east, north } = own[own.length - 1];
    const residualM = medianOfFew(own.map((one) => one.residualM + slopeMps * (atS - one.timeS)));
    return { timeS, sender, isReference, residualM, sigmaM, east, north };
  });
}

/** Sorts them in place, by insertion, which for a handful is several times faster than the general median. */
function medianOfFew(values: number[]): number {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

/** Multipath is never early, and seldom affects several senders alike. */
function ruleOutMultipath(senders: readonly ResidualSample[], heardCount: number): boolean {
  const hasReference = senders.some(({ isReference }) => isReference);
  if (senders.every(({ residualM }) => residualM < 0)) return senders.length >= (hasReference ? 1 : 2);
  // A reference's path seldom changes, so it is enough by itself where nothing else is heard.
  if (hasReference) return senders.length >= Math.min(2, heardCount);
  const [east, north] = (['east', 'north'] as const).map((axis) => senders.reduce((sum, one) => sum + one[axis], 0));
  const areSpread = Math.hypot(east, north) / senders.length < SAME_DIRECTION;
  return senders.length >= (areSpread ? LATE_SENDERS.spread : LATE_SENDERS.together);
}

export type Consistency = 'consistent' | 'inconsistent' | 'undecided';

/** Whether a receiver agrees with the others. */
export function testConsistency(samples: readonly ResidualSample[]): Consistency {
  const senders = senderMedians(samples);
  if (senders.length === 0) return 'undecided';
  const disagreeing = senders.filter((sender) => !agrees(sender, 0));
  if (disagreeing.length > (1 - LEAST_LOS_SHARE) * senders.length)
    return ruleOutMultipath(disagreeing, senders.length) ? 'inconsistent' : 'undecided';
  const early = disagreeing.filter(({ residualM }) => residualM < 0);
  return disagreeing.length <= CONSISTENT_SHARE.disagreeing * senders.length &&
    early.length <= CONSISTENT_SHARE.early * senders.length
    ? 'consistent'
    : 'undecided';
}

/** An error that all the samples share and that is too small for any one to show, as when the filter lags its clock. */
export function filterLagM(samples: readonly ResidualSample[]): number | undefined {
  if (bySender(samples).length < LAG.senders) return undefined;
  const deviate = median(samples.map(({ residualM, sigmaM }) => residualM / sigmaM));
  const limit = LAG.sigmas / Math.sqrt(samples.length) + (deviate > 0 ? LAG.multipathSigmas : 0);
  return Math.abs(deviate) > limit ? median(samples.map(({ residualM }) => residualM)) : undefined;
}

export interface ClockError {
  readonly offsetM: number;
  readonly slopeMps: number;
  /** Whether the slope is significant. */
  readonly isDrifting: boolean;
}

/** The one error, steady or growing, that most senders agree on at this time. */
export function fitClockError(samples: readonly ResidualSample[], atS: number): ClockError | undefined {
  // Slopes are taken within each sender, where a constant excess path cancels.
  const pairs = bySender(samples).flatMap((own) => {
    const half = Math.ceil(own.length / 2);
    return own.slice(half).map((later, i) => ({ later, earlier: own[i], spanS: later.timeS - own[i].timeS }));
  });
  const usable = pairs.filter(({ spanS }) => spanS >= SLOPE.spanS);
  if (usable.length < SLOPE.pairs) return undefined;
  const slopeMps = median(usable.map(({ later, earlier, spanS }) => (later.residualM - earlier.residualM) / spanS));
  const slopeSigmaMps =
    (MEDIAN_OF_DIFFERENCES_SIGMAS * median(usable.map(({ later, spanS }) => later.sigmaM / spanS))) /
    Math.sqrt(usable.length);
  const isDrifting = Math.abs(slopeMps) > SLOPE.sigmas * slopeSigmaMps;

  const senders = senderMedians(samples, isDrifting ? slopeMps : 0, atS);
  const roughM = median(senders.map(({ residualM }) => residualM));
  const agreeing = senders.filter((sender) => agrees(sender, roughM));
  if (agreeing.length < CLOCK_SHARE * senders.length || !ruleOutMultipath(agreeing, senders.length)) return undefined;
  return { offsetM: median(agreeing.map(({ residualM }) => residualM)), slopeMps, isDrifting };
}

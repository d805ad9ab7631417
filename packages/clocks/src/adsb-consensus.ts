// Whether an ADS-B position may calibrate the clocks, judged without them. At each receiver,
//
//   time of arrival − range to the stated position = clock + time of emission
//
// The difference of that between two honest senders is the same at every receiver: a double difference, in which the
// clocks cancel. A free clock's drift is taken out by extrapolating from two of the other sender's transmissions. A
// sender's own earlier positions can stand in for another sender's.
import type { Vector3 } from '@airport-mlat/site';
import type { ReceiverClock } from './receiver-clock.ts';
import { ResidualSet } from './residual-set.ts';

/**
 * Tuning: spoofing moves all senders alike, so two that agree prove something only if a common shift would have parted
 * them: by at least this share of what it would do to the clocks.
 */
const LEAST_DIVERSITY = 0.5;
/** Tuning: two senders agree if this share of their common receivers do. The rest may be multipath. */
const LEAST_SHARE = 0.7;
/** Tuning: this much agreement, in degrees of freedom, is no accident however many disagree. One sender gives at most so much. */
const EVIDENCE = { enough: 5, perSender: 3 };
/** Limit: on the senders that are remembered, and that one position is compared with. */
const MAX_SENDERS = 100;
const MAX_COMPARISONS = 24;
/** Tuning: another sender's position is compared for this long. A parked one comes every 5 s. */
const FRESH_S = 6;
/** Tuning: a sender's latest positions are kept, and so many older ones this far apart. */
const KEPT = { latest: 4, older: 60, apartS: 4 };
/** Tuning: a free clock is extrapolated over at most this long, and this many times the span that gave its drift. */
const EXTRAPOLATION = { longestS: 15, mostSpans: 1.5 };
/** Physics: the drift noise of a poor crystal. The clocks' own figure cannot be learned before they are calibrated. */
const DRIFT_NOISE_M2_PER_S3 = 1;
/** Physics: the resolution of CPR and the jitter of the lag, in a range. */
const JITTER_M = 3;
/** Tuning: a sender that was borne out stays believed for this long, while there is nothing to compare it with. */
const BELIEVED_S = 120;

/** One reception of an ADS-B position. */
export interface AdsbReception {
  /** By the receiver's uncorrected clock, less the range. */
  readonly clockM: number;
  readonly noiseM2: number;
  readonly direction: Vector3;
  /** What each of the position's errors would do to the range. */
  readonly shiftsM: readonly number[];
}

export interface AdsbSample {
  readonly timeS: number;
  readonly commonS: number;
  /** By receiver. */
  readonly receptions: readonly (AdsbReception | undefined)[];
}

interface Sender {
  readonly latest: AdsbSample[];
  readonly older: AdsbSample[];
  believedS: number;
}

/** `evidence` is 0 where they agree, but would have if both were false. */
type Comparison = { agrees: boolean; evidence: number } | undefined;

export class AdsbConsensus {
  readonly #clocks: readonly ReceiverClock[];
  readonly #hasFreeClocks: boolean;
  readonly #senders = new Map<number, Sender>();

  constructor(clocks: readonly ReceiverClock[]) {
    this.#clocks = clocks;
    this.#hasFreeClocks = clocks.some(({ isGps }) => !isGps);
  }

  observe(address: number, sample: AdsbSample): void {
    let sender = this.#senders.get(address);
    if (!sender) {
      if (this.#senders.size >= MAX_SENDERS) return;
      this.#senders.set(address, (sender = { latest: [], older: [], believedS: -Infinity }));
    }
    const { latest, older } = sender;
    if (latest.unshift(sample) > KEPT.latest) latest.pop();
    if (older.length > 0 && sample.timeS - older[0].timeS < KEPT.apartS) return;
    if (older.unshift(sample) > KEPT.older) older.pop();
  }

  /** Judges the sender's latest position. */
  corroborates(address: number): boolean {
    const sender = this.#senders.get(address);
    if (!sender) return false;
    const [sample] = sender.latest;
    const isBorneOut = this.#byOthers(sender, sample) ?? this.#byOwnMotion(sender, sample);
    if (isBorneOut !== undefined) sender.believedS = isBorneOut ? sample.timeS : -Infinity;
    return sample.timeS - sender.believedS < BELIEVED_S;
  }

  /** Call once a second. */
  forgetOld(nowS: number): void {
    const keptS = this.#senders.size < MAX_SENDERS ? BELIEVED_S : FRESH_S;
    for (const [address, { latest }] of this.#senders)
      if (Math.abs(nowS - latest[0].timeS) > keptS) this.#senders.delete(address);
  }

  #byOthers(sender: Sender, sample: AdsbSample): boolean | undefined {
    let [agreeing, disagreeing, evidence, left] = [0, 0, 0, MAX_COMPARISONS];
    for (const other of this.#senders.values()) {
      const [last] = other.latest;
      if (other === sender || sample.timeS - last.timeS > FRESH_S) continue;
      const comparison = this.#compare(sample, last, other.latest, false);
      if (!comparison) continue;
      if (!comparison.agrees) disagreeing++;
      else if (comparison.evidence > 0) agreeing++;
      evidence += comparison.evidence;
      if (evidence >= EVIDENCE.enough && agreeing > disagreeing) return true;
      if (--left === 0) break;
    }
    if (agreeing === 0) return disagreeing > 0 ? false : undefined;
    return agreeing >= disagreeing || evidence >= EVIDENCE.enough * (1 + disagreeing / MAX_COMPARISONS);
  }

  #byOwnMotion({ older }: Sender, sample: AdsbSample): boolean | undefined {
    for (const last of older) {
      const comparison = this.#compare(sample, last, older, true);
      if (comparison) return comparison.agrees;
    }
    return undefined;
  }

  /** Against `last`, and where clocks drift against an earlier one of `history` too. */
  #compare(sample: AdsbSample, last: AdsbSample, history: readonly AdsbSample[], onlyIfDiverse: boolean): Comparison {
    const aheadS = sample.commonS - last.commonS;
    let first: AdsbSample | undefined = last;
    if (this.#hasFreeClocks) {
      if (aheadS > EXTRAPOLATION.longestS) return undefined;
      first = history.find(({ commonS }) => (last.commonS - commonS) * EXTRAPOLATION.mostSpans > Math.abs(aheadS));
      if (!first || last.commonS - first.commonS > 2 * EXTRAPOLATION.longestS) return undefined;
    }
    const spanS = last.commonS - first.commonS;
    const beyond = spanS > 0 ? aheadS / spanS : 0;
    const rows: Row[] = [];
    for (let receiver = 0; receiver < this.#clocks.length; receiver++) {
      const clock = this.#clocks[receiver];
      const [own, b, a] = [sample.receptions[receiver], last.receptions[receiver], first.receptions[receiver]];
      if (!own || !b || !a || !clock.isContinuousSince(first.timeS)) continue;
      const wanderM2 = clock.isGps ? 0 : (DRIFT_NOISE_M2_PER_S3 * aheadS * aheadS * (aheadS + spanS)) / 3;
      const jitterM2 = JITTER_M ** 2;
      const noiseM2 = own.noiseM2 + (1 + beyond) ** 2 * (b.noiseM2 + jitterM2) + beyond ** 2 * (a.noiseM2 + jitterM2);
      const turn = (axis: number): number =>
        own.direction[axis] - b.direction[axis] - beyond * (b.direction[axis] - a.direction[axis]);
      rows.push({
        own,
        other: b,
        differenceM: own.clockM - b.clockM - beyond * (b.clockM - a.clockM),
        varianceM2: noiseM2 + wanderM2,
        turn: [turn(0), turn(1)],
      });
    }
    if (rows.length < 2) return undefined;
    const reach = Math.max(...(['own', 'other'] as const).map((who) => spread(rows.map((row) => row[who].direction))));
    const diversity = spread(rows.map(({ turn }) => turn)) / reach;
    const isDiverse = diversity >= LEAST_DIVERSITY;
    if (onlyIfDiverse && !isDiverse) return undefined;
    const freedom = degreesOfAgreement(rows);
    const evidence = isDiverse ? Math.min(1, diversity) * Math.min(freedom, EVIDENCE.perSender) : 0;
    return { agrees: freedom > 0, evidence };
  }
}

interface Row {
  own: AdsbReception;
  other: AdsbReception;
  differenceM: number;
  varianceM2: number;
  /** What one metre of a shift common to both, east and north, would add to the difference. */
  turn: number[];
}

/** The root of the summed squares of horizontal vectors about their mean. */
function spread(vectors: readonly (readonly number[])[]): number {
  let [east, north, squares] = [0, 0, 0];
  for (const vector of vectors) {
    east += vector[0];
    north += vector[1];
    squares += vector[0] * vector[0] + vector[1] * vector[1];
  }
  return Math.sqrt(Math.max(0, squares - (east * east + north * north) / vectors.length));
}

/** How many double differences are zero, within their errors; none if too few are. */
function degreesOfAgreement(rows: readonly Row[]): number {
  const set = new ResidualSet(
    rows.map(({ differenceM }) => differenceM - rows[0].differenceM),
    (i, j) =>
      (i === j ? rows[i].varianceM2 : 0) +
      dot(rows[i].own.shiftsM, rows[j].own.shiftsM) +
      dot(rows[i].other.shiftsM, rows[j].other.shiftsM),
    rows.map((_, i) => i),
  );
  const agrees = set.leaveOutOutliers(Math.ceil(rows.length * LEAST_SHARE)) && set.passesChiSquare();
  return agrees ? set.members().length - 1 : 0;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

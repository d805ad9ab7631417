// Whether an ADS-B position may calibrate the clocks, judged without them. At each receiver,
//
//   time of arrival − range to the stated position = clock + time of emission
//
// The difference of that between two honest senders is the same at every receiver: a double difference, in which the
// clocks cancel. A free clock's drift is taken out by extrapolating from two of the other sender's transmissions. With
// GPS clocks a sender's own earlier positions can stand in for another's; a crystal wanders too far in that time.
import { agreeingRows, diversityOf, type AdsbReception, type Row } from './double-differences.ts';
import type { ReceiverClock } from './receiver-clock.ts';

/**
 * Tuning: spoofing moves all positions alike, so two that agree prove something only if a common shift would have parted
 * them: by this share of what it would do to the clocks. For a sender's own motion that must hold in every direction.
 */
const LEAST_DIVERSITY = { others: 0.5, own: 0.25 };
/** Physics: most of a position's error lasts, so between two of one sender only this share of it shows. */
const OWN_ERROR_SHARE = 0.35;
/** Tuning: multipath may spoil so many comparisons with its own past for each that agrees. */
const MOST_OWN_DISSENT = 0.25;
/** Tuning: this much agreement, in degrees of freedom, is no accident however many disagree. One sender gives at most so much. */
const EVIDENCE = { enough: 5, perSender: 3 };
/** Limit: on the senders that are remembered, and that one position is compared with. */
const MAX_SENDERS = 100;
const MAX_COMPARISONS = 24;
/** Tuning: another sender's position is compared for this long. A parked one comes every 5 s. */
const FRESH_S = 6;
/** Tuning: a sender's latest positions are kept, and so many older ones this far apart. */
const KEPT = { latest: 4, older: 60, apartS: 4 };
/** Tuning: a free clock is extrapolated over at most this many times the span that gave its drift, which is at most so long. */
const EXTRAPOLATION = { mostSpans: 1.5, longestSpanS: 20 };
/** Physics: the drift noise of a poor crystal. The clocks' own figure cannot be learned before they are calibrated. */
const DRIFT_NOISE_M2_PER_S3 = 1;
/** Physics: the resolution of CPR and the jitter of the lag, in a range. */
const JITTER_M = 3;
/** Tuning: a sender that was borne out stays believed for this long, while there is nothing to compare it with. */
const BELIEVED_S = 120;

/** Unit vectors, east and north: the directions in which a false position may be shifted. */
const SHIFTS = [0, 1, 2, 3, 4, 5].map((i) => [Math.sin((i * Math.PI) / 6), Math.cos((i * Math.PI) / 6)]);
const AXES = [SHIFTS[0], SHIFTS[3]];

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
  /** The directions of shift that its own motion has yet to rule out. */
  untested: number[][];
}

export class AdsbConsensus {
  readonly #clocks: readonly ReceiverClock[];
  readonly #hasFreeClocks: boolean;
  readonly #senders = new Map<number, Sender>();

  constructor(clocks: readonly ReceiverClock[]) {
    this.#clocks = clocks;
    this.#hasFreeClocks = clocks.some(({ isGps }) => !isGps);
  }

  hasRoomFor(address: number): boolean {
    return this.#senders.size < MAX_SENDERS || this.#senders.has(address);
  }

  observe(address: number, sample: AdsbSample): void {
    let sender = this.#senders.get(address);
    if (!sender) {
      if (!this.hasRoomFor(address)) return;
      this.#senders.set(address, (sender = { latest: [], older: [], believedS: -Infinity, untested: SHIFTS }));
    }
    const { latest, older } = sender;
    if (latest.unshift(sample) > KEPT.latest) latest.pop();
    if (this.#hasFreeClocks || (older.length > 0 && sample.timeS - older[0].timeS < KEPT.apartS)) return;
    if (older.unshift(sample) > KEPT.older) older.pop();
  }

  /** What bears out the sender's latest position, if anything does. */
  judge(address: number): 'others' | 'own-motion' | 'earlier' | undefined {
    const sender = this.#senders.get(address);
    if (!sender) return undefined;
    const [sample] = sender.latest;
    const byOthers = this.#byOthers(sender, sample);
    const isBorneOut = byOthers ?? (this.#hasFreeClocks ? undefined : this.#byOwnMotion(sender, sample));
    if (isBorneOut !== undefined) sender.believedS = isBorneOut ? sample.timeS : -Infinity;
    if (isBorneOut) return byOthers ? 'others' : 'own-motion';
    return sample.timeS - sender.believedS < BELIEVED_S ? 'earlier' : undefined;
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
      const rows = this.#differences(sample, last, other.latest);
      if (!rows) continue;
      const agreed = agreeingRows(rows);
      const worth = agreed
        ? diversityOf(agreed, AXES, LEAST_DIVERSITY.others) * Math.min(agreed.length - 1, EVIDENCE.perSender)
        : 0;
      if (!agreed) disagreeing++;
      else if (worth > 0) agreeing++;
      evidence += worth;
      if (evidence >= EVIDENCE.enough && agreeing > disagreeing) return true;
      if (--left === 0) break;
    }
    if (agreeing === 0) return disagreeing > 0 ? false : undefined;
    return agreeing >= disagreeing || evidence >= EVIDENCE.enough * (1 + disagreeing / MAX_COMPARISONS);
  }

  /** One change of place may miss a shift in some direction, so together they must cover every direction. */
  #byOwnMotion(sender: Sender, sample: AdsbSample): boolean | undefined {
    const tests = (rows: Row[], shift: number[]): boolean => diversityOf(rows, [shift], LEAST_DIVERSITY.own) > 0;
    let [agreeing, disagreeing] = [0, 0];
    for (const last of sender.older) {
      const rows = this.#differences(sample, last, sender.older);
      if (!rows || !SHIFTS.some((shift) => tests(rows, shift))) continue;
      const agreed = agreeingRows(rows, OWN_ERROR_SHARE);
      if (agreed) sender.untested = sender.untested.filter((shift) => !tests(agreed, shift));
      if (agreed?.length === rows.length) agreeing++;
      else if (!agreed) disagreeing++;
    }
    const isRefuted = disagreeing > agreeing * MOST_OWN_DISSENT;
    if (!isRefuted && (sender.untested.length > 0 || agreeing === 0)) return undefined;
    sender.untested = SHIFTS;
    return !isRefuted;
  }

  /** Against `last`, and where clocks drift against an earlier one of `history` too. */
  #differences(sample: AdsbSample, last: AdsbSample, history: readonly AdsbSample[]): Row[] | undefined {
    const aheadS = sample.commonS - last.commonS;
    let first: AdsbSample | undefined = last;
    if (this.#hasFreeClocks) {
      first = history.find(({ commonS }) => (last.commonS - commonS) * EXTRAPOLATION.mostSpans > Math.abs(aheadS));
      if (!first || last.commonS - first.commonS > EXTRAPOLATION.longestSpanS) return undefined;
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
    return rows.length < 2 ? undefined : rows;
  }
}

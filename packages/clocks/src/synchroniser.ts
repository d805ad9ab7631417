import { stampS, type Copies, type Stamp } from '@airport-mlat/model';
import { METRES_PER_S } from './clock-models.ts';
import type { Clocks } from './clocks.ts';

/** The other receivers' copies have arrived by then. */
const MATCH_AFTER_S = 0.5;
/** Plenty of samples, and a bound on what a flood can cost. */
const MAX_STRAYS_PER_RECEIVER = 32;
/** Samples that must agree. Moving a clock that was in step takes more, as repeated frames match falsely. */
const SAMPLES = { kept: 14, toSynchronise: 4, toMove: 12 };
/** With nothing grouped for this long while strays come in, the common clock has no sound receiver behind it. */
const ADRIFT_S = 4;

interface Stray extends Stamp {
  receiver: number;
  hex: string;
  arrivalS: number;
}

interface Sample {
  stamp: Stamp;
  commonS: number;
}

/** Finds the time, on the common clock, of the same frame as other receivers heard it at about the same arrival. */
export type FindTwin = (stray: Stray, leastCopies: number) => number | undefined;

/**
 * Brings a clock to within a flight time of the others, from receptions that joined no transmission: at a cold start,
 * and after a counter resets or a clock leaps. It also chooses the common clock.
 */
export class Synchroniser {
  readonly #clocks: Clocks;
  readonly #longestFlightS: number;
  readonly #strays: Stray[] = [];
  readonly #strayCounts: Int32Array;
  readonly #samples: Sample[][];
  #noneOnTimeSinceS = Infinity;
  #noneGroupedSinceS = Infinity;
  #anchor = -1;

  constructor(clocks: Clocks, longestFlightS: number) {
    this.#clocks = clocks;
    this.#longestFlightS = longestFlightS;
    this.#strayCounts = new Int32Array(clocks.all.length);
    this.#samples = clocks.all.map(() => []);
  }

  noteOnTime(): void {
    this.#noneOnTimeSinceS = Infinity;
  }

  noteGrouped({ count, receivers }: Copies): void {
    this.#noneGroupedSinceS = Infinity;
    for (let i = 0; i < count; i++) if (this.#samples[receivers[i]].length > 0) this.#samples[receivers[i]] = [];
  }

  /** For a GPS receiver's reception that is on time by its own stamp. */
  anchorToGps(nowS: number): void {
    this.#clocks.anchorToGps(nowS);
    this.#startOver(-1);
  }

  /** For a reception from a clock that is not in step. Makes it the common clock where there is no better. */
  considerAnchoring(receiver: number, stamp: Stamp, nowS: number): void {
    const clocks = this.#clocks;
    // GPS time stands whatever is heard, unless free clocks are left with nothing to follow.
    if (clocks.onGps && clocks.all[receiver].receiver.clock === 'gps') return;
    // Counted from the first stray, so that a backlog after a silence is not taken for clocks adrift.
    this.#noneOnTimeSinceS = Math.min(this.#noneOnTimeSinceS, nowS);
    const isAlone =
      !clocks.onGps && receiver !== this.#anchor && clocks.all.filter(({ synchronised }) => synchronised).length < 2;
    if (clocks.era > 0 && nowS - (isAlone ? this.#noneGroupedSinceS : this.#noneOnTimeSinceS) < ADRIFT_S) return;
    clocks.anchorTo(receiver, stamp, nowS);
    this.#startOver(receiver);
  }

  addStray(receiver: number, { hex, sec, ns }: Stamp & { hex: string }, arrivalS: number): void {
    if (this.#strayCounts[receiver] >= MAX_STRAYS_PER_RECEIVER) return;
    this.#noneGroupedSinceS = Math.min(this.#noneGroupedSinceS, arrivalS);
    this.#strayCounts[receiver]++;
    this.#strays.push({ receiver, hex, sec, ns, arrivalS });
  }

  matchStrays(nowS: number, findTwin: FindTwin): void {
    while (this.#strays.length > 0 && this.#strays[0].arrivalS < nowS - MATCH_AFTER_S) {
      const [stray] = this.#strays.splice(0, 1);
      const { receiver } = stray;
      this.#strayCounts[receiver]--;
      // One receiver's word is not enough to move another's clock, unless free clocks have all drifted apart.
      const areApart = !this.#clocks.onGps && nowS - this.#noneGroupedSinceS > ADRIFT_S;
      const commonS = findTwin(stray, this.#clocks.all[receiver].synchronised && !areApart ? 2 : 1);
      if (commonS !== undefined) this.#addSample(receiver, { stamp: stray, commonS });
    }
  }

  #startOver(anchor: number): void {
    this.#anchor = anchor;
    this.#noneOnTimeSinceS = this.#noneGroupedSinceS = Infinity;
    this.#samples.forEach((_, receiver) => (this.#samples[receiver] = []));
  }

  #addSample(receiver: number, sample: Sample): void {
    const { synchronised, model } = this.#clocks.all[receiver];
    const toleranceS = 2 * this.#longestFlightS;
    const isInStep = Math.abs(this.#clocks.commonS(receiver, sample.stamp) - sample.commonS) < toleranceS / 2;
    if (synchronised && isInStep) return;

    const samples = this.#samples[receiver];
    if (samples.push(sample) > SAMPLES.kept) samples.shift();
    const mostDrift = (3 * model.driftSigmaMps) / METRES_PER_S;
    const agreeing = samples.filter(({ stamp, commonS }) => {
      const elapsedS = sample.commonS - commonS;
      const stampedS = stampS(sample.stamp) - stampS(stamp);
      return Math.abs(stampedS - elapsedS) < toleranceS + mostDrift * Math.abs(elapsedS);
    });
    if (agreeing.length < (synchronised ? SAMPLES.toMove : SAMPLES.toSynchronise)) return;
    this.#samples[receiver] = [];
    this.#clocks.synchronise(receiver, sample.stamp, sample.commonS, this.#longestFlightS);
  }
}

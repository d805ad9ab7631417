import type { Timing } from '@airport-mlat/clocks';
import { clamp } from '@airport-mlat/site';
import type { Observation } from './observation.ts';
import type { Track } from './track.ts';

/** With more direct paths than this, arrival times find the reflections by themselves. */
const FEW_PATHS = 9;
/** The figures are means over about so many copies, and are used once this many reflections have been seen. */
const MEMORY_COPIES = 2000;
const LEAST_REFLECTIONS = 30;
const GAIN_MEMORY_COPIES = 500;
/** Only copies that arrival times have judged this surely are learned from. */
const SURELY_DIRECT = 0.9;
const SURELY_LATE_SIGMAS = 4;
/** A path's own lasting level repeats in about this many copies, so its evidence is spread over them. */
const REPEATS = 20;
/** No one copy counts for more, in log-likelihood. */
const MOST_EVIDENCE = 2;

class Mean {
  value = 0;
  count = 0;

  add(sample: number, memory = MEMORY_COPIES): void {
    this.value += (sample - this.value) / Math.min(++this.count, memory);
  }
}

/**
 * Two reflections can mimic another place so well that no arrival time tells; but a reflection is also weaker. This
 * learns by how much, from the reflections that arrival times do expose. For a copy whose level is d above the
 * others', with range and receiver gain removed, the evidence of a reflection is
 *   (d − loss / 2) · loss / σ² / (1 + repeats · ρ)
 * where ρ is the share of σ² that stays with a direct path from copy to copy. Where antenna patterns and fading make
 * ρ large, or reflections are no weaker, levels come to count for nothing.
 */
export class SignalLevels {
  readonly #gainsDb: Mean[];
  readonly #levelsDb: Float64Array;
  readonly #lossDb = new Mean();
  readonly #spreadDb2 = new Mean();
  readonly #lastingDb2 = new Mean();

  constructor(receiverCount: number) {
    this.#gainsDb = Array.from({ length: receiverCount }, () => new Mean());
    this.#levelsDb = new Float64Array(receiverCount);
  }

  /** Call after the track has taken the observation. */
  weigh(track: Track, observation: Observation, timing: Timing): void {
    if (!track.onGround || observation.directCount > FEW_PATHS || observation.directCount < 3) return;
    const senderDb = this.#measure(observation, timing);
    const lossDb = Math.min(0, this.#lossDb.value);
    const perDb = lossDb / (this.#spreadDb2.value + REPEATS * Math.max(0, this.#lastingDb2.value) + 1e-3);
    for (let i = 0; i < timing.count; i++) {
      const receiver = timing.receivers[i];
      const aboveDb = this.#levelsDb[i] - senderDb;
      if (Number.isNaN(aboveDb)) continue;
      const beforeDb = track.paths.swapLevel(receiver, aboveDb);
      if (observation.paths[i].lateSigmas > SURELY_LATE_SIGMAS) {
        this.#lossDb.add(aboveDb);
      } else if (observation.paths[i].cameStraight > SURELY_DIRECT) {
        this.#gainsDb[receiver].add(this.#gainsDb[receiver].value + aboveDb, GAIN_MEMORY_COPIES);
        this.#spreadDb2.add(aboveDb * aboveDb);
        this.#lastingDb2.add(aboveDb * beforeDb);
      }
      if (this.#lossDb.count < LEAST_REFLECTIONS) continue;
      track.suspect(receiver, clamp((aboveDb - lossDb / 2) * perDb, -MOST_EVIDENCE, MOST_EVIDENCE));
    }
  }

  /** Each copy's level at one metre, and the mean of the direct ones. */
  #measure({ paths, rangesM }: Observation, { count, receivers, rssiDb }: Timing): number {
    let sumDb = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const levelDb = rssiDb[i] + 20 * Math.log10(rangesM[i] + 1) - this.#gainsDb[receivers[i]].value;
      this.#levelsDb[i] = levelDb;
      if (Number.isNaN(levelDb)) continue;
      sumDb += paths[i].cameStraight * levelDb;
      total += paths[i].cameStraight;
    }
    return total > 2 ? sumDb / total : NaN;
  }
}

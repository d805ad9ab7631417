import type { ArrivalTimes } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import type { Track } from '../tracks/track.ts';
import type { TdoaMeasurement } from './tdoa-measurement.ts';

/** Limit: with more line-of-sight paths than this, TDOA finds the multipath by itself. */
const FEW_PATHS = 9;
/** Tuning: the figures are means over about so many receptions, and are used once this many were NLOS. */
const MEMORY_RECEPTIONS = 2000;
const LEAST_NLOS_SAMPLES = 30;
const GAIN_MEMORY_RECEPTIONS = 500;
/** Tuning: the figures come only from receptions that TDOA has classified this surely. */
const SURELY_LOS = 0.9;
const SURELY_LATE_SIGMAS = 4;
/** Tuning: a path's own level persists for about this many receptions, so its evidence is spread over them. */
const REPEATS = 20;
/** Tuning: no one reception adds more log-likelihood than this. */
const MOST_EVIDENCE = 2;

class Mean {
  value = 0;
  count = 0;

  add(sample: number, memory = MEMORY_RECEPTIONS): void {
    this.value += (sample - this.value) / Math.min(++this.count, memory);
  }
}

/**
 * Two NLOS paths can fit another place so well that TDOA cannot tell; but an NLOS path is also weaker. This estimates
 * that loss from the multipath that TDOA does detect. For a reception whose level is d above the others', with range
 * and receiver gain removed, the log-likelihood ratio of NLOS is
 *   (d − loss / 2) · loss / σ² / (1 + repeats · ρ)
 * where ρ is the share of σ² that persists on a line-of-sight path. Where antenna patterns and fading make ρ large, or
 * NLOS paths are no weaker, levels get no weight.
 */
export class SignalLevels {
  readonly #gainsDb: Mean[];
  readonly #levelsDb: Float64Array;
  readonly #lossDb = new Mean();
  readonly #spreadDb2 = new Mean();
  readonly #persistentDb2 = new Mean();

  constructor(receiverCount: number) {
    this.#gainsDb = Array.from({ length: receiverCount }, () => new Mean());
    this.#levelsDb = new Float64Array(receiverCount);
  }

  /** Call after the track has taken the measurement. */
  weigh(track: Track, measurement: TdoaMeasurement, arrivals: ArrivalTimes): void {
    if (!track.onGround || measurement.losCount > FEW_PATHS || measurement.losCount < 3) return;
    const senderDb = this.#measure(measurement, arrivals);
    const lossDb = Math.min(0, this.#lossDb.value);
    const perDb = lossDb / (this.#spreadDb2.value + REPEATS * Math.max(0, this.#persistentDb2.value) + 1e-3);
    for (let i = 0; i < arrivals.count; i++) {
      const receiver = arrivals.receivers[i];
      const aboveDb = this.#levelsDb[i] - senderDb;
      if (Number.isNaN(aboveDb)) continue;
      const beforeDb = track.paths.swapLevel(receiver, aboveDb);
      if (measurement.paths[i].lateSigmas > SURELY_LATE_SIGMAS) {
        this.#lossDb.add(aboveDb);
      } else if (measurement.paths[i].losPosterior > SURELY_LOS) {
        this.#gainsDb[receiver].add(this.#gainsDb[receiver].value + aboveDb, GAIN_MEMORY_RECEPTIONS);
        this.#spreadDb2.add(aboveDb * aboveDb);
        this.#persistentDb2.add(aboveDb * beforeDb);
      }
      if (this.#lossDb.count < LEAST_NLOS_SAMPLES) continue;
      track.suspect(receiver, clamp((aboveDb - lossDb / 2) * perDb, -MOST_EVIDENCE, MOST_EVIDENCE));
    }
  }

  /** Each reception's level at one metre, and the mean of those in line of sight. */
  #measure({ paths, rangesM }: TdoaMeasurement, { count, receivers, rssiDb }: ArrivalTimes): number {
    let sumDb = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const levelDb = rssiDb[i] + 20 * Math.log10(rangesM[i] + 1) - this.#gainsDb[receivers[i]].value;
      this.#levelsDb[i] = levelDb;
      if (Number.isNaN(levelDb)) continue;
      sumDb += paths[i].losPosterior * levelDb;
      total += paths[i].losPosterior;
    }
    return total > 2 ? sumDb / total : NaN;
  }
}

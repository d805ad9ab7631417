import type { Reception } from '@airport-mlat/model';
import { METRES_PER_NS, type Receiver, type Vector3 } from '@airport-mlat/site';
import { Random } from '../../random.ts';
import type { Terrain } from '../terrain.ts';
import { Clock } from './clock.ts';
import { frontEndOf, timingAt, type FrontEnd } from './front-end.ts';
import type { Network } from './network.ts';
import type { Paths } from './paths.ts';
import type { RadioSettings } from './settings.ts';

export interface Transmission {
  timeS: number;
  hex: string;
  /** The antenna, in the site's LocalFrame. */
  position: Vector3;
  horizonM: number;
  airborne: boolean;
  paths: Paths;
  /** What one receiver, by its index, decodes in place of `hex`. */
  garbled?: { receiver: number; hex: string };
}

/** Tuning: the level at 1 km and the depth of fading, where the level has no effects. */
const RSSI_AT_1_KM_DBFS = -20;
const FADING_DB = 4;
/** Tuning: where it has, the sigma of the level from frame to frame, as in real recordings. */
const LEVEL_SIGMA_DB = { air: 2.8, ground: 1.7 };
/** Tuning: real receivers put about one time in a thousand beyond 5 sigma. */
const OUTLIERS = { share: 0.002, noiseScale: 8 };
/** Tuning: the mean of a frame's pulses lies this far from its first edge, alike at every receiver. */
const PULSE_MEAN_SIGMA_NS = 19;
/** Physics: no transponder is heard from further, however high it flies. */
const LONGEST_RANGE_M = 400_000;
/** Tuning: network jitter is capped here, so that only a stall makes one reception arrive long after the others. */
const MOST_JITTER_S = 0.04;

/** The radio horizon over an Earth 4/3 its real size: d = √(2·(4/3)·R·h). */
export function radioHorizonM(aboveGroundM: number): number {
  return 4122 * Math.sqrt(Math.max(1, aboveGroundM));
}

function withOneBitFlipped(hex: string, random: Random): string {
  const digit = random.below(hex.length);
  const flipped = parseInt(hex[digit], 16) ^ (1 << random.below(4));
  return hex.slice(0, digit) + flipped.toString(16) + hex.slice(digit + 1);
}

/** A simulated receiver. Its public fields are there for faults to change. */
export class Station {
  readonly id: string;
  readonly clock: Clock;
  /** Where its antenna really is. */
  readonly position: Vector3;
  readonly aboveGroundM: number;
  readonly frontEnd: FrontEnd;
  dead = false;
  /** Until then it holds what it hears, and then it sends all of that twice. */
  stalledUntilS = -Infinity;
  readonly #settings: RadioSettings;
  readonly #random: Random;
  readonly #timesPulses: boolean;
  readonly #horizonM: number;
  readonly #linkDelayS: number;
  #lastDeliveryS = 0;

  constructor(receiver: Receiver, terrain: Terrain, start: number, settings: RadioSettings, random: Random) {
    this.id = receiver.id;
    this.clock = new Clock(receiver, start, settings, random.fork());
    this.position = terrain.frame.toLocal(receiver);
    this.#settings = settings;
    this.#random = random;
    this.aboveGroundM = terrain.aboveGroundM(receiver);
    this.frontEnd = frontEndOf(receiver);
    this.#timesPulses = receiver.timing === 'pulses';
    this.#horizonM = radioHorizonM(this.aboveGroundM);
    this.#linkDelayS = settings.networkDelayS * random.between(0.2, 1.4);
    const surveyM = settings.surveyScale * (receiver.surveyM ?? 0);
    if (surveyM > 0) [1, 1, 2].forEach((times, axis) => (this.position[axis] += random.normal(times * surveyM)));
  }

  /** `index` is its own among the site's receivers. Transmissions must come in order of time. */
  hear(transmission: Transmission, index: number, network: Network): void {
    const { timeS, position, horizonM, garbled } = transmission;
    const random = this.#random;
    const arrival = this.dead ? undefined : transmission.paths.arrivalAt(index, position, timeS);
    if (!arrival || random.withProbability(this.#settings.lostShare)) return;
    const east = position[0] - this.position[0];
    const north = position[1] - this.position[1];
    const up = position[2] - this.position[2];
    const rangeM = Math.sqrt(east * east + north * north + up * up);
    if (rangeM > Math.min(LONGEST_RANGE_M, horizonM + this.#horizonM)) return;
    const heard = this.#detect(20 * Math.log10(rangeM / 1000) + arrival.lossDb, transmission.airborne);
    if (!heard) return;
    const flightNs = (rangeM + arrival.excessPathM) / METRES_PER_NS;
    const biasNs = arrival.echoBiasNs + heard.biasNs + this.#pulseMeanNs(transmission.hex);
    const { sec, ns } = this.clock.read(timeS, flightNs + biasNs, heard.noiseScale);
    const hex = garbled?.receiver === index ? garbled.hex : transmission.hex;
    const reception: Reception = {
      at: undefined,
      rx: this.id,
      sec,
      ns,
      hex: random.withProbability(this.#settings.corruptedShare) ? withOneBitFlipped(hex, random) : hex,
      rssi: Math.min(-1, Math.round(heard.levelDbfs)),
    };
    this.#send(reception, timeS + flightNs / 1e9, network);
  }

  /** `lossDb` is against free space at 1 km. Undefined where the frame is too weak. */
  #detect(lossDb: number, airborne: boolean): { levelDbfs: number; noiseScale: number; biasNs: number } | undefined {
    const random = this.#random;
    if (!this.#settings.levelEffects) {
      return { levelDbfs: RSSI_AT_1_KM_DBFS - (lossDb + FADING_DB * random.next()), noiseScale: 1, biasNs: 0 };
    }
    const levelDbfs =
      this.frontEnd.at1KmDbfs - lossDb + random.normal(airborne ? LEVEL_SIGMA_DB.air : LEVEL_SIGMA_DB.ground);
    if (levelDbfs < this.frontEnd.byLevel[0][0]) return undefined;
    const { noiseScale, biasNs } = timingAt(this.frontEnd, levelDbfs);
    return {
      levelDbfs,
      noiseScale: random.withProbability(OUTLIERS.share) ? OUTLIERS.noiseScale * noiseScale : noiseScale,
      biasNs,
    };
  }

  /** It depends on the frame's bits, for which its parity stands. */
  #pulseMeanNs(hex: string): number {
    if (!this.#timesPulses) return 0;
    return new Random(parseInt(hex.slice(-6), 16)).normal(this.#settings.noiseScale * PULSE_MEAN_SIGMA_NS);
  }

  #send(reception: Reception, heardS: number, network: Network): void {
    const jitterS = Math.min(MOST_JITTER_S, this.#random.exponential(0.2 * this.#settings.networkDelayS));
    // A connection keeps its order.
    this.#lastDeliveryS = Math.max(this.#lastDeliveryS, heardS + this.#linkDelayS + jitterS, this.stalledUntilS);
    network.carry(reception, this.#lastDeliveryS);
    if (heardS < this.stalledUntilS) network.carry({ ...reception }, this.#lastDeliveryS + this.#linkDelayS);
  }
}

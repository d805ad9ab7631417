import { distanceM } from '@airport-mlat/site';
import type { Airfield, Parking, Sample } from './airfield.ts';

/** Tuning: slower than a pushback. */
const AT_REST_MPS = 0.5;
/** Tuning: a parked track wanders by less than this, plus its error. */
const WANDER_M = 15;
/** Tuning: it has left after this many reports in a row from further away. */
const LEAVING_SAMPLES = 3;
/** Tuning: at rest on a stand for this long, heard or not, an arrival is in-block. Crews switch off at once. */
const ON_STAND_S = 30;
/** Tuning: the same on an apron without stands, where it may only be waiting. */
const ON_APRON_S = 180;
/** Tuning: the speed of the last metres onto a stand. */
const DOCKING_MPS = 3;
/** Tuning: a longer stop than any for starting engines or in a queue: the aircraft was towed there, and is parked. */
const REPARKED_S = 1_200;
/** Tuning: a pushback has cleared the stand within this time. If it took longer, its start was not seen. */
const PUSHBACK_S = 60;

/** A stand, and when the aircraft came to rest on it or left it. */
export interface Block {
  readonly time?: number;
  readonly stand?: string;
}

interface Stop {
  readonly first: Sample;
  readonly parking: Parking | undefined;
  /** The latest second at rest. */
  until: number | undefined;
  /** It is where a flight begins, and no halt on the way. */
  isParked: boolean;
}

/** Follows one aircraft's stops on the ground, for its in-block and off-block times. */
export class BlockTimes {
  /** Where and when it last left a parking place. */
  offBlock: Block | undefined;
  readonly #airfield: Airfield;
  #stop: Stop | undefined;
  #latest: Sample | undefined;
  #leaving = 0;

  constructor(airfield: Airfield) {
    this.#airfield = airfield;
  }

  add(sample: Sample): void {
    // Transponders are switched on for the pushback, so a stand on which a track begins is its own.
    if (!this.#latest && sample.speedMps < DOCKING_MPS) this.#stop = { ...this.#stopAt(sample), isParked: true };
    this.#latest = sample;
    const isAtRest = sample.speedMps < AT_REST_MPS;
    if (isAtRest) this.#stop ??= this.#stopAt(sample);
    const stop = this.#stop;
    if (!stop) return;
    if (distanceM(stop.first.point, sample.point) <= WANDER_M + Math.max(stop.first.errorM, sample.errorM)) {
      this.#leaving = 0;
      // A new track's first speeds are noise.
      if (isAtRest && sample.time - stop.first.time >= LEAVING_SAMPLES) stop.until = sample.time;
    } else if (++this.#leaving >= LEAVING_SAMPLES) {
      this.#leave(stop, sample.time);
    }
  }

  /** Where and when it came to rest, if by now it has parked. */
  inBlock(now: number): Block | undefined {
    const latest = this.#latest;
    const fellSilent = latest && latest.speedMps < DOCKING_MPS && now - latest.time >= ON_STAND_S;
    if (fellSilent) this.#stop ??= this.#stopAt(latest);
    const stop = this.#stop;
    if (!stop?.parking || now - stop.first.time < (stop.parking.isStand ? ON_STAND_S : ON_APRON_S)) return undefined;
    stop.isParked = true;
    return { time: stop.first.time, stand: stop.parking.name };
  }

  #stopAt(first: Sample): Stop {
    return { first, parking: this.#airfield.parkingAt(first), until: undefined, isParked: false };
  }

  #leave({ first, parking, until, isParked }: Stop, now: number): void {
    this.#stop = undefined;
    this.#leaving = 0;
    if (!parking || !(isParked || now - first.time >= REPARKED_S)) return;
    this.offBlock = { time: until !== undefined && now - until <= PUSHBACK_S ? until : undefined, stand: parking.name };
  }
}

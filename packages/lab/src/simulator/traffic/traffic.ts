import type { Site } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { Trajectory } from '../motion/trajectory.ts';
import type { Registry, SimulatedTarget } from '../target.ts';
import { Airport, type Newcomers } from './airport.ts';
import { overflight } from './flight.ts';

export interface TrafficOptions {
  /** About how many there are at any time. Those that the airfield has no room for fly over it. */
  targets: number;
  /** When a vehicle enters the runway ahead of an arrival, in ascending order. It may be endless. */
  incursionsAtS: Iterable<number>;
  /** Nothing flies: aircraft only move between stands. */
  emptySky: boolean;
}

/** Tuning: the airport has been at work this long when the simulation starts. No movement takes as long. */
const WARM_UP_S = 1500;

/** All generated targets. */
export class Traffic {
  readonly #airport: Airport | undefined;
  readonly #registry: Registry;
  readonly #random: Random;
  readonly #incursionsAtS: Iterator<number, undefined>;
  readonly #overflightCount: number;
  #nextIncursionS: number | undefined;
  #overflights: SimulatedTarget[] = [];
  #newcomers: Newcomers = { joined: [], incursions: [] };

  constructor(site: Site, { targets, incursionsAtS, emptySky }: TrafficOptions, registry: Registry, random: Random) {
    this.#registry = registry;
    this.#random = random;
    this.#incursionsAtS = incursionsAtS[Symbol.iterator]();
    this.#nextIncursionS = this.#incursionsAtS.next().value;
    const staged = this.#nextIncursionS !== undefined;
    this.#airport = targets > 0 || staged ? new Airport(site, targets, emptySky, registry, random.fork()) : undefined;
    this.#overflightCount = emptySky ? 0 : targets - (this.#airport?.size ?? 0);
    this.#newcomers.joined = this.#airport?.open(-WARM_UP_S, staged) ?? [];
    for (let nowS = 1 - WARM_UP_S; nowS < 0; nowS++) this.#workAirport(nowS);
  }

  /** Call it for each second in turn, from 0. */
  advance(nowS: number): Newcomers {
    this.#workAirport(nowS);
    this.#overflights = this.#overflights.filter(({ trajectory }) => trajectory.endS > nowS);
    while (this.#overflights.length < this.#overflightCount) {
      const keyframes = overflight(this.#random, nowS, nowS === 0 ? this.#random.next() : 0);
      const target = { ...this.#registry.aircraft(), trajectory: new Trajectory(keyframes).close() };
      this.#overflights.push(target);
      this.#newcomers.joined.push(target);
    }
    const newcomers = this.#newcomers;
    this.#newcomers = { joined: [], incursions: [] };
    return newcomers;
  }

  #workAirport(nowS: number): void {
    if (!this.#airport) return;
    while (this.#nextIncursionS !== undefined && this.#nextIncursionS <= nowS + WARM_UP_S) {
      const { joined, incursions } = this.#airport.stageIncursion(Math.round(this.#nextIncursionS));
      this.#newcomers.joined.push(...joined);
      this.#newcomers.incursions.push(...incursions);
      this.#nextIncursionS = this.#incursionsAtS.next().value;
    }
    this.#newcomers.joined.push(...this.#airport.advance(nowS));
  }
}

import type { Random } from '../../random.ts';
import { eachSecond, standingAt, Trajectory } from '../motion/trajectory.ts';
import type { Identity, SimulatedTarget } from '../target.ts';
import type { Berth } from './airfield.ts';
import type { GroundControl, Manner } from './ground-control.ts';
import type { Moment } from './planner.ts';

/** A target that is on a berth, or on its way to it. */
export interface Occupant {
  target: SimulatedTarget;
  berth: Berth;
  /** It asks to move from then on. */
  readyS: number;
}

/** Tuning: a berth is given out again this long after its occupant begins to leave, when that is well clear. */
const VACATING_S = 150;
/** Tuning: the wait before a target that could not move asks again. */
const RETRY_S = 20;

/** The aircraft on the stands, or the vehicles in the bays. */
export class Fleet {
  readonly occupants: Occupant[] = [];
  readonly #freeFromS: Map<Berth, number>;
  readonly #restS: readonly [number, number];
  readonly #random: Random;

  /** `restS` is the range of how long each stays parked at least. */
  constructor(berths: readonly Berth[], restS: readonly [number, number], random: Random) {
    this.#freeFromS = new Map(berths.map((berth) => [berth, -Infinity]));
    this.#restS = restS;
    this.#random = random;
  }

  freeBerth(nowS: number): Berth | undefined {
    return this.#random.pick([...this.#freeFromS].filter(([, fromS]) => fromS <= nowS))?.[0];
  }

  /** The one that has been ready for longest. Asking sends it to the back of the queue, in case it cannot move. */
  nextReady(nowS: number): Occupant | undefined {
    const ready = this.occupants.filter(({ readyS }) => readyS <= nowS).sort((a, b) => a.readyS - b.readyS);
    if (ready.length > 0) ready[0].readyS = nowS + RETRY_S;
    return ready[0];
  }

  /** A new target that makes these moves to the berth, or that is already parked there. */
  admit(
    identity: Identity,
    berth: Berth,
    nowS: number,
    moments: Moment[] = [standingAt(berth.point)],
  ): SimulatedTarget {
    const target = { ...identity, trajectory: new Trajectory(eachSecond(moments, nowS)) };
    this.#settle(target, berth, nowS + moments.length);
    return target;
  }

  /** Ends a target with these moves. */
  release(occupant: Occupant, moments: Moment[], nowS: number): void {
    this.#vacate(occupant, moments, nowS);
    occupant.target.trajectory.close();
  }

  /** Sends the next that is ready to another berth, if the traffic allows. */
  shuttle(control: GroundControl, manner: Manner, nowS: number): void {
    const occupant = this.nextReady(nowS);
    const berth = occupant && this.freeBerth(nowS);
    const moments = berth && control.transfer(occupant.berth, berth, manner, nowS);
    if (!moments) return;
    this.#vacate(occupant, moments, nowS);
    this.#settle(occupant.target, berth, nowS + moments.length);
  }

  #settle(target: SimulatedTarget, berth: Berth, parkedS: number): void {
    this.#freeFromS.set(berth, Infinity);
    this.occupants.push({ target, berth, readyS: parkedS + this.#random.between(...this.#restS) });
  }

  #vacate(occupant: Occupant, moments: Moment[], nowS: number): void {
    occupant.target.trajectory.append(eachSecond(moments, nowS));
    this.occupants.splice(this.occupants.indexOf(occupant), 1);
    this.#freeFromS.set(occupant.berth, nowS + VACATING_S);
  }
}

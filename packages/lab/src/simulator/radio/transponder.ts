import type { Random } from '../../random.ts';
import type { Pose } from '../motion/trajectory.ts';
import type { SimulatedTarget } from '../target.ts';
import { Avionics, isOnGround, UNCHECKED_REPLIES } from './avionics.ts';
import { LONG_GAP_S } from './habits.ts';
import type { PathFinder } from './paths.ts';
import { MEASURED_RATES, RATES, type MessageKind, type Rate } from './rates.ts';
import { radioHorizonM, type Transmission } from './station.ts';
import type { World } from './world.ts';

/** Tuning: a transponder keeps to its taxiing rates this long after it stops. */
const STILL_AFTER_S = 30;
/** Tuning: below this speed a transponder counts as stopped. */
const MOVING_MPS = 0.3;
/** Tuning: each interval is drawn from this range about its mean, so that two transponders never stay in step. */
const JITTER = [0.8, 1.2] as const;
/** Tuning: an interrogator that missed a reply asks again, and gets the same bytes. */
const REPEATED_REPLY_SHARE = 0.15;
const REPEAT_AFTER_S = [0.001, 0.005] as const;

interface Timer {
  kind: MessageKind;
  rate: Rate;
  /** The share of an interval until its next message. */
  remaining: number;
}

/** When one target sends, and from where. */
export class Transponder {
  readonly target: SimulatedTarget;
  readonly avionics: Avionics;
  /** Of its first transmission under its present address. */
  firstHeardS = Infinity;
  readonly #world: World;
  readonly #random: Random;
  readonly #timers: Timer[];
  readonly #pathsFrom: PathFinder;
  #lastMovedS = -Infinity;

  constructor(target: SimulatedTarget, world: World, random: Random) {
    this.target = target;
    this.avionics = new Avionics(target, world, random);
    this.#world = world;
    this.#random = random;
    this.#pathsFrom = world.propagation.follow(this.avionics.antennaM);
    this.#timers = Object.entries((world.settings.realTransponders ? MEASURED_RATES : RATES)[target.equipment])
      .filter(([kind]) => target.callsign !== '' || (kind !== 'identification' && kind !== 'callsign-reply'))
      .map(([kind, rate]) => ({ kind: kind as MessageKind, rate, remaining: random.next() }));
  }

  transmit(fromS: number, untilS: number, air: Transmission[]): void {
    const { trajectory } = this.target;
    const startS = Math.max(fromS, trajectory.startS);
    const endS = Math.min(untilS, trajectory.endS);
    if (startS >= endS) return;
    const state = this.#stateAt(startS);
    for (const timer of this.#timers) {
      const perS = timer.rate[state];
      // A long gap ends when the target moves.
      if (state !== 'still') timer.remaining = Math.min(timer.remaining, JITTER[1]);
      timer.remaining -= perS * (endS - startS);
      for (; timer.remaining < 0; timer.remaining += this.#interval(timer, state)) {
        this.#send(timer.kind, endS + timer.remaining / perS, air);
      }
    }
  }

  /** As a multiple of the mean interval. */
  #interval({ kind, rate }: Timer, state: keyof Rate): number {
    const { gapShare } = this.avionics.habits;
    const isGap = kind === 'position' && state === 'still' && gapShare > 0 && this.#random.withProbability(gapShare);
    return isGap ? rate.still * this.#random.between(...LONG_GAP_S) : this.#random.between(...JITTER);
  }

  #stateAt(timeS: number): keyof Rate {
    const pose = this.target.trajectory.poseAt(timeS);
    if (pose.speedMps > MOVING_MPS) this.#lastMovedS = timeS;
    if (!isOnGround(pose)) return 'airborne';
    return timeS - this.#lastMovedS > STILL_AFTER_S ? 'still' : 'taxiing';
  }

  #send(kind: MessageKind, timeS: number, air: Transmission[]): void {
    const pose = this.target.trajectory.poseAt(timeS);
    const hex = this.avionics.frame(kind, pose, timeS);
    if (hex === undefined) return;
    this.firstHeardS = Math.min(this.firstHeardS, timeS);
    air.push(this.#transmission(hex, pose, timeS, this.#garbled(kind, pose)));
    if (!kind.endsWith('reply') || !this.#random.withProbability(REPEATED_REPLY_SHARE)) return;
    const againS = timeS + this.#random.between(...REPEAT_AFTER_S);
    air.push(this.#transmission(hex, this.target.trajectory.poseAt(againS), againS));
  }

  #garbled(kind: MessageKind, pose: Pose): Transmission['garbled'] {
    const { garbling } = this.#world.interference;
    if (!garbling || !UNCHECKED_REPLIES.has(kind) || !this.#random.withProbability(garbling.share)) return undefined;
    const hex = this.avionics.garbled(kind, pose, this.#random.pick(garbling.addresses()));
    return { receiver: this.#random.below(garbling.receivers), hex };
  }

  #transmission(hex: string, pose: Pose, timeS: number, garbled?: Transmission['garbled']): Transmission {
    const aboveGroundM = pose.aboveGroundM + this.avionics.antennaM;
    const position = this.#world.terrain.toLocal(pose.eastM, pose.northM, aboveGroundM);
    const horizonM = radioHorizonM(aboveGroundM);
    return { timeS, hex, position, horizonM, airborne: !isOnGround(pose), paths: this.#pathsFrom(pose), garbled };
  }
}

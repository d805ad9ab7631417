// What a receiver makes of the rays that reach it. It times the first that is strong enough. An echo of relative
// amplitude a, delay τ and phase φ moves that time by about a·τ·cos φ. The phase turns once in a wavelength of travel,
// so echoes are noise to a moving target and a bias to one at rest.
import { METRES_PER_NS, type Vector3 } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { TruthZone } from '../../zones.ts';
import { echoSensitivityNs, type FrontEnd } from '../radio/front-end.ts';
import type { Arrival } from '../radio/paths.ts';
import { fuselageLossDb, type Fuselage } from './fuselages.ts';
import { rangeM, WAVELENGTH_M, type Ray } from './trace.ts';

/** Tuning: a ray this much weaker than the strongest is not the one that is timed. */
const CAPTURE_DB = 6;
/** Tuning: the mean relative amplitude and delay of the echo from what no map shows: vehicles, bridges, masts, wings. */
const CLUTTER_AMPLITUDE: Record<TruthZone, number> = { manoeuvring: 0.08, apron: 0.14, stand: 0.2, air: 0.03 };
const CLUTTER_DELAY_NS = 100;
/** Tuning: beyond this amplitude the first-order model no longer holds. */
const STRONGEST_ECHO = 0.7;
/** Tuning: heat and loading move things by a wavelength in about twenty minutes. */
const PHASE_DRIFT_RAD_PER_S = (2 * Math.PI) / 1200;

/** All that is fixed between one cell and one receiver. */
export class Link {
  readonly #rays: readonly Ray[];
  readonly #receiver: Vector3;
  readonly #frontEnd: FrontEnd;
  readonly #groundLossDb: number;
  readonly #clutterAmplitude: number;
  readonly #clutterDelayNs: number;
  /** φ = phase + wave · position + drift · time */
  readonly #phaseRad: number;
  readonly #waveRadPerM: [number, number];
  readonly #driftRadPerS: number;

  constructor(
    rays: readonly Ray[],
    receiver: { position: Vector3; frontEnd: FrontEnd },
    groundLossDb: number,
    zone: TruthZone,
    random: Random,
  ) {
    this.#rays = rays;
    this.#receiver = receiver.position;
    this.#frontEnd = receiver.frontEnd;
    this.#groundLossDb = groundLossDb;
    this.#clutterAmplitude = CLUTTER_AMPLITUDE[zone] * Math.sqrt(random.exponential(1));
    this.#clutterDelayNs = random.exponential(CLUTTER_DELAY_NS);
    this.#phaseRad = random.between(0, 2 * Math.PI);
    const radPerM = (2 * Math.PI) / WAVELENGTH_M;
    this.#waveRadPerM = [random.normal(radPerM), random.normal(radPerM)];
    this.#driftRadPerS = random.normal(PHASE_DRIFT_RAD_PER_S);
  }

  /** How transmissions from about `antenna` arrive, while these aircraft stand near it. */
  among(fuselages: readonly Fuselage[], antenna: Vector3): (position: Vector3, timeS: number) => Arrival {
    const rays = this.#rays;
    const lossesDb = rays.map((ray) => ray.lossDb + fuselageLossDb(fuselages, antenna, ray.via));
    const leastDb = Math.min(...lossesDb);
    const timed = lossesDb.findIndex((lossDb) => lossDb <= leastDb + CAPTURE_DB);
    const { via, restM, excessPathM } = rays[timed];
    const echoNs = (amplitude: number, delayNs: number): number =>
      Math.min(STRONGEST_ECHO, amplitude) * echoSensitivityNs(this.#frontEnd, delayNs);
    // Clutter shares only a part of the timed ray's shadow, so it gains half of that ray's loss in decibels.
    let squaredNs2 = echoNs(this.#clutterAmplitude * 10 ** (lossesDb[timed] / 40), this.#clutterDelayNs) ** 2;
    for (let i = 0; i < rays.length; i++) {
      if (i === timed) continue;
      const delayNs = Math.abs(rays[i].excessPathM - excessPathM) / METRES_PER_NS;
      squaredNs2 += echoNs(10 ** ((lossesDb[timed] - lossesDb[i]) / 20), delayNs) ** 2;
    }
    const swingNs = Math.sqrt(squaredNs2);
    const lossDb = lossesDb[timed] + this.#groundLossDb;
    const [receiver, wave] = [this.#receiver, this.#waveRadPerM];
    return (position, timeS) => {
      const phaseRad = this.#phaseRad + wave[0] * position[0] + wave[1] * position[1] + this.#driftRadPerS * timeS;
      return {
        excessPathM: via === receiver ? 0 : Math.max(0, rangeM(position, via) + restM - rangeM(position, receiver)),
        lossDb,
        echoBiasNs: swingNs * Math.cos(phaseRad),
      };
    };
  }
}

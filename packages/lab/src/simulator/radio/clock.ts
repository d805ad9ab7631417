import type { Receiver } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { RadioSettings } from './settings.ts';
import { Wander } from './wander.ts';

/** Standard (Beast format): one tick of the 12 MHz counter. */
const COUNTER_TICK_NS = 1000 / 12;
/** Tuning: times from raw samples are not rounded to a counter, only as a recording writes them. */
const SAMPLED_TICK_NS = 0.01;
/** Physics: one sample at 2.4 MS/s. */
const SAMPLE_NS = 1000 / 2.4;
/** Tuning: a dongle loses from one sample to a USB packet of them. Small losses are as common as large ones. */
const MOST_LOST_SAMPLES = 256;
/** Tuning: the correlation time of a GPS clock's wander. */
const GPS_MEMORY_S = 200;
/** Tuning: the correlation time of a crystal's frequency, which follows the temperature. */
const CRYSTAL_MEMORY_S = 3600;
/** Tuning: a counter started up to this long before the simulation. */
const LONGEST_UPTIME_S = 86_400;

/** A receiver's clock: GPS time with a cable delay, or a 12 MHz counter that started whenever it did. */
export class Clock {
  /** What faults add. */
  stepNs = 0;
  driftNsPerS = 0;
  sampleLossesPerS = 0;
  readonly #random: Random;
  readonly #free: boolean;
  readonly #tickNs: number;
  readonly #jitterNs: number;
  /** Of the phase for GPS, and of the frequency for a counter. */
  readonly #wander: Wander;
  readonly #crystalNsPerS: number;
  /** Its reading when the simulation starts. */
  #originS: number;
  #offsetNs: number;
  #rateNsPerS = 0;
  #phaseWanderNs = 0;
  #updatedS = 0;

  constructor({ clock, sigmaNs, timing }: Receiver, start: number, settings: RadioSettings, random: Random) {
    this.#random = random;
    this.#free = clock === 'free';
    this.#tickNs = timing === 'pulses' ? SAMPLED_TICK_NS : this.#free ? COUNTER_TICK_NS : 1;
    // Rounding to a tick is part of the stated noise.
    this.#jitterNs = Math.sqrt(Math.max(0, (sigmaNs * settings.noiseScale) ** 2 - this.#tickNs ** 2 / 12));
    this.#originS = this.#free ? 1 + random.below(LONGEST_UPTIME_S) : start;
    this.#offsetNs = random.between(0, this.#free ? 1e9 : settings.cableDelayNs);
    this.#crystalNsPerS = random.between(-1000, 1000) * settings.freeDriftPpm;
    this.#wander = this.#free
      ? new Wander(random, settings.freeWanderNsPerS * Math.sqrt(CRYSTAL_MEMORY_S / 2), CRYSTAL_MEMORY_S)
      : new Wander(random, settings.gpsWanderNs, GPS_MEMORY_S);
  }

  /** The clock runs evenly from one call to the next. */
  advance(timeS: number): void {
    this.#offsetNs += this.#rateNsPerS * (timeS - this.#updatedS);
    if (this.sampleLossesPerS > 0 && this.#random.withProbability(this.sampleLossesPerS * (timeS - this.#updatedS))) {
      this.#offsetNs -= SAMPLE_NS * Math.round(MOST_LOST_SAMPLES ** this.#random.next());
    }
    this.#updatedS = timeS;
    const wander = this.#wander.at(timeS);
    this.#rateNsPerS = this.driftNsPerS + (this.#free ? this.#crystalNsPerS + wander : 0);
    this.#phaseWanderNs = this.#free ? 0 : wander;
  }

  /** Counts from zero again, as after a restart. */
  reset(timeS: number): void {
    this.advance(timeS);
    this.#originS = -Math.floor(timeS);
    this.#offsetNs = 1000 - (timeS % 1) * 1e9;
  }

  /** What it reads `flightNs` after the simulation's time `timeS`, with `noiseScale` times its usual noise. */
  read(timeS: number, flightNs: number, noiseScale = 1): { sec: number; ns: number } {
    const wholeS = Math.floor(timeS);
    const errorNs =
      this.#offsetNs + this.stepNs + this.#phaseWanderNs + this.#random.normal(noiseScale * this.#jitterNs);
    const runNs = this.#rateNsPerS * (timeS - this.#updatedS + flightNs / 1e9);
    const exactNs = (timeS - wholeS) * 1e9 + flightNs + errorNs + runNs;
    const ns = Math.round(exactNs / this.#tickNs) * this.#tickNs;
    const hundredths = Math.round(ns * 100);
    const carryS = Math.floor(hundredths / 1e11);
    return { sec: this.#originS + wholeS + carryS, ns: (hundredths - carryS * 1e11) / 100 };
  }
}

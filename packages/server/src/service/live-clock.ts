import { clamp } from '@airport-mlat/site';

/** Tuning: within the rate error of a receiver's crystal, so the pipeline treats slewing as ordinary clock drift. */
const MAX_SLEW = 100e-6;

export interface HostClocks {
  wallS(): number;
  monotonicS(): number;
}

const HOST_CLOCKS: HostClocks = { wallS: () => Date.now() / 1000, monotonicS: () => performance.now() / 1000 };

/** Unix time that never jumps: the host's monotonic clock, set by its wall clock at the start and slewed to it since. */
export class LiveClock {
  readonly #host: HostClocks;
  #offsetS: number;
  #adjustedAtS: number;
  #latest = -Infinity;

  constructor(host: HostClocks = HOST_CLOCKS) {
    this.#host = host;
    this.#adjustedAtS = host.monotonicS();
    this.#offsetS = host.wallS() - this.#adjustedAtS;
  }

  /** To the millisecond, which keeps a recording's lines short. */
  now(): number {
    this.#latest = Math.max(this.#latest, Math.round((this.#host.monotonicS() + this.#offsetS) * 1000) / 1000);
    return this.#latest;
  }

  /** Call often. Gives the seconds by which the wall clock is still ahead. */
  adjust(): number {
    const monotonicS = this.#host.monotonicS();
    const aheadS = this.#host.wallS() - monotonicS - this.#offsetS;
    const mostS = MAX_SLEW * (monotonicS - this.#adjustedAtS);
    this.#adjustedAtS = monotonicS;
    this.#offsetS += clamp(aheadS, -mostS, mostS);
    return aheadS;
  }
}

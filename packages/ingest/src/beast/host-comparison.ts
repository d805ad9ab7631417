import type { Reception } from '@airport-mlat/model';
import type { ClockKind } from '@airport-mlat/site';
import { NS_PER_S } from '../recording/items.ts';

/** Tuning: long enough that a second's delay on the way changes the rate by less than the tolerance. */
const SHORTEST_SPAN_S = 10;
/** Tuning: a clock whose rate differs from this computer's by more than this share is reported. */
const RATE_TOLERANCE = 0.2;
/** Tuning: how closely two spans must agree for their rate to be the clock's, and not that of a link catching up. */
const SAME_RATE = 0.05;
/** Tuning: more than any delay on a working link, and less than the 18 s between GPS time and UTC. */
const MOST_OFFSET_S = 5;

interface Sample {
  hostS: number;
  stampS: number;
}

/** Compares live timestamps with this computer's clock. Either may be the wrong one, so this only ever warns. */
export class HostComparison {
  warning: string | undefined;
  readonly #clock: ClockKind;
  #first: Sample | undefined;
  #lastRate = 1;

  constructor(clock: ClockKind) {
    this.#clock = clock;
  }

  add({ at: hostS = NaN, sec, ns }: Reception): void {
    const stampS = sec + ns / NS_PER_S;
    const first = (this.#first ??= { hostS, stampS });
    if (Math.abs(hostS - first.hostS) < SHORTEST_SPAN_S) return;
    const rate = (stampS - first.stampS) / (hostS - first.hostS);
    // A reset, an outlier or a stall spoils one span, but does not give two spans the same wrong rate.
    const lasts = Math.abs(rate - this.#lastRate) <= SAME_RATE * Math.abs(rate);
    this.#first = { hostS, stampS };
    this.#lastRate = rate;
    if (lasts) this.warning = this.#judge(rate, stampS - hostS);
  }

  #judge(rate: number, offsetS: number): string | undefined {
    if (Math.abs(rate - 1) > RATE_TOLERANCE) {
      return (
        `the timestamps do not fit --clock ${this.#clock}: they advance ${Number(rate.toPrecision(2))} s in each ` +
        "second. Check the receiver's timestamp setting, which must be GPS or 12 MHz"
      );
    }
    if (this.#clock === 'free' || Math.abs(offsetS) <= MOST_OFFSET_S) return undefined;
    return (
      `the GPS timestamps are ${Math.round(Math.abs(offsetS))} s ${offsetS > 0 ? 'ahead of' : 'behind'} this ` +
      "computer's clock. Check that both keep UTC"
    );
  }
}

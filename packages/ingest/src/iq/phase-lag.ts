import { clamp, median } from '@airport-mlat/site';
import type { PulseShape } from './pulse-shape.ts';

/** Tuning: β of real dongles at 2.4 MS/s, in rad/MHz³, and the range that the interpolator can undo. */
export const USUAL_LAG = 1.4;
const LAGS = { least: 0, most: 2.5 };
/** Physics: the asymmetry that pulses get from undoing one unit of β too much. */
const ASYMMETRY_PER_LAG = 0.185;
/** Tuning: a frame is used if noise, and an echo that shows in the imaginary part, leave its shape this sure. */
const MOST_DOUBT = 0.06;
/** Tuning: each sender's estimate is a mean over about this many frames. */
const MEMORY_FRAMES = 16;
/** Tuning: a sender's own echo and pulses look like a lag, so the median of at least this many senders is taken. */
const FEWEST_SENDERS = 5;
/** Limit: the latest senders are kept, and are compared once in so many frames. */
const MOST_SENDERS = 64;
const REVIEW_FRAMES = 16;
/** Tuning: a smaller error in β costs nothing that can be measured. */
const LEAST_ERROR = 0.2;
/** Tuning: a change of this much moves the times by 1.4 ns at most, which the server follows as wander. */
const STEP = 0.1;

/** Learns a dongle's phase lag, as the β that leaves most senders' pulses symmetric. */
export class PhaseLag {
  lag = USUAL_LAG;
  readonly #senders = new Map<number, { lag: number; frames: number }>();
  #frames = 0;

  /** Takes the shape of a frame that did not clip. Gives whether `lag` has changed. */
  observe(address: number, { real, imaginary, sigma }: PulseShape): boolean {
    if (sigma + Math.abs(imaginary) > MOST_DOUBT) return false;
    const senders = this.#senders;
    const sender = senders.get(address) ?? { lag: 0, frames: 0 };
    sender.lag += (this.lag - real / ASYMMETRY_PER_LAG - sender.lag) / Math.min(++sender.frames, MEMORY_FRAMES);
    if (sender.frames === 1) senders.set(address, sender);
    if (senders.size > MOST_SENDERS) senders.delete(senders.keys().next().value as number);
    if (++this.#frames % REVIEW_FRAMES !== 0 || senders.size < FEWEST_SENDERS) return false;

    const found = clamp(median([...senders.values()].map(({ lag }) => lag)), LAGS.least, LAGS.most);
    if (Math.abs(found - this.lag) < LEAST_ERROR) return false;
    this.lag += STEP * Math.sign(found - this.lag);
    return true;
  }
}

import { inMegasamples } from './diagnosis.ts';

/** Tuning: the least delay of a review's reads varies by less than this. A smaller loss cannot be seen from here. */
const LEAST_LOSS_S = 0.02;
/** Tuning: a flow that is this far from the rate, and has no frames in it, has another rate. */
const RATE_TOLERANCE = 0.03;
/** Tuning: losses are routine, unless so many of the latest reviews find one. */
const LOSSES = { reviews: 12, most: 2 };
/** Tuning: a stream that is this far ahead of the computer's clock comes from a file. No wrong rate is so fast. */
const PLAYBACK = { factor: 1.7, leadS: 0.5 };

interface Read {
  hostS: number;
  samplesS: number;
}

const lagOf = ({ hostS, samplesS }: Read): number => hostS - samplesS;

/** Compares the count of a live stream's samples with the computer's clock. */
export class SampleFlow {
  /** An estimate. */
  lostSamples = 0;
  readonly #sampleRate: number;
  #bytes = 0;
  #firstHostS: number | undefined;
  /** The reads with the least delay, since the last review and in the one before. */
  #promptest: Read | undefined;
  #lastPromptest: Read | undefined;
  #lastSpeed = 1;
  #losses: boolean[] = [];

  constructor(sampleRate: number) {
    this.#sampleRate = sampleRate;
  }

  /** For a new stream. */
  restart(): void {
    this.#bytes = 0;
    this.#firstHostS = this.#promptest = this.#lastPromptest = undefined;
  }

  add(bytes: number, hostS: number): void {
    this.#firstHostS ??= hostS;
    this.#bytes += bytes;
    const read = { hostS, samplesS: this.#bytes / 2 / this.#sampleRate };
    if (!this.#promptest || lagOf(read) < lagOf(this.#promptest)) this.#promptest = read;
  }

  isPlayback(hostS: number): boolean {
    return (
      this.#bytes / 2 / this.#sampleRate > PLAYBACK.factor * (hostS - (this.#firstHostS ?? hostS)) + PLAYBACK.leadS
    );
  }

  /** What is wrong with the flow, if anything. Frames that decode prove the rate right. */
  review(hasFrames: boolean): string | undefined {
    const [before, now] = [this.#lastPromptest, this.#promptest];
    [this.#lastPromptest, this.#promptest] = [now ?? before, undefined];
    if (!before || !now || this.isPlayback(now.hostS)) return undefined;
    const speed = (now.samplesS - before.samplesS) / (now.hostS - before.hostS);
    // A link that stalls or catches up does not give two spans the same wrong speed.
    const lasts = Math.abs(speed - this.#lastSpeed) < RATE_TOLERANCE;
    this.#lastSpeed = speed;
    if (!hasFrames && Math.abs(speed - 1) > RATE_TOLERANCE) {
      if (!lasts) return undefined;
      const [found, given] = [Number((speed * this.#sampleRate).toPrecision(3)), this.#sampleRate].map(inMegasamples);
      return `samples come at about ${found}, not ${given}. Give the dongle that sample rate, and check that the link can carry it`;
    }
    // Samples that were only late come back off the count.
    const lostS = lagOf(now) - lagOf(before);
    if (Math.abs(lostS) > LEAST_LOSS_S)
      this.lostSamples = Math.max(0, this.lostSamples + Math.round(lostS * this.#sampleRate));
    this.#losses = [...this.#losses, lostS > LEAST_LOSS_S].slice(-LOSSES.reviews);
    return this.#losses.filter(Boolean).length > LOSSES.most
      ? "samples keep being lost on their way here. Check the dongle's power supply and USB cable, and the network"
      : undefined;
  }
}

/** Standard (ASTERIX): a track number has 12 bits. 0 is not used, as some consumers read it as "no track". */
const NUMBERS = 4095;

/** Tuning: a number is reused only after this long, so that a consumer that missed the track's end has timed it out. */
const REST_S = 60;

/** Assigns 12-bit numbers to tracks, whose own numbers grow without bound. */
export class TrackNumbers {
  /** Indexed by number − 1: the time from which it is free. */
  readonly #freeFrom = new Float64Array(NUMBERS).fill(-Infinity);

  /** The track's own number, wrapped, or else the next that is free. Undefined while none is. */
  take(track: number, time: number): number | undefined {
    for (let step = 0; step < NUMBERS; step++) {
      const index = (track + NUMBERS - 1 + step) % NUMBERS;
      if (this.#freeFrom[index] > time) continue;
      this.#freeFrom[index] = Infinity;
      return index + 1;
    }
    return undefined;
  }

  release(trackNumber: number, time: number): void {
    this.#freeFrom[trackNumber - 1] = time + REST_S;
  }
}

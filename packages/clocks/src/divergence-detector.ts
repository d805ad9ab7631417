/** Tuning: a period is judged once it has this many transmissions, and has lasted this long. */
const PERIOD = { transmissions: 8, lengthS: 2 };
/** Tuning: a period is bad if more than this share of its transmissions did not fit. */
const FAILING_SHARE = 0.6;
/** Tuning: bad periods in a row that show divergence. Clocks that have fitted well for as long get more, from several senders. */
const BAD_PERIODS = { new: 2, established: 5 };
const SEVERAL_SENDERS = 3;
/** Tuning: a stored calibration is tested on this many of the references' first transmissions. */
const REFERENCE_TESTS = 5;

/** Detects that the clock filter as a whole has settled on wrong values, as after a false first ADS-B position. */
export class DivergenceDetector {
  readonly #failingSenders = new Set<number>();
  readonly #referenceFits: boolean[] = [];
  #transmissions = 0;
  #failures = 0;
  #periodEndS = -Infinity;
  #goodPeriods = 0;
  #badPeriods = 0;

  observe(fitted: boolean, sender: number): void {
    this.#transmissions++;
    if (fitted) return;
    this.#failures++;
    if (this.#failingSenders.size < SEVERAL_SENDERS) this.#failingSenders.add(sender);
  }

  /**
   * Cables may have been changed while the service was down. True, once, if most of the references' first
   * transmissions did not fit.
   */
  refutesStoredCalibration(referenceFitted: boolean): boolean {
    const fits = this.#referenceFits;
    if (fits.length === REFERENCE_TESTS || fits.push(referenceFitted) < REFERENCE_TESTS) return false;
    const isRefuted = fits.filter((fitted) => !fitted).length > REFERENCE_TESTS / 2;
    if (isRefuted) this.#goodPeriods = this.#badPeriods = 0;
    return isRefuted;
  }

  /** Call once a second. After it has returned true it starts counting again. */
  hasDiverged(nowS: number): boolean {
    if (this.#transmissions < PERIOD.transmissions || nowS < this.#periodEndS) return false;
    if (this.#failures > FAILING_SHARE * this.#transmissions) this.#badPeriods++;
    else [this.#goodPeriods, this.#badPeriods] = [this.#goodPeriods + 1, 0];

    const hasDiverged =
      this.#goodPeriods >= BAD_PERIODS.established
        ? this.#badPeriods >= BAD_PERIODS.established && this.#failingSenders.size >= SEVERAL_SENDERS
        : this.#badPeriods >= BAD_PERIODS.new;
    if (hasDiverged) this.#goodPeriods = this.#badPeriods = 0;
    this.#periodEndS = nowS + PERIOD.lengthS;
    this.#transmissions = this.#failures = 0;
    this.#failingSenders.clear();
    return hasDiverged;
  }
}

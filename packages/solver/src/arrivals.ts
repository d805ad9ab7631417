/** The times of arrival of one signal at several stations. The arrays may be longer than `count`, for reuse. */
export interface Arrivals {
  readonly count: number;
  /** x, y and z of each station in turn. */
  readonly stationsM: ArrayLike<number>;
  /** Arrival time × signal speed: each station's range plus one unknown offset that they all share. */
  readonly pseudorangesM: ArrayLike<number>;
  /** Each pseudorange's own noise, 1 sigma. */
  readonly sigmasM: ArrayLike<number>;
}

/** Arrivals that their maker fills again for each signal. */
export interface ArrivalsBuffer extends Arrivals {
  count: number;
  readonly stationsM: Float64Array;
  readonly pseudorangesM: Float64Array;
  readonly sigmasM: Float64Array;
}

/** What height is measured from. */
export interface Datum {
  /** Also writes the unit vertical, the height's gradient, where asked. */
  heightAt(x: number, y: number, z: number, vertical?: Float64Array): number;
  /** The z at which a point has this height. */
  upAt(x: number, y: number, heightM: number): number;
}

export interface HeightMeasurement {
  valueM: number;
  sigmaM: number;
  /** By default height is the third coordinate. */
  datum?: Datum;
}

export interface Solution {
  positionM: [number, number, number];
  /** The offset that the pseudoranges share: time of emission × signal speed. */
  offsetM: number;
  /** Of the position, 3 × 3 by rows. */
  covarianceM2: Float64Array;
  /**
   * The weighted sum of squared residuals, the height's included, and the number of redundant measurements. Above
   * `chiSquareLimit`, the stations disagree, excluding some did not cure it, and the covariance has been inflated.
   */
  chiSquare: number;
  degreesOfFreedom: number;
  /** Indexes of the stations excluded for multipath or (rarely) a faulty clock. */
  leftOut: number[];
}

export type Refusal = 'too-few-stations' | 'poor-geometry' | 'no-solution' | 'poor-fit';

/** Every distinct position that fits, the best first. More than one is an ambiguity for the caller to settle. */
export type Multilateration =
  | {
      ok: true;
      solutions: Solution[];
      /** Where multipath was excluded: each plausible choice of stations on its own, the likeliest first. */
      hypotheses?: () => Solution[];
    }
  | { ok: false; reason: Refusal };

export interface MultilaterateOptions {
  height?: HeightMeasurement;
  /** A further place to start from, such as a track's prediction. */
  startM?: readonly number[];
  /** One of `methods`; chan-taylor by default. */
  method?: string;
}

// The types of airport-mlat/solver. Positions are Cartesian metres, with two or three coordinates. Bearings are radians
// from the x axis towards the y axis. Nothing here throws: what cannot be answered is a Failure.

export type Point = readonly number[];

export type Reason = 'bad-argument' | 'too-few-stations' | 'poor-geometry' | 'no-solution' | 'poor-fit' | 'ambiguous';

export interface Failure {
  ok: false;
  reason: Reason;
  /** The reason in a sentence. For a bad argument it says which, and what to give instead. */
  message: string;
  /** Where the reason is `ambiguous`, the positions that fit. */
  candidates?: number[][];
}

export type Result<T> = ({ ok: true } & T) | Failure;

export interface LocateInput {
  stations: readonly Point[];
  /** Element i is the range to station i + 1 less the range to station 0. */
  rangeDifferencesM: readonly number[];
  /** One station's ranging noise, 1 sigma. */
  sigmaM: number;
  /** One of `methods`; chan-taylor by default. */
  method?: string;
  /** Where iterations begin. Of several positions that fit, the nearest to this is returned. */
  start?: Point;
  /** In 3D, a measurement of the third coordinate. */
  height?: { valueM: number; sigmaM: number };
}

export interface Fix {
  position: number[];
  covarianceM2: number[][];
  /** Indexes of the stations excluded for multipath. Only chan-taylor excludes any. */
  leftOut: number[];
}

/** Every estimator that `locate` accepts. */
export declare const methods: string[];

/** A position from differences of range (TDOA). */
export declare function locate(input: LocateInput): Result<Fix>;

export interface EllipsoidInput {
  /** Three stations in 3D. */
  stations: readonly Point[];
  rangeDifferencesM: readonly number[];
  /** The two foci of an ellipsoid of revolution; for a sphere, its centre twice. */
  foci: readonly Point[];
  semiMajorM: number;
}

/** Every point of an ellipsoid that fits two range differences (Fang). */
export declare function locateOnEllipsoid(input: EllipsoidInput): Result<{ positions: number[][] }>;

export interface RangeSumInput {
  /** Three stations. */
  stations: readonly Point[];
  /** Element i is the range to station i + 1 plus the range to station 0. */
  rangeSumsM: readonly number[];
  /** In 3D, the third coordinate. */
  heightM?: number;
}

/** Every point that fits two sums of ranges (Fang). */
export declare function locateByRangeSums(input: RangeSumInput): Result<{ positions: number[][] }>;

/** One range for each station (TOA). */
export interface Ranges {
  rangesM: readonly number[];
  sigmaM: number;
}

/** Any one kind of measurement, or several for a hybrid. */
export interface HybridInput {
  stations: readonly Point[];
  tdoa?: { rangeDifferencesM: readonly number[]; sigmaM: number };
  toa?: Ranges;
  /** Each loss is range ** exponent, plus noise of `sigma`. */
  rss?: { losses: readonly number[]; exponent: number; sigma: number };
  /** The directions from each station to the sender. Elevations are for 3D. */
  aoa?: { bearingsRad: readonly number[]; elevationsRad?: readonly number[]; sigmaRad: number };
}

/** Constrained weighted least squares (Cheung, So, Ma and Chan). */
export declare function locateConstrained(input: HybridInput): Result<{ position: number[] }>;

export interface RangeGraphInput extends Ranges {
  stations: readonly Point[];
}

/** A position from ranges, by passing messages on a factor graph (Chen, Wang, Maa and Chen). */
export declare function locateByRangeGraph(input: RangeGraphInput): Result<{ position: number[] }>;

export interface BearingFilterSettings {
  stations: readonly Point[];
  sigmaM: number;
  sigmaRad: number;
  /** How far the true direction wanders between updates, 1 sigma. The default, 0, is for a sender that stays put. */
  driftRad?: number;
  /** The median excess path at 1 km in Greenstein's model, whose mean is then taken off. By default 0. */
  delaySpreadM?: number;
}

export interface BearingFilter {
  /** The direction is from station 0. The elevation is for 3D. */
  update(epoch: {
    rangeDifferencesM: readonly number[];
    bearingRad: number;
    elevationRad?: number;
  }): Result<{ position: number[]; bearingRad: number }>;
}

/** TDOA along a Kalman-filtered direction (Duan and Zhang). Bad settings are reported by `update`. */
export declare function createBearingFilter(settings: BearingFilterSettings): BearingFilter;

export interface DifferenceFilterSettings extends Pick<LocateInput, 'stations' | 'sigmaM' | 'start' | 'height'> {
  /** `jiao` also follows a passing bias, and ends in Chan's fix. `shi` ends in Chan-Taylor. */
  model: 'jiao' | 'shi';
  /** How fast the rate of a range difference changes, 1 sigma. */
  accelerationMps2: number;
  /** For `jiao`: the size of a bias (by default `sigmaM`) and how long it lasts (by default 1 s). */
  bias?: { sigmaM: number; lastingS: number };
}

export interface DifferenceFilter {
  update(epoch: { timeS: number; rangeDifferencesM: readonly number[] }): Result<Fix & { rangeDifferencesM: number[] }>;
}

/** Kalman-filters each range difference ahead of the fix. Bad settings are reported by `update`. */
export declare function createDifferenceFilter(settings: DifferenceFilterSettings): DifferenceFilter;

/** Samples of a real signal, or with `imaginary` of a complex one (I and Q). */
export interface Signal {
  real: ArrayLike<number>;
  imaginary?: ArrayLike<number>;
}

export type Weighting = 'plain' | 'roth' | 'scot' | 'phat' | 'eckart' | 'hannan-thomson';

export interface CorrelationInput {
  first: Signal;
  second: Signal;
  sampleRateHz: number;
  /** By default plain. */
  weighting?: Weighting;
  /**
   * A power of two, by default 1,024. Spectra are averaged over segments, and the delay must be under a quarter of one.
   */
  segmentLength?: number;
}

/** How much later `second` is than `first`, to a fraction of a sample, by generalised cross-correlation. */
export declare function crossCorrelate(input: CorrelationInput): Result<{ delayS: number }>;

/** The noise of each kind of measurement that is made. Their information adds. */
export interface BoundInput {
  stations: readonly Point[];
  position: Point;
  tdoa?: { sigmaM: number };
  toa?: { sigmaM: number };
  rss?: { exponent: number; sigma: number };
  /** Bearings, and in 3D elevations too. */
  aoa?: { sigmaRad: number };
  /** The path from a transmitter, by way of the position, to each station. */
  elliptic?: { transmitter: Point; sigmaM: number };
  height?: { sigmaM: number };
}

export interface Bound {
  covarianceM2: number[][];
  rmsM: number;
  /** The circular error probable: the horizontal radius that holds half of all fixes. */
  cepM: number;
}

/** The Cramér-Rao lower bound: no unbiased estimator does better. */
export declare function cramerRaoBound(input: BoundInput): Result<Bound>;

/** TDOA's dilution of precision: RMS error over one station's ranging noise. `hdop` counts x and y only. */
export declare function dilution(
  input: Pick<BoundInput, 'stations' | 'position'>,
): Result<{ gdop: number; hdop: number }>;

/**
 * The bound on elliptic ranging's mean squared error in 2D (He, Ho, Xiong, So and Chun): with the receivers best
 * placed, and its percentiles with the receivers at random bearings.
 */
export declare function ellipticPlacement(input: {
  receivers: number;
  sigmaM: number;
}): Result<{ bestM2: number; medianM2: number; p90M2: number; p95M2: number }>;

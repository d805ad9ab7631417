import type { ClockUncertainty } from '@airport-mlat/clocks';
import { decodeCprNear } from '@airport-mlat/ingest';
import type { ArrivalTimes, Fix, Message, NoFix } from '@airport-mlat/model';
import {
  clamp,
  horizontalDistanceM,
  hypot,
  median,
  METRES_PER_S,
  roundTo,
  type GeoPoint,
  type LocalFrame,
  type Site,
} from '@airport-mlat/site';
import { horizontalRadius95M, multilaterate, type Multilateration, type Solution } from '@airport-mlat/solver';
import type { Place } from '../filters/motion-filter.ts';
import type { Height } from '../heights/heights.ts';
import type { Track } from '../tracks/track.ts';

/** Tuning: solutions this close, beyond their own errors, are one place, and differ only in which path is NLOS. */
const SAME_PLACE_M = 60;
/** Tuning: alternatives this close are followed as hypotheses. An errorM that reached further would be of no use. */
const ALTERNATIVE_REACH_M = 1500;
/** Tuning: a track or an ADS-B position chooses between solutions if it is this many times nearer to one, and this near. */
const SETTLING_RATIO = 4;
const SETTLING_M = 3000;
/** Physics: over a smooth Earth in standard air the radio horizon is 4.12 km × √height away. Ducting adds to that. */
const HORIZON_M_PER_ROOT_M = 4120 * 1.15;
const HORIZON_SLACK_M = 20_000;
/** Tuning: the excess path that may go undetected, 1 sigma, with no, one or two redundant receptions. */
const UNDETECTED_EXCESS_M = [12, 6, 3];
/** Tuning: a position is of no use with an error beyond this much, plus this share of the distances involved. */
const USEFUL_ERROR = { leastM: 100, share: 0.02 };
/**
 * Tuning: while the clocks' error outweighs the noise, up to this many times that is allowed. A small network with no
 * reference calibrates only from tracks, so it must first have tracks, with the large error that they then have.
 */
const MOST_ALLOWANCE = 8;
/** Tuning: a track starts only within this share of that error, so that one at the edge of coverage does not come and go. */
const STARTING_SHARE = 0.8;

export interface Located {
  timeS: number;
  place: Place;
  height: Height;
  errorM: number;
  /** The same from noise alone. */
  noiseErrorM: number;
  /** Indexes into the site's receivers. */
  receivers: number[];
  /** How many more receptions agreed than the position needs. */
  redundancy: number;
}

/** Fixes one transmission from its own TDOA and height. A track or an ADS-B position only chooses between solutions. */
export class Locator {
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #usesAdsb: boolean;
  readonly #networkRadiusM: number;
  readonly #clocks: ClockUncertainty;
  #allowance = MOST_ALLOWANCE;

  constructor(site: Site, frame: LocalFrame, clocks: ClockUncertainty, usesAdsb: boolean) {
    this.#clocks = clocks;
    this.#usesAdsb = usesAdsb;
    this.#site = site;
    this.#frame = frame;
    this.#networkRadiusM = Math.max(...site.receivers.map((receiver) => horizontalDistanceM(receiver, site.origin)));
  }

  /** The largest error at which a position this far out is still worth showing. */
  usefulErrorM(fromOriginM: number): number {
    return this.#allowance * (USEFUL_ERROR.leastM + USEFUL_ERROR.share * (fromOriginM + this.#networkRadiusM));
  }

  /** Call once a second. */
  age(): void {
    const clocks = this.#clocks;
    const ratios = this.#site.receivers.flatMap((_, i) =>
      clocks.canLocate(i) ? Math.sqrt(Math.max(0, clocks.covarianceM2(i, i))) / clocks.noiseM(i) : [],
    );
    if (ratios.length > 0) this.#allowance = clamp(2 * median(ratios), 1, MOST_ALLOWANCE);
  }

  locate(arrivals: ArrivalTimes, message: Message, height: Height, track?: Track): Located | NoFix {
    const result = this.#multilaterate(arrivals, height, track);
    if (typeof result === 'string') return result;
    const solutions = this.#settle(result.solutions, arrivals, message, track);
    return solutions ? this.#ifUseful(this.#describe(solutions, arrivals)) : 'ambiguous';
  }

  /**
   * The same without a track, with each place that some choice of line-of-sight paths fits, the likeliest first. Those
   * may be known where the fix itself is ambiguous.
   */
  explore(arrivals: ArrivalTimes, message: Message, height: Height): { fix: Located | NoFix; places: Located[] } {
    const result = this.#multilaterate(arrivals, height);
    if (typeof result === 'string') return { fix: result, places: [] };
    const settled = this.#settle(result.solutions, arrivals, message);
    const fix = settled ? this.#ifUseful(this.#describe(settled, arrivals), STARTING_SHARE) : 'ambiguous';
    const isNear = (solution: Solution): boolean =>
      apartM(solution, (settled ?? result.solutions)[0]) < ALTERNATIVE_REACH_M;
    if (!settled && !result.solutions.every(isNear)) return { fix, places: [] };
    const places = (result.hypotheses?.() ?? settled ?? result.solutions)
      .filter(isNear)
      .map((solution) => this.#ifUseful(this.#describe([solution], arrivals), STARTING_SHARE))
      .filter((place) => typeof place !== 'string');
    return { fix, places: places.length > 0 || typeof fix === 'string' ? places : [fix] };
  }

  toFix({ timeS, place, height, errorM, receivers }: Located, address: string): Fix {
    const { lat, lon } = this.#frame.toGeo(place.x, place.y, this.#frame.upAt(place.x, place.y, height.valueM));
    return {
      time: roundTo(timeS, 6),
      address,
      lat: roundTo(lat, 7),
      lon: roundTo(lon, 7),
      heightM: roundTo(height.valueM, 1),
      errorM: roundTo(errorM, 1),
      receivers: receivers.map((receiver) => this.#site.receivers[receiver].id),
    };
  }

  #multilaterate(arrivals: ArrivalTimes, height: Height, track?: Track): (Multilateration & { ok: true }) | NoFix {
    const { motion, heightM } = track ?? {};
    const startM = motion && [motion.x, motion.y, this.#frame.upAt(motion.x, motion.y, heightM as number)];
    const result = multilaterate(arrivals, {
      height: { ...height, datum: this.#frame },
      startM,
      method: this.#site.method,
    });
    if (result.ok) return result;
    return result.reason === 'too-few-stations' ? 'too-few-receivers' : result.reason;
  }

  #ifUseful(located: Located, share = 1): Located | NoFix {
    const fromOriginM = hypot(located.place.x, located.place.y);
    if (fromOriginM > this.#site.rangeM) return 'out-of-range';
    return located.errorM < share * this.usefulErrorM(fromOriginM) ? located : 'poor-geometry';
  }

  /** The solutions at the one place that is left, the best first; undefined where two places remain. */
  #settle(solutions: Solution[], arrivals: ArrivalTimes, message: Message, track?: Track): Solution[] | undefined {
    if (areOnePlace(solutions)) return solutions;
    const position = this.#usesAdsb ? message.position : undefined;
    const geo = (solution: Solution): GeoPoint => this.#frame.toGeo(...solution.positionM);
    const sieves = [
      track &&
        ((all: Solution[]) => nearest(all, ({ positionM: [x, y] }) => hypot(x - track.motion.x, y - track.motion.y))),
      position &&
        ((all: Solution[]) => nearest(all, (s) => horizontalDistanceM(geo(s), decodeCprNear(position, geo(s))))),
      (all: Solution[]) => all.filter((solution) => this.#isWithinHorizon(solution, arrivals)),
    ];
    for (const sieve of sieves) {
      const left = sieve?.(solutions) ?? [];
      if (left.length > 0 && areOnePlace(left)) return left;
    }
    return undefined;
  }

  #isWithinHorizon({ positionM: [x, y, z] }: Solution, { count, receivers, stationsM }: ArrivalTimes): boolean {
    const seaM = this.#site.geoidM ?? Math.min(0, this.#site.origin.heightM);
    const horizonM = (heightM: number): number => HORIZON_M_PER_ROOT_M * Math.sqrt(Math.max(0, heightM - seaM));
    const reachM = horizonM(this.#frame.heightAt(x, y, z)) + HORIZON_SLACK_M;
    for (let i = 0; i < count; i++) {
      const rangeM = Math.hypot(x - stationsM[3 * i], y - stationsM[3 * i + 1], z - stationsM[3 * i + 2]);
      if (rangeM > reachM + horizonM(this.#site.receivers[receivers[i]].heightM)) return false;
    }
    return true;
  }

  #describe([best, ...alternatives]: Solution[], arrivals: ArrivalTimes): Located {
    const [x, y, z] = best.positionM;
    const { covarianceM2: covariance, degreesOfFreedom, leftOut } = best;
    const scale = 1 + ((UNDETECTED_EXCESS_M[degreesOfFreedom] ?? 0) / arrivals.sigmasM[0]) ** 2;
    const place = { x, y, varX: scale * covariance[0], covXy: scale * covariance[1], varY: scale * covariance[4] };
    for (const { positionM } of alternatives) {
      const [dx, dy] = [positionM[0] - x, positionM[1] - y];
      // The alternative then lies two sigmas off.
      place.varX += (dx * dx) / 4;
      place.covXy += (dx * dy) / 4;
      place.varY += (dy * dy) / 4;
    }
    return {
      timeS: arrivals.timeS + best.offsetM / METRES_PER_S,
      place,
      height: { valueM: this.#frame.heightAt(x, y, z), sigmaM: Math.sqrt(covariance[8]) },
      errorM: horizontalRadius95M(place.varX, place.covXy, place.varY),
      noiseErrorM: horizontalRadius95M(covariance[0], covariance[1], covariance[4]),
      receivers: arrivals.receivers.filter((_, i) => i < arrivals.count && !leftOut.includes(i)),
      redundancy: alternatives.some((alternative) => alternative.leftOut.join() !== leftOut.join())
        ? 0
        : degreesOfFreedom,
    };
  }
}

function apartM({ positionM: a }: Solution, { positionM: b }: Solution): number {
  return hypot(a[0] - b[0], a[1] - b[1]);
}

function areOnePlace([best, ...alternatives]: Solution[]): boolean {
  if (alternatives.length === 0) return true;
  const { covarianceM2 } = best;
  const reachM = SAME_PLACE_M + horizontalRadius95M(covarianceM2[0], covarianceM2[1], covarianceM2[4]);
  return alternatives.every((alternative) => apartM(alternative, best) < reachM);
}

function nearest(solutions: Solution[], distanceM: (solution: Solution) => number): Solution[] {
  const distancesM = solutions.map(distanceM);
  const leastM = Math.min(...distancesM);
  return leastM > SETTLING_M ? [] : solutions.filter((_, i) => distancesM[i] <= SETTLING_RATIO * leastM);
}

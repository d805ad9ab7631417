import { METRES_PER_S, type Clocks, type Timing } from '@airport-mlat/clocks';
import { decodeCprNear } from '@airport-mlat/ingest';
import type { Fix, Message, NoFix } from '@airport-mlat/model';
import {
  clamp,
  horizontalDistanceM,
  median,
  roundTo,
  type GeoPoint,
  type LocalFrame,
  type Site,
} from '@airport-mlat/site';
import { horizontalRadius95M, multilaterate, type Solution } from '@airport-mlat/solver';
import type { Height } from '../tracks/heights.ts';
import type { Place } from '../tracks/motion-filter.ts';
import type { Track } from '../tracks/track.ts';

/** Solutions closer than this, beyond their own errors, are one place with rival stories of which path was reflected. */
const SAME_PLACE_M = 60;
/** A claim or a track settles two roots only if it is this many times nearer to one, and within this distance of it. */
const SETTLING_RATIO = 4;
const SETTLING_M = 3000;
/** Over a smooth Earth in standard air the horizon is 4.12 km × √height away; ducting carries signals further. */
const HORIZON_M_PER_ROOT_M = 4120 * 1.15;
const HORIZON_SLACK_M = 20_000;
/** With no measurement to spare a reflection cannot be seen, and with one or two it often hides. 1 sigma, by spare count. */
const UNSEEN_DETOUR_M = [12, 6, 3];
/** An error beyond this much, and this share of the distances involved, places nothing. */
const USEFUL_ERROR = { leastM: 100, share: 0.02 };

/**
 * While the clocks' error outweighs the noise, up to this many times that is allowed. A small network with no reference
 * learns its clocks only from tracks, so it must show them first, with the large error that they have.
 */
const MOST_ALLOWANCE = 8;

export interface Located {
  timeS: number;
  place: Place;
  height: Height;
  errorM: number;
  /** Indexes into the site's receivers. */
  receivers: number[];
  /** How many measurements were to spare, and agreed. */
  redundancy: number;
}

/** Fixes one transmission from its own arrival times and its height. A track or a claim only chooses between roots. */
export class Locator {
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #usesClaims: boolean;
  readonly #networkRadiusM: number;
  readonly #clocks: Clocks;
  #allowance = MOST_ALLOWANCE;

  constructor(site: Site, frame: LocalFrame, clocks: Clocks, usesClaims: boolean) {
    this.#clocks = clocks;
    this.#usesClaims = usesClaims;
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
    const ratios = clocks.all.flatMap(({ noiseM }, receiver) =>
      clocks.isUsable(receiver) ? Math.sqrt(clocks.varianceM2(receiver)) / noiseM : [],
    );
    if (ratios.length > 0) this.#allowance = clamp(2 * median(ratios), 1, MOST_ALLOWANCE);
  }

  locate(timing: Timing, message: Message, height: Height, track?: Track): Located | NoFix {
    const { motion, heightM } = track ?? {};
    const startM = motion && [motion.x, motion.y, this.#frame.upAt(motion.x, motion.y, heightM as number)];
    const result = multilaterate(timing, {
      height: { ...height, datum: this.#frame },
      startM,
      method: this.#site.method,
    });
    if (!result.ok) return result.reason === 'too-few-stations' ? 'too-few-receivers' : result.reason;

    const solutions = this.#settle(result.solutions, timing, message, track);
    if (!solutions) return 'ambiguous';
    const located = this.#describe(solutions, timing);
    const fromOriginM = Math.hypot(located.place.x, located.place.y);
    if (fromOriginM > this.#site.rangeM) return 'out-of-range';
    return located.errorM < this.usefulErrorM(fromOriginM) ? located : 'poor-geometry';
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

  /** The solutions at the one place that is left, the best first; undefined where two places remain. */
  #settle(solutions: Solution[], timing: Timing, message: Message, track?: Track): Solution[] | undefined {
    if (areOnePlace(solutions)) return solutions;
    const position = this.#usesClaims ? message.position : undefined;
    const geo = (solution: Solution): GeoPoint => this.#frame.toGeo(...solution.positionM);
    const sieves = [
      track &&
        ((all: Solution[]) =>
          nearest(all, ({ positionM: [x, y] }) => Math.hypot(x - track.motion.x, y - track.motion.y))),
      position &&
        ((all: Solution[]) => nearest(all, (s) => horizontalDistanceM(geo(s), decodeCprNear(position, geo(s))))),
      (all: Solution[]) => all.filter((solution) => this.#isWithinHorizon(solution, timing)),
    ];
    for (const sieve of sieves) {
      const left = sieve?.(solutions) ?? [];
      if (left.length > 0 && areOnePlace(left)) return left;
    }
    return undefined;
  }

  #isWithinHorizon({ positionM: [x, y, z] }: Solution, { count, receivers, stationsM }: Timing): boolean {
    const seaM = this.#site.geoidM ?? Math.min(0, this.#site.origin.heightM);
    const horizonM = (heightM: number): number => HORIZON_M_PER_ROOT_M * Math.sqrt(Math.max(0, heightM - seaM));
    const reachM = horizonM(this.#frame.heightAt(x, y, z)) + HORIZON_SLACK_M;
    for (let i = 0; i < count; i++) {
      const rangeM = Math.hypot(x - stationsM[3 * i], y - stationsM[3 * i + 1], z - stationsM[3 * i + 2]);
      if (rangeM > reachM + horizonM(this.#site.receivers[receivers[i]].heightM)) return false;
    }
    return true;
  }

  #describe([best, ...rivals]: Solution[], timing: Timing): Located {
    const [x, y, z] = best.positionM;
    const { covarianceM2: covariance, degreesOfFreedom, leftOut } = best;
    const scale = 1 + ((UNSEEN_DETOUR_M[degreesOfFreedom] ?? 0) / timing.sigmasM[0]) ** 2;
    const place = { x, y, varX: scale * covariance[0], covXy: scale * covariance[1], varY: scale * covariance[4] };
    for (const { positionM } of rivals) {
      const [dx, dy] = [positionM[0] - x, positionM[1] - y];
      // A rival then lies two sigmas off.
      place.varX += (dx * dx) / 4;
      place.covXy += (dx * dy) / 4;
      place.varY += (dy * dy) / 4;
    }
    return {
      timeS: timing.timeS + best.offsetM / METRES_PER_S,
      place,
      height: { valueM: this.#frame.heightAt(x, y, z), sigmaM: Math.sqrt(covariance[8]) },
      errorM: horizontalRadius95M(place.varX, place.covXy, place.varY),
      receivers: [...timing.receivers.subarray(0, timing.count)].filter((_, i) => !leftOut.includes(i)),
      redundancy: rivals.some((rival) => rival.leftOut.join() !== leftOut.join()) ? 0 : degreesOfFreedom,
    };
  }
}

function areOnePlace([{ positionM, covarianceM2 }, ...rivals]: Solution[]): boolean {
  if (rivals.length === 0) return true;
  const reachM = SAME_PLACE_M + horizontalRadius95M(covarianceM2[0], covarianceM2[1], covarianceM2[4]);
  return rivals.every(
    (rival) => Math.hypot(rival.positionM[0] - positionM[0], rival.positionM[1] - positionM[1]) < reachM,
  );
}

function nearest(solutions: Solution[], distanceM: (solution: Solution) => number): Solution[] {
  const distancesM = solutions.map(distanceM);
  const leastM = Math.min(...distancesM);
  return leastM > SETTLING_M ? [] : solutions.filter((_, i) => distancesM[i] <= SETTLING_RATIO * leastM);
}

import { clamp, LocalFrame, type GeoPoint, type Point, type Vector3 } from '@airport-mlat/site';

/** Tuning: the ground levels off this far from the origin. */
const SLOPE_REACH_M = 4000;

/** The ground: at the origin's height above the ellipsoid, or tilted about the origin. */
export class Terrain {
  readonly frame: LocalFrame;
  readonly #slope: Point;

  /** `slope` is the rise per metre eastwards and northwards. */
  constructor(origin: GeoPoint, slope: Point = [0, 0]) {
    this.frame = new LocalFrame(origin);
    this.#slope = slope;
  }

  groundM(eastM: number, northM: number): number {
    const eastRiseM = this.#slope[0] * clamp(eastM, -SLOPE_REACH_M, SLOPE_REACH_M);
    return this.frame.origin.heightM + eastRiseM + this.#slope[1] * clamp(northM, -SLOPE_REACH_M, SLOPE_REACH_M);
  }

  aboveGroundM(place: GeoPoint): number {
    return place.heightM - this.groundM(...this.frame.toPlane(place));
  }

  toLocal(eastM: number, northM: number, aboveGroundM: number): Vector3 {
    return [eastM, northM, this.frame.upAt(eastM, northM, this.groundM(eastM, northM) + aboveGroundM)];
  }

  toGeo(eastM: number, northM: number, aboveGroundM: number): GeoPoint {
    return this.frame.toGeo(...this.toLocal(eastM, northM, aboveGroundM));
  }
}

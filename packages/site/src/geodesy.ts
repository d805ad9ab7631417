import { RADIANS_PER_DEGREE } from './units.ts';

export interface LatLon {
  lat: number;
  lon: number;
}

/** WGS-84 degrees, and metres above the ellipsoid. */
export interface GeoPoint extends LatLon {
  heightM: number;
}

/** Cartesian metres: east, north and up in a LocalFrame, or Earth-centred x, y and z. */
export type Vector3 = [number, number, number];

/** Standard (WGS-84): the ellipsoid's semi-major axis and flattening. */
const EQUATOR_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const POLE_M = EQUATOR_M * (1 - FLATTENING);
const ECCENTRICITY2 = FLATTENING * (2 - FLATTENING);
const SECOND_ECCENTRICITY2 = ECCENTRICITY2 / (1 - ECCENTRICITY2);

export function toEarthCentred({ lat, lon, heightM }: GeoPoint): Vector3 {
  const sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
  const normalM = EQUATOR_M / Math.sqrt(1 - ECCENTRICITY2 * sinLat * sinLat);
  const fromAxisM = (normalM + heightM) * Math.cos(lat * RADIANS_PER_DEGREE);
  return [
    fromAxisM * Math.cos(lon * RADIANS_PER_DEGREE),
    fromAxisM * Math.sin(lon * RADIANS_PER_DEGREE),
    (normalM * (1 - ECCENTRICITY2) + heightM) * sinLat,
  ];
}

/**
 * Bowring's closed form, good to a millimetre wherever aircraft fly. With p the distance from the axis:
 *   tan β = a·z / (b·p)      tan φ = (z + e'²·b·sin³β) / (p − e²·a·cos³β)
 */
export function fromEarthCentred(x: number, y: number, z: number): GeoPoint {
  const p = Math.sqrt(x * x + y * y);
  const scale = 1 / Math.sqrt((EQUATOR_M * z) ** 2 + (POLE_M * p) ** 2);
  const sinBeta = EQUATOR_M * z * scale;
  const cosBeta = POLE_M * p * scale;
  const rise = z + SECOND_ECCENTRICITY2 * POLE_M * sinBeta * sinBeta * sinBeta;
  const run = p - ECCENTRICITY2 * EQUATOR_M * cosBeta * cosBeta * cosBeta;
  const slant = Math.sqrt(rise * rise + run * run);
  const sinLat = rise / slant;
  return {
    lat: Math.atan2(rise, run) / RADIANS_PER_DEGREE,
    lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    heightM: (p * run) / slant + z * sinLat - EQUATOR_M * Math.sqrt(1 - ECCENTRICITY2 * sinLat * sinLat),
  };
}

/** The straight line between two places, both taken on the ellipsoid. Within 0.01% of the geodesic up to 300 km. */
export function horizontalDistanceM(a: LatLon, b: LatLon): number {
  const from = toEarthCentred({ lat: a.lat, lon: a.lon, heightM: 0 });
  const to = toEarthCentred({ lat: b.lat, lon: b.lon, heightM: 0 });
  return Math.hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2]);
}

/**
 * East, north and up from an origin. It is a rigid rotation of Earth-centred space, so distances are exact at any
 * range, and the ground falls away below up = 0 with the Earth's curve.
 */
export class LocalFrame {
  readonly origin: GeoPoint;
  readonly #centre: Vector3;
  readonly #sinLat: number;
  readonly #cosLat: number;
  readonly #sinLon: number;
  readonly #cosLon: number;
  readonly #originFromAxisM: number;

  constructor(origin: GeoPoint) {
    this.origin = origin;
    this.#centre = toEarthCentred(origin);
    this.#sinLat = Math.sin(origin.lat * RADIANS_PER_DEGREE);
    this.#cosLat = Math.cos(origin.lat * RADIANS_PER_DEGREE);
    this.#sinLon = Math.sin(origin.lon * RADIANS_PER_DEGREE);
    this.#cosLon = Math.cos(origin.lon * RADIANS_PER_DEGREE);
    this.#originFromAxisM = Math.hypot(this.#centre[0], this.#centre[1]);
  }

  toLocal(point: GeoPoint): Vector3 {
    const { 0: x, 1: y, 2: z } = toEarthCentred(point);
    const outward = this.#cosLon * x + this.#sinLon * y - this.#originFromAxisM;
    const polar = z - this.#centre[2];
    return [
      this.#cosLon * y - this.#sinLon * x,
      this.#cosLat * polar - this.#sinLat * outward,
      this.#cosLat * outward + this.#sinLat * polar,
    ];
  }

  toGeo(eastM: number, northM: number, upM: number): GeoPoint {
    const outward = this.#outwardM(northM, upM);
    return fromEarthCentred(
      this.#cosLon * outward - this.#sinLon * eastM,
      this.#sinLon * outward + this.#cosLon * eastM,
      this.#polarM(northM, upM),
    );
  }

  /** East and north of a place at the origin's height: the coordinates of a layout. */
  toPlane({ lat, lon }: LatLon): [number, number] {
    const localM = this.toLocal({ lat, lon, heightM: this.origin.heightM });
    return [localM[0], localM[1]];
  }

  /** The inverse of toPlane. */
  fromPlane(eastM: number, northM: number): LatLon {
    const { lat, lon } = this.toGeo(eastM, northM, this.upAt(eastM, northM, this.origin.heightM));
    return { lat, lon };
  }

  /**
   * Height above the ellipsoid without trigonometry, good to a millimetre, and the local vertical if asked for.
   *   k = √((x² + y²)/a² + z²/b²)      height ≈ (k − 1) / |∇k|      vertical = ∇k / |∇k|
   */
  heightAt(eastM: number, northM: number, upM: number, vertical?: Float64Array): number {
    const outward = this.#outwardM(northM, upM);
    const polar = this.#polarM(northM, upM);
    const stretched = polar * (1 + SECOND_ECCENTRICITY2);
    const fromAxis2 = outward * outward + eastM * eastM;
    const radiusM = Math.sqrt(fromAxis2 + polar * stretched);
    const inverseNorm = 1 / Math.sqrt(fromAxis2 + stretched * stretched);
    if (vertical) {
      vertical[0] = eastM * inverseNorm;
      vertical[1] = (this.#cosLat * stretched - this.#sinLat * outward) * inverseNorm;
      vertical[2] = (this.#cosLat * outward + this.#sinLat * stretched) * inverseNorm;
    }
    return (radiusM - EQUATOR_M) * radiusM * inverseNorm;
  }

  /** The up coordinate at which a point has this height above the ellipsoid. */
  upAt(eastM: number, northM: number, heightM: number): number {
    const dropM = (eastM * eastM + northM * northM) / (2 * EQUATOR_M);
    let upM = heightM - this.origin.heightM - dropM;
    // Each pass leaves a share of about drop / radius of the error.
    for (let pass = dropM < 100 ? 1 : 4; pass > 0; pass--) upM += heightM - this.heightAt(eastM, northM, upM);
    return upM;
  }

  #outwardM(northM: number, upM: number): number {
    return this.#originFromAxisM - this.#sinLat * northM + this.#cosLat * upM;
  }

  #polarM(northM: number, upM: number): number {
    return this.#centre[2] + this.#cosLat * northM + this.#sinLat * upM;
  }
}

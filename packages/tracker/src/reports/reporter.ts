import type { Evidence, Picture, Report, StateEstimate, TrackUpdate } from '@airport-mlat/model';
import { bearingDeg, LocalFrame, RADIANS_PER_DEGREE, roundTo, type GeoPoint, type Site } from '@airport-mlat/site';

/** Standard (ICAO Annex 10): a moving target squitters every second or faster, and a parked one every five. Two more are allowed. */
const COASTING_AFTER_S = { moving: 3, standing: 7 };
/** Tuning: below this speed a target may be squittering at the rate of a parked one. */
const SLOW_MPS = 1;
/** Tuning: below this speed, or within this many sigmas of zero, the direction of motion is noise. */
const LEAST_SPEED = { mps: 0.5, sigmas: 1 };
/** Tuning: a first direction, or one this far from the last, needs more sigmas. A filter overshoots where a target stops. */
const NEW_DIRECTION = { deg: 30, sigmas: 2.5 };

interface Direction {
  deg?: number;
}

type Directions = Record<'reported' | 'mlat', Direction>;

function newDirections(): Directions {
  return { reported: { deg: undefined }, mlat: { deg: undefined } };
}

/** Makes each second's reports from the filters' estimates. */
export class Reporter {
  #site: Site;
  readonly #frame: LocalFrame;
  /** By track: its direction when it last moved, as reported and by its times of arrival alone. */
  #directions = new Map<number, Directions>();

  constructor(site: Site) {
    this.#site = site;
    this.#frame = new LocalFrame(site.origin);
  }

  changeSite(site: Site): void {
    this.#site = site;
  }

  report(
    time: number,
    estimates: readonly StateEstimate[],
  ): Pick<Picture, 'reports' | 'evidence' | 'referenceReports' | 'messages'> {
    const directions = new Map<number, Directions>();
    const updates = new Map<number, TrackUpdate | undefined>();
    const messages = new Map<number, number>();
    for (const { track, latest, transmissions = 0 } of estimates) {
      directions.set(track, this.#directions.get(track) ?? newDirections());
      updates.set(track, latest);
      messages.set(track, transmissions);
    }
    this.#directions = directions;
    // Systems that go by address would jump between two tracks of one address, so a silent one is left out.
    const heard = new Set(estimates.filter(({ isOverdue }) => !isOverdue).map(senderOf));
    const shown = estimates.filter((estimate) => !estimate.isOverdue || !heard.has(senderOf(estimate)));
    const reportsOf = (areReferences: boolean): Report[] =>
      shown
        .filter(({ isReference = false }) => isReference === areReferences)
        .map((estimate) => this.#reportOf(time, estimate))
        .sort((a, b) => a.track - b.track);
    const site = this.#site;
    return {
      reports: reportsOf(false),
      evidence: (track) => evidenceOf(updates.get(track), site),
      referenceReports: reportsOf(true),
      messages,
    };
  }

  #reportOf(time: number, estimate: StateEstimate): Report {
    const { track, address, onGround } = estimate;
    const directions = this.#directions.get(track) ?? newDirections();
    const { lat, lon, heightM, speedMps, trackDeg, errorM, ageS } = this.#motionOf(time, estimate, directions.reported);
    if (!estimate.mlat) directions.mlat.deg = directions.reported.deg;
    return {
      time,
      track,
      address,
      callsign: estimate.callsign,
      lat,
      lon,
      heightM,
      onGround,
      speedMps,
      trackDeg,
      errorM,
      ageS,
      coasting: ageS > (speedMps < SLOW_MPS ? COASTING_AFTER_S.standing : COASTING_AFTER_S.moving),
      kind: kindOf(estimate, address in this.#site.vehicles),
      // The safety net gives it a value. It stands here to keep its place among the keys.
      movement: undefined,
      category: estimate.category,
      squawk: estimate.squawk,
      altitudeFt: onGround ? undefined : estimate.altitudeFt,
      climbMps: onGround ? undefined : roundTo(estimate.climbMps, 1),
      source: estimate.source ?? 'mlat',
      verified: estimate.verified,
      nonIcao: estimate.nonIcao,
      ident: estimate.ident,
      alert: estimate.alert,
      emergency: estimate.emergency,
      mlat: estimate.mlat && this.#motionOf(time, estimate.mlat, directions.mlat),
    };
  }

  #motionOf(time: number, estimate: StateEstimate, direction: Direction): NonNullable<Report['mlat']> {
    const { eastM, northM, heightM } = estimate;
    const point = this.#frame.toGeo(eastM, northM, this.#frame.upAt(eastM, northM, heightM));
    const speedMps = Math.sqrt(estimate.eastMps ** 2 + estimate.northMps ** 2);
    const isMoving =
      !estimate.isStanding && speedMps > Math.max(LEAST_SPEED.mps, LEAST_SPEED.sigmas * estimate.speedSigmaMps);
    if (isMoving) {
      const deg = this.#directionDeg(estimate, point);
      const goesOn = Math.abs(((deg - (direction.deg ?? NaN) + 540) % 360) - 180) < NEW_DIRECTION.deg;
      if (goesOn || speedMps > NEW_DIRECTION.sigmas * estimate.speedSigmaMps) direction.deg = deg;
    }
    return {
      lat: roundTo(point.lat, 7),
      lon: roundTo(point.lon, 7),
      heightM: roundTo(heightM, 1),
      speedMps: estimate.isStanding ? 0 : roundTo(speedMps, 1),
      trackDeg: roundTo(direction.deg ?? 0, 1),
      errorM: Math.ceil(10 * estimate.errorM) / 10,
      ageS: roundTo(Math.max(0, time - estimate.measuredS), 2),
    };
  }

  #directionDeg(estimate: StateEstimate, { lat, lon }: GeoPoint): number {
    // Meridian convergence = difference in longitude × sin(latitude).
    const eastDeg = ((lon - this.#site.origin.lon + 540) % 360) - 180;
    const convergenceDeg = eastDeg * Math.sin(lat * RADIANS_PER_DEGREE);
    return (roundTo(bearingDeg(estimate.eastMps, estimate.northMps) + convergenceDeg, 1) + 360) % 360;
  }
}

function senderOf({ address, nonIcao }: StateEstimate): string {
  return nonIcao ? `~${address}` : address;
}

/** Emitter categories A and B are aircraft, C1 and C2 surface vehicles, and the rest of C obstacles. */
function kindOf({ category, actsAsAircraft }: StateEstimate, isNamedVehicle: boolean): Report['kind'] {
  if (isNamedVehicle || category === 'C1' || category === 'C2') return 'vehicle';
  if (category?.startsWith('C')) return 'unknown';
  return actsAsAircraft || /^[AB][1-7]/.test(category ?? '') ? 'aircraft' : 'unknown';
}

function evidenceOf(update: TrackUpdate | undefined, site: Site): Evidence | undefined {
  if (!update) return undefined;
  const { arrivals, losProbabilities, fixErrorM } = update;
  const all = arrivals.receivers.map((receiver, i) => ({
    receiver: site.receivers[receiver].id,
    pseudorangeM: roundTo(arrivals.pseudorangesM[i], 1),
  }));
  const isUsed = (i: number): boolean => i < arrivals.count && losProbabilities[i] > 0.5;
  return {
    used: all.filter((_, i) => isUsed(i)),
    leftOut: all.filter((_, i) => !isUsed(i)).map(({ receiver }) => receiver),
    fixErrorM: Number.isFinite(fixErrorM) ? roundTo(fixErrorM, 1) : undefined,
  };
}

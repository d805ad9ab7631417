import type { Evidence, Report } from '@airport-mlat/model';
import { bearingDeg, roundTo, type LocalFrame, type Site } from '@airport-mlat/site';
import { COV_XY, VAR_VX, VAR_VY, VAR_X, VAR_Y } from './kinematics.ts';
import type { Track } from './track.ts';

/** A moving target is heard every second or so; a parked one may rightly be silent for five. */
const COASTING_AFTER_S = { moving: 3, standing: 7 };
/** Below this speed, or within this many sigmas of none, the direction of motion is noise. */
const LEAST_SPEED = { mps: 0.5, sigmas: 1 };
/** Its first direction takes more proof, as a new track's speed is mostly noise. */
const FIRST_SPEED_SIGMAS = 2.5;
/** Within this of the origin, the frame's north is true north to a tenth of a degree. */
const FLAT_M = 10_000;

/** `doubtM` is an error that the track may have, beyond what it knows itself. */
export function reportOf(track: Track, time: number, site: Site, frame: LocalFrame, doubtM: number): Report {
  const { identity, motion, onGround, hex: address } = track;
  const estimate = motion.estimateAt(time);
  const [x, y] = [estimate[0], estimate[1]];
  const heightM = track.heightM + track.climbMps * (time - track.timeS);
  const point = frame.toGeo(x, y, frame.upAt(x, y, heightM));
  const speedMps = Math.sqrt(estimate[2] ** 2 + estimate[3] ** 2);
  const isStanding = motion.standingChance > 0.5;
  const speedSigmaMps = Math.sqrt((estimate[VAR_VX] + estimate[VAR_VY]) / 2);
  const leastSigmas = track.trackDeg === undefined ? FIRST_SPEED_SIGMAS : LEAST_SPEED.sigmas;
  if (!isStanding && speedMps > Math.max(LEAST_SPEED.mps, leastSigmas * speedSigmaMps)) {
    // Meridians converge by the difference in longitude times the sine of the latitude.
    const eastDeg = ((point.lon - site.origin.lon + 540) % 360) - 180;
    const convergenceDeg = track.fromOriginM < FLAT_M ? 0 : eastDeg * Math.sin((point.lat * Math.PI) / 180);
    track.trackDeg = (roundTo(bearingDeg(estimate[2], estimate[3]) + convergenceDeg, 1) + 360) % 360;
  }
  const ownErrorM = track.errorM({ varX: estimate[VAR_X], covXy: estimate[COV_XY], varY: estimate[VAR_Y] });
  const ageS = Math.max(0, time - track.measuredS);
  const hasAltitude = !onGround && identity.recentAltitudeM(time) !== undefined;
  return {
    time,
    track: track.number as number,
    address,
    callsign: identity.callsign,
    lat: roundTo(point.lat, 7),
    lon: roundTo(point.lon, 7),
    heightM: roundTo(heightM, 1),
    onGround,
    speedMps: isStanding ? 0 : roundTo(speedMps, 1),
    trackDeg: roundTo(track.trackDeg ?? 0, 1),
    errorM: Math.ceil(10 * Math.hypot(ownErrorM, doubtM)) / 10,
    ageS: roundTo(ageS, 2),
    coasting: ageS > (speedMps < 1 ? COASTING_AFTER_S.standing : COASTING_AFTER_S.moving),
    kind: kindOf(track, address in site.vehicles),
    movement: undefined,
    category: identity.category,
    squawk: identity.squawk,
    altitudeFt: hasAltitude ? identity.altitudeFt : undefined,
    climbMps: onGround ? undefined : roundTo(track.climbMps, 1),
  };
}

function kindOf(
  { identity: { category, squawk, altitudeFt }, hasFlown }: Track,
  isNamedVehicle: boolean,
): Report['kind'] {
  if (isNamedVehicle || category === 'C1' || category === 'C2') return 'vehicle';
  if (category?.startsWith('C')) return 'unknown';
  const isAircraft = hasFlown || /^[AB][1-7]/.test(category ?? '') || squawk !== undefined || altitudeFt !== undefined;
  return isAircraft ? 'aircraft' : 'unknown';
}

export function evidenceOf({ latest }: Track, site: Site): Evidence {
  const evidence: Evidence = { used: [], leftOut: [] };
  for (let i = 0; i < latest.heard; i++) {
    const receiver = site.receivers[latest.receivers[i]].id;
    if (latest.directChance[i] > 0.5)
      evidence.used.push({ receiver, pseudorangeM: roundTo(latest.pseudorangesM[i], 1) });
    else evidence.leftOut.push(receiver);
  }
  if (Number.isFinite(latest.fixErrorM)) evidence.fixErrorM = roundTo(latest.fixErrorM, 1);
  return evidence;
}

import { roundTo, type Point } from '@airport-mlat/site';
import type { TruthZone } from '../zones.ts';
import { isOnGround } from './radio/avionics.ts';
import type { Transponder } from './radio/transponder.ts';
import type { Identity } from './target.ts';
import type { Terrain } from './terrain.ts';

/** Where one target's antenna was at one whole second. */
export interface Truth extends Identity {
  time: number;
  zone: TruthZone;
  lat: number;
  lon: number;
  heightM: number;
  speedMps: number;
  trackDeg: number;
  /** Whole seconds since its first transmission. */
  knownS: number;
}

// prettier-ignore
export const TRUTH_COLUMNS: readonly (keyof Truth)[] =
  ['time', 'address', 'callsign', 'equipment', 'zone', 'lat', 'lon', 'heightM', 'speedMps', 'trackDeg', 'knownS'];

export function truthOf(
  { target, avionics: { address, callsign, antennaM }, firstHeardS }: Transponder,
  { start, timeS }: { start: number; timeS: number },
  terrain: Terrain,
  zoneAt: (point: Point) => TruthZone,
): Truth {
  const pose = target.trajectory.poseAt(timeS);
  const { lat, lon, heightM } = terrain.toGeo(pose.eastM, pose.northM, pose.aboveGroundM + antennaM);
  return {
    time: start + timeS,
    address,
    callsign,
    equipment: target.equipment,
    zone: isOnGround(pose) ? zoneAt([pose.eastM, pose.northM]) : 'air',
    lat: roundTo(lat, 7),
    lon: roundTo(lon, 7),
    heightM: roundTo(heightM, 1),
    speedMps: roundTo(pose.speedMps, 1),
    trackDeg: Math.round(pose.trackDeg) % 360,
    knownS: Math.floor(timeS - firstHeardS),
  };
}

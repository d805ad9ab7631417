import { METRES_PER_FOOT, type Point, type Site } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Terrain } from '../terrain.ts';
import type { Propagation } from './paths.ts';
import type { RadioSettings } from './settings.ts';

/** What befalls all targets at once. It is there for faults to change. */
export interface Interference {
  /** No target has a GNSS position. */
  jammed?: boolean;
  /** Every target's GNSS puts it here. */
  spoofedAt?: Point;
  /** This share of replies reaches one of the receivers with other content, or with one of these addresses. */
  garbling?: { share: number; receivers: number; addresses(): string[] };
}

/** What every transmitter shares. */
export interface World {
  terrain: Terrain;
  settings: RadioSettings;
  propagation: Propagation;
  interference: Interference;
  /** Pressure altitude at a height above the ellipsoid. */
  altitudeFt(heightM: number): number;
}

/** Physics: sea-level pressure is mostly within 15 hPa of standard, at 8 m a hectopascal. */
const MOST_PRESSURE_OFFSET_M = 120;

/** Standard (ICAO atmosphere): the temperature at sea level, its lapse rate, and where the lapse ends. */
const SEA_LEVEL_K = 288.15;
const LAPSE_K_PER_M = 0.0065;
const TROPOPAUSE_M = 11_000;
/** Tuning: each step leaves about a tenth of the error. */
const INVERSION_STEPS = 4;

/** Each layer is thicker by ΔT/T, so a pressure altitude p lies higher by ΔT·∫dp/T = (ΔT/L)·ln(T₀/(T₀ − L·p)). */
function thickeningM(pressureAltitudeM: number, warmerK: number): number {
  const coldestK = SEA_LEVEL_K - LAPSE_K_PER_M * Math.min(pressureAltitudeM, TROPOPAUSE_M);
  const stratosphereM = Math.max(0, pressureAltitudeM - TROPOPAUSE_M);
  return warmerK * (Math.log(SEA_LEVEL_K / coldestK) / LAPSE_K_PER_M + stratosphereM / coldestK);
}

export function drawAtmosphere(site: Site, settings: RadioSettings, random: Random): World['altitudeFt'] {
  const offsetM = settings.pressureOffsetM ?? random.between(-MOST_PRESSURE_OFFSET_M, MOST_PRESSURE_OFFSET_M);
  const stretch = random.normal(settings.pressureStretchShare);
  const { warmerK } = settings;
  return (heightM) => {
    const standardM = heightM - (site.geoidM ?? 0) + offsetM + stretch * (heightM - site.origin.heightM);
    let altitudeM = standardM;
    for (let step = 0; warmerK !== 0 && step < INVERSION_STEPS; step++)
      altitudeM = standardM - thickeningM(altitudeM, warmerK);
    return altitudeM / METRES_PER_FOOT;
  };
}

import { METRES_PER_FOOT, type Site } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Terrain } from '../terrain.ts';
import type { Propagation } from './propagation.ts';
import type { RadioSettings } from './settings.ts';

/** What every transmitter shares. */
export interface World {
  terrain: Terrain;
  settings: RadioSettings;
  propagation: Propagation;
  /** Pressure altitude at a height above the ellipsoid. */
  altitudeFt(heightM: number): number;
}

/** Physics: sea-level pressure is mostly within 15 hPa of standard, at 8 m a hectopascal. */
const MOST_PRESSURE_OFFSET_M = 120;

export function drawAtmosphere(site: Site, settings: RadioSettings, random: Random): World['altitudeFt'] {
  const offsetM = settings.pressureOffsetM ?? random.between(-MOST_PRESSURE_OFFSET_M, MOST_PRESSURE_OFFSET_M);
  const stretch = random.normal(settings.pressureStretchShare);
  return (heightM) =>
    (heightM - (site.geoidM ?? 0) + offsetM + stretch * (heightM - site.origin.heightM)) / METRES_PER_FOOT;
}

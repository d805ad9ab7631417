import { roundTo, type GeoPoint, type Point, type Site } from '@airport-mlat/site';
import { Random } from '../random.ts';
import type { Fault } from './faults.ts';
import { otherMasts } from './masts.ts';
import { FRONT_ENDS, type ReceiverKind } from './radio/front-end.ts';
import type { RadioSettings } from './radio/settings.ts';
import type { SimulationOptions } from './simulate.ts';
import { Terrain } from './terrain.ts';

/** Tuning: kelvins warmer than standard. 18 K fits real heights over Bangladesh to 10 m, from FL100 to FL350. */
export const ATMOSPHERES = { standard: 0, tropical: 18, cold: -20 };

/** What users choose of the world. Each is the option of `mlat simulate` with the same name. */
export interface Conditions {
  seed: number;
  /** Turns on `rays` and `realTransponders`, and gives REALISTIC's figures to what is not chosen. */
  realistic?: boolean;
  rays?: boolean;
  realTransponders?: boolean;
  receivers?: ReceiverKind;
  masts?: number;
  /** In metres, as `surveyM`. */
  surveyError?: number;
  /** In percent, upwards in a direction drawn from the seed. */
  slope?: number;
  /** The share of buildings that the documented layout lacks. */
  unmapped?: number;
  atmosphere?: keyof typeof ATMOSPHERES;
  fault?: Fault[];
}

export interface SetUp {
  /** What to simulate. */
  site: Site;
  /** What its engineer knows of it, and gives to the pipeline. */
  documentedSite: Site;
  options: Pick<SimulationOptions, 'seed' | 'radio' | 'slope' | 'faults'>;
}

/** Tuning: a careful survey, a gentle slope, a map that lacks a third of the buildings, and one bad dongle in four. */
const REALISTIC = { surveyM: 0.5, slopePercent: 0.2, unmappedShare: 1 / 3, oneBadDongleIn: 4 };
/** Tuning: with this loss, 99% of a moving target's positions come within 1.6 s of the last, as in real recordings. */
const REAL_LOST_SHARE = 0.12;

function radioOf({ realistic = false, ...chosen }: Conditions): Partial<RadioSettings> {
  const { rays = realistic, realTransponders = realistic, atmosphere = 'standard' } = chosen;
  return {
    tracedRays: rays,
    levelEffects: rays || chosen.receivers !== undefined,
    realTransponders,
    ...(realTransponders && { lostShare: REAL_LOST_SHARE }),
    surveyScale: Number(realistic || chosen.surveyError !== undefined),
    warmerK: ATMOSPHERES[atmosphere],
  };
}

/** Every mast keeps its height above the ground. */
function tilted(site: Site, slope: Point): Site {
  const terrain = new Terrain(site.origin, slope);
  const lifted = <T extends GeoPoint>(place: T): T => {
    const riseM = terrain.groundM(...terrain.frame.toPlane(place)) - site.origin.heightM;
    return { ...place, heightM: roundTo(place.heightM + riseM, 2) };
  };
  return { ...site, receivers: site.receivers.map(lifted), references: site.references.map(lifted) };
}

/** With nothing chosen but the seed, the site and the simulator's defaults are left as they are. */
export function setUp(given: Site, conditions: Conditions): SetUp {
  const { seed, realistic, masts, receivers: kind, surveyError, fault = [] } = conditions;
  const { slope: slopePercent = realistic ? REALISTIC.slopePercent : 0 } = conditions;
  const { unmapped = realistic ? REALISTIC.unmappedShare : 0 } = conditions;
  const [mastsRandom, groundRandom, mapRandom] = [1, 2, 3].map((stream) => new Random(seed, stream));

  const receivers = (masts === undefined ? given.receivers : otherMasts(given, masts, mastsRandom)).map((receiver) => ({
    ...receiver,
    ...(kind && FRONT_ENDS[kind].preset),
    surveyM: surveyError ?? receiver.surveyM ?? (realistic ? REALISTIC.surveyM : undefined),
  }));
  const uphill = groundRandom.between(0, 2 * Math.PI);
  const slope: Point = [(slopePercent / 100) * Math.sin(uphill), (slopePercent / 100) * Math.cos(uphill)];
  const site = slopePercent === 0 ? { ...given, receivers } : tilted({ ...given, receivers }, slope);

  const { buildings } = site.layout;
  const missing = new Set(mapRandom.shuffled(buildings).slice(0, Math.round(unmapped * buildings.length)));
  const layout = { ...site.layout, buildings: buildings.filter((building) => !missing.has(building)) };

  const badDongles = receivers
    .filter(({ clock }) => realistic && clock === 'free')
    .filter((_, i) => (i + 1) % REALISTIC.oneBadDongleIn === 0);
  const losses = badDongles.map(({ id }): Fault => ({ type: 'lost-samples', receiver: id, atS: 0 }));
  return {
    site,
    documentedSite: { ...site, layout },
    options: { seed, radio: radioOf(conditions), slope, faults: [...losses, ...fault] },
  };
}

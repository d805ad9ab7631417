// The site as a recording carries it.
import type { Start } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import * as z from 'zod';

/** Physics: no place on Earth is further from a site's origin. */
const FARTHEST_M = 13e6;

const coordinate = z.number().min(-FARTHEST_M).max(FARTHEST_M);
const point = z.tuple([coordinate, coordinate]);
const polygon = z.array(z.array(point).min(1)).min(1);
const place = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180), heightM: z.number() };
const name = z.string().optional();
const positive = z.number().positive();
const address = z.string().regex(/^[0-9a-f]{6}$/);
const end = z.looseObject({ designator: z.string(), point });

/** Keys that it does not know pass as they are, so that a key which the site gains later is not lost in a replay. */
const listOf = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodArray<z.ZodObject<Shape, z.core.$loose>> =>
  z.array(z.looseObject(shape));

const LAYOUT = z.looseObject({
  runways: listOf({ name: z.string(), ends: z.tuple([end, end]), widthM: z.number() }),
  taxiways: listOf({ name, kind: z.enum(['taxiway', 'taxilane']), line: z.array(point), widthM: z.number() }),
  holdingPositions: listOf({ name, line: z.tuple([point, point]) }),
  aprons: listOf({ name, polygon }),
  stands: listOf({ name, point, line: z.array(point).optional() }),
  buildings: listOf({ name, kind: z.enum(['terminal', 'hangar', 'tower', 'other']), polygon }),
});

export const RECORDED_SITE: z.ZodType<Site> = z.looseObject({
  id: z.string(),
  name: z.string(),
  origin: z.object(place),
  geoidM: z.number().optional(),
  rangeM: positive,
  layout: LAYOUT,
  receivers: listOf({
    id: z.string(),
    ...place,
    clock: z.enum(['gps', 'free']),
    sigmaNs: positive,
    surveyM: z.number().nonnegative().optional(),
    timing: z.enum(['edge', 'pulses']).optional(),
  }).min(1),
  references: listOf({ address, ...place }),
  vehicles: z.record(z.string(), z.string()),
  method: z.string(),
  closedRunways: z.array(z.string()),
  restrictedAreas: listOf({ name: z.string(), polygon, allowed: z.array(z.string()) }),
  safetyNet: z.looseObject({
    infoS: positive,
    alarmS: positive,
    runwayMarginM: positive,
    takeOffSpeedMps: positive,
    taxiwayTakeOffSpeedMps: positive,
  }),
  outputs: z.object({ asterix: z.object({ sac: z.int(), sic: z.int(), to: z.tuple([]) }).optional() }),
  retention: z.object({}),
  adsbTracks: z.boolean(),
  runwaysInUse: z.array(z.string()),
});

/**
 * All that a replay's results depend on, exactly as it is read back. Recordings are passed around, so the hosts and
 * folders of sources and outputs are left out.
 */
export function asRecorded(site: Site): Site {
  const { asterix } = site.outputs;
  const receivers = site.receivers.map((receiver) => ({ ...receiver, source: undefined }));
  const outputs = { asterix: asterix && { ...asterix, to: [] } };
  return JSON.parse(JSON.stringify({ ...site, receivers, outputs, retention: {} }));
}

export function siteIn({ site }: Pick<Start, 'site'>): Site | undefined {
  return site as Site | undefined;
}

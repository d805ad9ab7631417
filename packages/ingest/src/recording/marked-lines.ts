// The lines of a recording that are no receptions, by their `kind`.
import type { InputItem } from '@airport-mlat/model';
import * as z from 'zod';
import { CALIBRATION } from './calibration-schema.ts';
import { DECIDED, DECISION, VERSION } from './decision-schema.ts';
import { RECORDED_SITE } from './recorded-site.ts';

/** Limit: the year 5138 in Unix seconds. A larger value is probably in milliseconds. */
export const LATEST_AT = 1e11;

const time = z.number().min(0).max(LATEST_AT);

/** A report's optional keys are only shown, and pass as they are. */
const LOST_TARGET = z.object({
  report: z.looseObject({
    time,
    track: z.int(),
    address: z.string(),
    callsign: z.string().optional(),
    lat: z.number().min(-90).max(90),
    lon: z.number().min(-180).max(180),
    heightM: z.number(),
    onGround: z.boolean(),
    speedMps: z.number(),
    trackDeg: z.number(),
    errorM: z.number(),
    ageS: z.number(),
    coasting: z.boolean(),
    kind: z.enum(['aircraft', 'vehicle', 'unknown']),
  }),
  since: time,
  runways: z.array(z.string()),
});

const DECISION_LINE = DECIDED.and(
  z.object({ version: VERSION.optional(), at: time, restored: z.boolean().optional() }),
);

export const MARKED_LINES = new Map<unknown, z.ZodType<InputItem>>([
  ['tick', z.object({ kind: z.literal('tick'), at: time })],
  [
    'start',
    z.object({
      kind: z.literal('start'),
      at: time,
      continued: z.boolean().optional(),
      firstTrack: z.int().nonnegative(),
      calibration: CALIBRATION.optional(),
      runwayClosures: z.record(z.string(), z.boolean()).optional(),
      decisions: z.array(DECISION).optional(),
      lost: z.array(LOST_TARGET).optional(),
      site: RECORDED_SITE.optional(),
    }),
  ],
  ...DECIDED.options.map(({ shape }) => [shape.kind.value, DECISION_LINE] as const),
  ['acknowledge', z.object({ kind: z.literal('acknowledge'), at: time, key: z.string(), user: z.string().optional() })],
  [
    'notice',
    z.object({
      kind: z.literal('notice'),
      at: time,
      type: z.string(),
      state: z.enum(['raised', 'cleared']),
      level: z.enum(['info', 'alarm']),
      text: z.string(),
    }),
  ],
]);

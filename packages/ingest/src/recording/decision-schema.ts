import { INHIBITABLE_ALERTS, type Decision } from '@airport-mlat/model';
import * as z from 'zod';

/** Limit: far above any time in milliseconds, and low enough that adding one always gives a higher number. */
const MAX_VERSION = 2 ** 52;

const point = z.tuple([z.number(), z.number()]);
const origin = z.object({ lat: z.number(), lon: z.number(), heightM: z.number() });

const pavement = z.object({ origin, ends: z.tuple([point, point]) });
const corners = z.array(z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) })).min(3);
const flag = z.boolean().optional();

const user = z.string().optional();

/** Each kind of decision, without its version. */
export const DECIDED = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('runway'),
    runway: z.string(),
    closed: z.boolean(),
    user,
    pavement: pavement.optional(),
    followsSiteFile: flag,
    acknowledged: flag,
  }),
  z.object({
    kind: z.literal('runways-in-use'),
    ends: z.array(z.string()),
    user,
    pavements: z.array(pavement).optional(),
    followsSiteFile: flag,
    acknowledged: flag,
  }),
  z.object({ kind: z.literal('taxiway'), taxiway: z.string(), closed: z.boolean(), user, acknowledged: flag }),
  z.object({
    kind: z.literal('work-area'),
    name: z.string(),
    closed: z.boolean(),
    corners: corners.optional(),
    user,
  }),
  z.object({
    kind: z.literal('inhibit'),
    alert: z.enum(INHIBITABLE_ALERTS),
    inhibited: z.boolean(),
    runways: z.tuple([z.string(), z.string()]).optional(),
    area: z.object({ name: z.string(), corners: corners.optional() }).optional(),
    user,
  }),
  z.object({ kind: z.literal('drop'), address: z.string(), since: z.number(), user }),
  z.object({ kind: z.literal('maintenance'), receiver: z.string(), out: z.boolean(), user }),
]);

export const VERSION = z.number().min(0).max(MAX_VERSION);

/** A decision as recordings and the servers' messages hold it. */
export const DECISION: z.ZodType<Decision> = DECIDED.and(z.object({ version: VERSION }));

import { INHIBITABLE_ALERTS, type Decision } from '@airport-mlat/model';
import { z } from 'zod';

/** Limit: far above any time in milliseconds, and low enough that adding one always gives a higher number. */
const MAX_VERSION = 2 ** 52;

const point = z.tuple([z.number(), z.number()]);
const origin = z.object({ lat: z.number(), lon: z.number(), heightM: z.number() });

const pavement = z.object({ origin, ends: z.tuple([point, point]) });
const corners = z.array(z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) })).min(3);
const flag = z.boolean().optional();

/** Each kind of decision, with the keys that all share where it is held. */
export function decisionKinds<Shared extends z.ZodRawShape>(shared: Shared) {
  const keys = { ...shared, user: z.string().optional() };
  return [
    z.object({
      kind: z.literal('runway'),
      runway: z.string(),
      closed: z.boolean(),
      ...keys,
      pavement: pavement.optional(),
      followsSiteFile: flag,
      acknowledged: flag,
    }),
    z.object({
      kind: z.literal('runways-in-use'),
      ends: z.array(z.string()),
      ...keys,
      pavements: z.array(pavement).optional(),
      followsSiteFile: flag,
      acknowledged: flag,
    }),
    z.object({ kind: z.literal('taxiway'), taxiway: z.string(), closed: z.boolean(), ...keys, acknowledged: flag }),
    z.object({
      kind: z.literal('work-area'),
      name: z.string(),
      closed: z.boolean(),
      corners: corners.optional(),
      ...keys,
    }),
    z.object({
      kind: z.literal('inhibit'),
      alert: z.enum(INHIBITABLE_ALERTS),
      inhibited: z.boolean(),
      runways: z.tuple([z.string(), z.string()]).optional(),
      area: z.object({ name: z.string(), corners: corners.optional() }).optional(),
      ...keys,
    }),
    z.object({ kind: z.literal('drop'), address: z.string(), since: z.number(), ...keys }),
  ] as const;
}

export const VERSION = z.number().min(0).max(MAX_VERSION);

/** A decision as recordings and the servers' messages hold it. */
export const DECISION: z.ZodType<Decision> = z.discriminatedUnion('kind', decisionKinds({ version: VERSION }));

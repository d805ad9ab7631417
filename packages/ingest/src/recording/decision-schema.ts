import type { Decision } from '@airport-mlat/model';
import { z } from 'zod';

/** Limit: far above any time in milliseconds, and low enough that adding one always gives a higher number. */
const MAX_VERSION = 2 ** 52;

const point = z.tuple([z.number(), z.number()]);
const origin = z.object({ lat: z.number(), lon: z.number(), heightM: z.number() });

export const RUNWAY_DECISION = z.object({
  kind: z.literal('runway'),
  runway: z.string(),
  closed: z.boolean(),
  version: z.number().min(0).max(MAX_VERSION),
  pavement: z.object({ origin, ends: z.tuple([point, point]) }).optional(),
  followsSiteFile: z.boolean().optional(),
  acknowledged: z.boolean().optional(),
});

/** A decision as recordings and the servers' messages hold it. */
export const DECISION: z.ZodType<Decision> = z.discriminatedUnion('kind', [RUNWAY_DECISION]);

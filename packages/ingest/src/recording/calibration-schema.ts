import { z } from 'zod';

export const CALIBRATION = z.object({
  time: z.number(),
  receivers: z.record(
    z.string(),
    z.object({
      lat: z.number(),
      lon: z.number(),
      heightM: z.number(),
      offsetNs: z.number(),
      offsetSigmaNs: z.number().nonnegative(),
      noiseNs: z.number().nonnegative(),
    }),
  ),
});

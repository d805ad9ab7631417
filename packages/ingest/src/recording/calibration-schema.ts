import * as z from 'zod';

const SURVEY = z.object({
  eastM: z.number(),
  northM: z.number(),
  upM: z.number(),
  eastSigmaM: z.number().nonnegative(),
  northSigmaM: z.number().nonnegative(),
  upSigmaM: z.number().nonnegative(),
});

export const CALIBRATION = z.object({
  time: z.number(),
  receivers: z.record(
    z.string(),
    z.object({
      lat: z.number(),
      lon: z.number(),
      heightM: z.number(),
      offsetNs: z.number().optional(),
      offsetSigmaNs: z.number().nonnegative().optional(),
      noiseNs: z.number().nonnegative(),
      levelBiasesNs: z.array(z.number()).optional(),
      survey: SURVEY.optional(),
    }),
  ),
});

import { InputError, streamText } from '@airport-mlat/site';
import * as z from 'zod';

/** What is read of a report. */
const REPORT = z.object({
  time: z.number(),
  address: z.string().toLowerCase(),
  lat: z.number(),
  lon: z.number(),
  track: z.number(),
  callsign: z.string().nullish(),
  heightM: z.number().optional(),
  onGround: z.boolean().optional(),
  speedMps: z.number().optional(),
  trackDeg: z.number().optional(),
  errorM: z.number().optional(),
  ageS: z.number().optional(),
  coasting: z.boolean().optional(),
  source: z.enum(['mlat', 'adsb']).optional(),
  mlat: z
    .object({ lat: z.number(), lon: z.number(), errorM: z.number().optional(), ageS: z.number().optional() })
    .optional(),
});

export type FiledReport = z.infer<typeof REPORT>;

/** Limit: longer than any report, so that a file without line breaks is refused before it fills the memory. */
const MAX_LINE_LENGTH = 1 << 16;

/** A file of reports, a second at a time. One that cannot be read whole proves nothing, so damage is an error. */
export async function* readReportSeconds(path: string): AsyncGenerator<FiledReport[]> {
  let second: FiledReport[] = [];
  let number = 0;
  for await (const line of linesOf(path)) {
    number++;
    if (line.trim() === '') continue;
    const report = parseReport(line, `${path}, line ${number}`);
    if (second.length > 0 && report.time !== second[0].time) {
      yield second;
      second = [];
    }
    second.push(report);
  }
  if (second.length > 0) yield second;
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let unfinished = '';
  for await (const text of streamText(path)) {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines;
    if (unfinished.length > MAX_LINE_LENGTH) break;
  }
  yield unfinished;
}

function parseReport(line: string, place: string): FiledReport {
  try {
    return REPORT.parse(JSON.parse(line));
  } catch (error) {
    const key = error instanceof z.ZodError ? error.issues[0].path[0] : undefined;
    const cause = key === undefined ? 'it is not a JSON object' : `"${String(key)}" is missing or wrong`;
    throw new InputError(`${place}: ${cause}. Give a file that mlat replay --reports wrote.`);
  }
}

import { Readable } from 'node:stream';
import { setImmediate as otherWork } from 'node:timers/promises';
import { EXPORT_FORMATS, exportHistory, movementsCsv, type ExportFormat } from '@airport-mlat/feeds';
import { isoTime } from '@airport-mlat/site';
import type { HistoryReader, Period, StoredPicture } from '@airport-mlat/store';
import type { FastifyInstance } from 'fastify';
import * as z from 'zod';
import { LONGEST_EXPORT_S, type MapPicture, type StoredPictures } from '../protocol.ts';
import { checked, Refusal } from './refusal.ts';

/** Limit: playback asks for about 25 at a time. */
const MOST_PICTURES = 120;

/** Limit: for events and movements. The pages ask for a day at most. */
const LONGEST_EVENTS_S = 31 * 86_400;

const SECONDS = z
  .string({ error: 'give Unix seconds' })
  .regex(/^-?\d{1,11}(\.\d+)?$/, 'give Unix seconds')
  .transform(Number);
const WHOLE = z
  .string()
  .regex(/^[1-9]\d{0,14}$/, 'give a whole number from 1 up')
  .transform(Number);
const PERIOD = z.object({ from: SECONDS, to: SECONDS });
const PICTURES = PERIOD.extend({ step: WHOLE.default(1) });
const MOVEMENTS = PERIOD.extend({ format: z.enum(['json', 'csv']).default('json') });
const EXPORT = PERIOD.extend({
  format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]),
  track: WHOLE.optional(),
});

/** SQLite is read on the pipeline's own thread, so every long read is cut into pieces with other work between. */
export function addHistoryRoutes(app: FastifyInstance, history: HistoryReader, siteId: string): void {
  const attachment = (subject: string, format: string): string =>
    `attachment; filename="${siteId.replace(/[^\w-]/g, '_')}-${subject}.${format}"`;

  app.get('/api/history', () => history.span() ?? {});

  app.get('/api/history/pictures', async (request): Promise<StoredPictures> => {
    const { from, to, step } = checked(PICTURES, request.query);
    checkSpan({ from, to }, MOST_PICTURES * step - 1);
    // Read first, so that a second stored while the loop runs is not reported as already examined.
    const last = history.span()?.to;
    const pictures = [];
    for (let time = Math.ceil(from); time <= Math.min(to, last ?? -Infinity); time += step) {
      const stored = history.pictureAt(time);
      if (stored) pictures.push(storedForMap(stored));
      await otherWork();
    }
    return { pictures, next: history.nextSecond(Math.floor(to) + 1), last };
  });

  app.get('/api/history/events', (request) => {
    const period = checked(PERIOD, request.query);
    checkSpan(period, LONGEST_EVENTS_S);
    return history.events(period);
  });

  app.get('/api/movements', async (request, reply) => {
    const { format, ...period } = checked(MOVEMENTS, request.query);
    checkSpan(period, LONGEST_EVENTS_S);
    const movements = await history.movements(period);
    if (format === 'json') return movements;
    return reply
      .type(EXPORT_FORMATS.csv.mediaType)
      .header('content-disposition', attachment(`movements-${isoTime(period.from).slice(0, 10)}`, format))
      .send(movementsCsv(movements));
  });

  app.get('/api/history/export', (request, reply) => {
    const { format, ...selection } = checked(EXPORT, request.query);
    checkSpan(selection, LONGEST_EXPORT_S);
    const subject =
      selection.track === undefined ? isoTime(selection.from).replace(/\W/g, '') : `track-${selection.track}`;
    return reply
      .type(EXPORT_FORMATS[format].mediaType)
      .header('content-disposition', attachment(subject, format))
      .send(Readable.from(exportHistory(history, format, selection), { objectMode: false }));
  });
}

function checkSpan({ from, to }: Period, longestS: number): void {
  if (to < from) throw new Refusal(400, '"to" lies before "from".');
  if (to - from > longestS) throw new Refusal(400, `"to" may be at most ${longestS} s after "from". Ask in parts.`);
}

function storedForMap({ receivers, ...picture }: StoredPicture): MapPicture {
  // The references' states are not stored, but their alarms are.
  const references = (['silent', 'displaced'] as const).flatMap((state) =>
    picture.alarms
      .filter(({ type }) => type === `reference-${state}`)
      .flatMap(({ addresses = [] }) => addresses.map((address) => ({ address, state }))),
  );
  return { ...picture, receivers: receivers.map(({ id, state }) => ({ id, state })), references };
}

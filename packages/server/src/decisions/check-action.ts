import { INHIBITABLE_ALERTS, type OperatorAction, type Picture, type Place } from '@airport-mlat/model';
import { InputError, LocalFrame, type Site } from '@airport-mlat/site';
import * as z from 'zod';
import { scopeOf } from './inhibit-rules.ts';

/** Limit: these four keep all decisions within one message between servers. */
const MOST_CORNERS = 24;
const MOST_AREAS = 16;
const MOST_NAME_CHARACTERS = 40;
/** Limit: a millionth of a degree is 0.1 m. */
const DEGREE_DECIMALS = 6;
/** Tuning: an outline that encloses less than this was drawn by mistake. */
const LEAST_AREA_M2 = 4;

const degrees = (most: number): z.ZodType<number> =>
  z
    .number()
    .min(-most)
    .max(most)
    .transform((value) => Number(value.toFixed(DEGREE_DECIMALS)));
const corners = z
  .array(z.object({ lat: degrees(90), lon: degrees(180) }))
  .min(3, 'an area needs at least 3 corners')
  .max(MOST_CORNERS, `an area has at most ${MOST_CORNERS} corners`)
  .optional();
const name = z
  .string()
  .trim()
  .min(1, 'an area needs a name')
  .max(MOST_NAME_CHARACTERS, `a name has at most ${MOST_NAME_CHARACTERS} characters`)
  .regex(/^\P{Cc}*$/u, 'a name is one line of text');

const ACTION: z.ZodType<OperatorAction> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('acknowledge'), key: z.string() }),
  z.object({ kind: z.literal('runway'), runway: z.string(), closed: z.boolean() }),
  z.object({ kind: z.literal('runways-in-use'), ends: z.array(z.string()).transform((ends) => [...new Set(ends)]) }),
  z.object({ kind: z.literal('taxiway'), taxiway: z.string(), closed: z.boolean() }),
  z.object({ kind: z.literal('work-area'), name, closed: z.boolean(), corners }),
  z.object({
    kind: z.literal('inhibit'),
    alert: z.enum(INHIBITABLE_ALERTS),
    inhibited: z.boolean(),
    runways: z.tuple([z.string(), z.string()]).optional(),
    area: z.object({ name, corners }).optional(),
  }),
  z.object({ kind: z.literal('drop'), address: z.string(), since: z.number() }),
  z.object({ kind: z.literal('maintenance'), receiver: z.string(), out: z.boolean() }),
]);

type Shown = Partial<Pick<Picture, 'alarms' | 'lost' | 'workAreas' | 'inhibitions'>>;
type ActionOf<Kind> = Extract<OperatorAction, { kind: Kind }>;

/**
 * The action that a request's body asks for, if it means something on this site and in the latest picture. Otherwise
 * it throws an InputError that says why. A `user` in the body is left out: the caller adds the one who is logged in.
 */
export function checkAction(body: unknown, site: Site, picture: Shown = {}): OperatorAction {
  const { data, error } = ACTION.safeParse(body);
  if (error) throw new InputError(`${error.issues[0].path.join('.') || 'The action'}: ${error.issues[0].message}.`);
  const problem = problemOf(data, site, picture);
  if (problem) throw new InputError(problem);
  return data;
}

function problemOf(action: OperatorAction, site: Site, picture: Shown): string | undefined {
  const { runways, taxiways } = site.layout;
  switch (action.kind) {
    case 'acknowledge':
      return picture.alarms?.some(({ key }) => key === action.key) ? undefined : 'No alarm with that key is active.';
    case 'runway':
      return unknown('runway', [action.runway], runways);
    case 'runways-in-use': {
      const ends = runways.flatMap((runway) => runway.ends.map(({ designator }) => ({ name: designator })));
      return unknown('runway end', action.ends, ends);
    }
    case 'taxiway':
      return unknown('taxiway', [action.taxiway], taxiways);
    case 'work-area':
      return workAreaProblem(action, site, picture);
    case 'inhibit':
      return inhibitProblem(action, site, picture);
    case 'drop':
      return picture.lost?.some(({ report, since }) => report.address === action.address && since === action.since)
        ? undefined
        : 'No such target is held as lost. It may have been heard again.';
    case 'maintenance':
      return unknown(
        'receiver',
        [action.receiver],
        site.receivers.map(({ id }) => ({ name: id })),
      );
  }
}

function unknown(what: string, given: readonly string[], known: readonly { name?: string }[]): string | undefined {
  const names = [...new Set(known.flatMap((one) => one.name ?? []))].sort();
  if (given.every((one) => names.includes(one))) return undefined;
  return `No such ${what}. This site has: ${names.join(', ') || 'none'}.`;
}

function workAreaProblem(action: ActionOf<'work-area'>, site: Site, { workAreas = [] }: Shown): string | undefined {
  if (!action.closed) return unknown('work area', [action.name], workAreas);
  const others = workAreas.filter((one) => one.name !== action.name);
  if (others.length >= MOST_AREAS) return `At most ${MOST_AREAS} work areas can be closed. Reopen one first.`;
  return outlineProblem(action.corners, site);
}

function inhibitProblem(action: ActionOf<'inhibit'>, site: Site, { inhibitions = [] }: Shown): string | undefined {
  const { alert, runways, area, inhibited } = action;
  if (!runways === !area) return 'Give either "runways" or "area".';
  const others = inhibitions.filter((one) => one.alert !== alert || scopeOf(one) !== scopeOf(action));
  if (!inhibited) return others.length < inhibitions.length ? undefined : 'That alert is not inhibited there.';
  if (others.length >= MOST_AREAS) return `At most ${MOST_AREAS} inhibitions can be in force. Restore one first.`;
  if (!runways) return outlineProblem(area?.corners, site);
  if (alert !== 'runway-conflict') return 'Only runway-conflict can be inhibited for a pair of runways.';
  if (runways[0] === runways[1]) return 'Give two different runways.';
  return unknown('runway', runways, site.layout.runways);
}

function outlineProblem(places: readonly Place[] | undefined, { origin, rangeM }: Site): string | undefined {
  if (!places) return 'Give the corners of the area.';
  const frame = new LocalFrame(origin);
  const points = places.map((place) => frame.toPlane(place));
  // The plane folds back beyond a quarter of the globe, so the latitude is compared too.
  const far = places.findIndex(({ lat }, i) => Math.hypot(...points[i]) > rangeM || Math.abs(lat - origin.lat) > 10);
  if (far >= 0) return `Corner ${far + 1} is beyond the site's range. Are lat and lon swapped?`;
  const twiceM2 = points.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return Math.abs(twiceM2) / 2 < LEAST_AREA_M2
    ? 'The corners enclose no area. Give them in order round it.'
    : undefined;
}

import {
  distanceM,
  InputError,
  LayoutIndex,
  LocalFrame,
  polygonContains,
  roundTo,
  type Point,
  type Receiver,
  type Site,
} from '@airport-mlat/site';
import type { Random } from '../random.ts';

/** Tuning: receivers further than this from the origin serve the approaches, and are the first to be left out. */
const FIELD_M = 5000;
/** Tuning: how far a mast is moved on each axis at most, and how often a place for it is drawn. */
const SHIFT_M = 200;
const TRIES = 10;

/** The first by chance, and then each time the one furthest from all that are taken. */
function spread(points: Point[], count: number, random: Random): number[] {
  const taken = [random.below(points.length)];
  while (taken.length < count) {
    const gapsM = points.map((point, i) =>
      taken.includes(i) ? -1 : Math.min(...taken.map((j) => distanceM(point, points[j]))),
    );
    taken.push(gapsM.indexOf(Math.max(...gapsM)));
  }
  return taken;
}

/** Another network for the same airport: some of its receivers, well spread, and moved unless they are on a roof. */
export function otherMasts({ receivers, origin, layout }: Site, count: number, random: Random): Receiver[] {
  if (count > receivers.length)
    throw new InputError(`The site has ${receivers.length} receivers, too few for ${count} masts.`);
  const frame = new LocalFrame(origin);
  const index = LayoutIndex.of(layout);
  const isBuilt = (point: Point): boolean => layout.buildings.some(({ polygon }) => polygonContains(polygon, point));
  const outM = (receiver: Receiver): number => Math.hypot(...frame.toPlane(receiver));
  const pool = receivers.toSorted((a, b) => outM(a) - outM(b)).filter((one, i) => i < count || outM(one) <= FIELD_M);
  const chosen = spread(
    pool.map((one) => frame.toPlane(one)),
    count,
    random,
  ).map((i) => pool[i]);
  return receivers
    .filter((receiver) => chosen.includes(receiver))
    .map((receiver) => {
      const here = frame.toPlane(receiver);
      for (let tries = 0; tries < TRIES && !isBuilt(here); tries++) {
        const there: Point = [here[0] + random.between(-SHIFT_M, SHIFT_M), here[1] + random.between(-SHIFT_M, SHIFT_M)];
        if (isBuilt(there) || index.zoneAt(there) !== 'off') continue;
        const { lat, lon } = frame.fromPlane(...there);
        return { ...receiver, lat: roundTo(lat, 7), lon: roundTo(lon, 7) };
      }
      return receiver;
    });
}

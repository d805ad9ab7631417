import { distanceM, distanceToSegmentM } from '@airport-mlat/site';
import { boxAround, Crowding, sharedArea, type Box } from './crowding.ts';
import type { Pixel } from './viewport.ts';

export interface LabelRequest {
  track: number;
  /** The symbol's centre and radius. */
  at: Pixel;
  radiusPx: number;
  width: number;
  height: number;
  /** Higher is placed first. */
  priority: number;
  /** Whether the label is shown. With `never`, other labels still keep off its symbol. */
  need: 'always' | 'if-room' | 'never';
  /** Where it is heading, clockwise from the top of the screen, if it moves. */
  courseRad?: number;
}

interface RunwayOnScreen {
  from: Pixel;
  to: Pixel;
  halfWidthPx: number;
}

export interface Surroundings {
  width: number;
  height: number;
  obstacles: readonly Box[];
  /** Labels avoid these where they can. */
  runways: readonly RunwayOnScreen[];
}

/** Clockwise from the top of the screen, the usual ones for a label first. */
const DIRECTIONS_DEG = [45, 315, 135, 225, 90, 270, 0, 180, 22, 338, 158, 202, 68, 292, 112, 248];
const LEADERS_PX = [12, 30, 52, 80];

/** An inessential label goes no further out than this, so that an apron is not covered in lines. */
const INESSENTIAL_LEADER_PX = 30;

const CLEARANCE_PX = 2;
const BEAD_PX = 6;
/** Tuning: a leader within about 30° of the target's course would cover its speed vector or its trail. */
const IN_LINE_COSINE = 0.85;

/** Each in square pixels of overlap that would be as bad. */
const COSTS = {
  move: 45,
  leaderPx: 1,
  direction: 0.6,
  inLine: 55,
  runway: 110,
  eviction: 25,
  crossing: 130,
  overlap: 4,
};

const SLOTS = LEADERS_PX.flatMap((leaderPx) =>
  DIRECTIONS_DEG.map((directionDeg, rank) => {
    const angleRad = (directionDeg * Math.PI) / 180;
    const cost = (leaderPx - LEADERS_PX[0]) * COSTS.leaderPx + rank * COSTS.direction;
    return { leaderPx, angleRad, right: Math.sin(angleRad), down: -Math.cos(angleRad), cost };
  }),
);

type Slot = (typeof SLOTS)[number];

/** What one round of placing must avoid. */
interface Room extends Pick<Surroundings, 'runways'> {
  /** Obstacles, symbols, and the labels placed so far. */
  crowding: Crowding;
  leaders: Crowding;
  /** Where every label stood before this round. */
  former: Crowding;
}

/** Finds each label a place near its symbol and clear of the rest, and moves it only for a good reason. */
export class LabelPlacer {
  #slots = new Map<number, Slot>();
  readonly #pinned = new Map<number, Pixel>();

  /** Holds a label at this offset from its symbol. */
  pin(track: number, offset: Pixel): void {
    this.#pinned.set(track, offset);
  }

  /** Lets one label, or all, find their own place again. */
  release(track?: number): void {
    if (track === undefined) this.#pinned.clear();
    else this.#pinned.delete(track);
  }

  /** The offset from each symbol to the centre of its label. A label that is missing is hidden. */
  place(requests: readonly LabelRequest[], surroundings: Surroundings): Map<number, Pixel> {
    const { width, height, obstacles, runways } = surroundings;
    const [crowding, leaders, former] = Array.from({ length: 3 }, () => new Crowding(width, height));
    for (const box of obstacles) crowding.take(box);
    for (const request of requests) {
      const slot = this.#slots.get(request.track);
      crowding.take(boxAround(request.at, 1.8 * request.radiusPx, 1.8 * request.radiusPx));
      if (slot) former.take(boxOf(request, offsetOf(request, slot)));
    }

    const offsets = new Map<number, Pixel>();
    const slots = new Map<number, Slot>();
    const rank = ({ track, priority }: LabelRequest): number => (this.#pinned.has(track) ? Infinity : priority);
    for (const request of requests.toSorted((a, b) => rank(b) - rank(a) || a.track - b.track)) {
      const pinned = this.#pinned.get(request.track);
      const slot = pinned ? undefined : this.#bestSlot(request, { crowding, leaders, former, runways });
      const offset = pinned ?? (slot && offsetOf(request, slot));
      if (!offset) continue;
      offsets.set(request.track, offset);
      crowding.take(boxOf(request, offset));
      if (!slot) continue;
      slots.set(request.track, slot);
      for (const box of leaderBoxes(request, slot)) leaders.take(box);
    }
    this.#slots = slots;
    return offsets;
  }

  #bestSlot(request: LabelRequest, { crowding, leaders, former, runways }: Room): Slot | undefined {
    if (request.need === 'never') return undefined;
    const isEssential = request.need === 'always';
    const current = this.#slots.get(request.track);
    const own = current && boxOf(request, offsetOf(request, current));
    let best: Slot | undefined;
    let leastCost = Infinity;
    for (const slot of current ? [current, ...SLOTS] : SLOTS) {
      if (!isEssential && slot.leaderPx > INESSENTIAL_LEADER_PX) continue;
      // Ahead of the target lies its speed vector, and behind it its trail.
      const isInLine =
        request.courseRad !== undefined && Math.abs(Math.cos(slot.angleRad - request.courseRad)) > IN_LINE_COSINE;
      let cost = slot.cost + (current && slot !== current ? COSTS.move : 0) + (isInLine ? COSTS.inLine : 0);
      if (cost >= leastCost) continue;

      const box = boxOf(request, offsetOf(request, slot));
      const overlap = crowding.overlap(box, isEssential ? (leastCost - cost) / COSTS.overlap : 0);
      cost += overlap * COSTS.overlap;
      if (cost >= leastCost || (overlap > 0 && !isEssential)) continue;

      // Crossed leaders put a label beside the wrong target.
      const isCrossed = (bead: Box): boolean => crowding.overlap(bead, 0) > 0 || leaders.overlap(bead, 0) > 0;
      const crosses = leaders.overlap(box, 0) > 0 || leaderBoxes(request, slot).some(isCrossed);
      const isOnRunway = runways.some((runway) => touches(box, runway));
      // Taking another label's place would set off a chain of moves.
      const evicts = slot !== current && former.overlap(box) - (own ? sharedArea(box, own) : 0) > 1;
      if ((crosses || isOnRunway || evicts) && !isEssential) continue;
      cost += (crosses ? COSTS.crossing : 0) + (isOnRunway ? COSTS.runway : 0) + (evicts ? COSTS.eviction : 0);
      if (cost < leastCost) [best, leastCost] = [slot, cost];
    }
    return best;
  }
}

/** The leader ends on the label's edge: at a corner for a slanting one, in the middle of a side for a square one. */
function offsetOf({ radiusPx, width, height }: LabelRequest, { leaderPx, right, down }: Slot): Pixel {
  const longer = Math.max(Math.abs(right), Math.abs(down));
  const reachPx = radiusPx + leaderPx;
  return [right * reachPx + ((right / longer) * width) / 2, down * reachPx + ((down / longer) * height) / 2];
}

function boxOf({ at, width, height }: LabelRequest, offset: Pixel): Box {
  return boxAround([at[0] + offset[0], at[1] + offset[1]], width + 2 * CLEARANCE_PX, height + 2 * CLEARANCE_PX);
}

function touches({ left, top, right, bottom }: Box, { from, to, halfWidthPx }: RunwayOnScreen): boolean {
  // How far the box reaches from its centre, at right angles to the runway.
  const reachPx =
    ((right - left) * Math.abs(to[1] - from[1]) + (bottom - top) * Math.abs(to[0] - from[0])) / 2 / distanceM(from, to);
  return distanceToSegmentM([(left + right) / 2, (top + bottom) / 2], from, to) < halfWidthPx + reachPx;
}

/** Small boxes along a leader line, outside its symbol's box, which represent the line in overlap tests. */
function leaderBoxes({ at, radiusPx }: LabelRequest, { leaderPx, right, down }: Slot): Box[] {
  const beads = [];
  const clearPx = (radiusPx + BEAD_PX / 2) / Math.max(Math.abs(right), Math.abs(down));
  for (let outPx = clearPx; outPx < radiusPx + leaderPx; outPx += BEAD_PX) {
    beads.push(boxAround([at[0] + right * outPx, at[1] + down * outPx], BEAD_PX, BEAD_PX));
  }
  return beads;
}

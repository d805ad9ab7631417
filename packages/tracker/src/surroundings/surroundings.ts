import type { FormerIndexes } from '@airport-mlat/model';
import { LayoutIndex, type LocalFrame, type Point, type Site } from '@airport-mlat/site';
import { Heights } from '../heights/heights.ts';
import { SiteBias } from '../multipath/path-bias.ts';
import { MultipathMap } from './multipath-map.ts';

/**
 * Tuning: the log-probability of a place for a surface target, against one on the pavement. The layout may be out of
 * date, and vehicles use roads and grass, so none is ruled out. Most targets that stand are on a stand.
 */
const PLACE = { stand: 1, verge: -1, off: -3, building: -6 };
/** Tuning: the log-probability that a transponder's altitude is wrong, or that it says it is on the ground in flight. */
const SAYS_WRONG = -5;
/** Tuning: a faster target is no likelier on a stand than beside it. */
const PARKING_MPS = 3;
/** Tuning: the verge reaches this far from a centre line, beyond half its pavement's width. */
const VERGE_M = 25;
/** Tuning: a target this near a runway's pavement may be on it. */
const RUNWAY_MARGIN_M = 30;

export interface TrackState {
  readonly motion: { readonly x: number; readonly y: number; readonly speedMps: number };
  readonly onGround: boolean;
  readonly overrulesTransponder: boolean;
}

/** What the tracks share: what the site file says of the airfield, and what traffic has shown of it. */
export class Surroundings {
  receiverCount!: number;
  readonly heights: Heights;
  multipath!: MultipathMap;
  readonly pathBias = new SiteBias();
  #layout!: LayoutIndex;
  #hasRunways!: boolean;

  constructor(site: Site, frame: LocalFrame, heights = new Heights(site)) {
    this.heights = heights;
    this.#use(site, frame);
  }

  changeSite(site: Site, frame: LocalFrame, formerIndexes: FormerIndexes): void {
    const learned = this.multipath;
    this.#use(site, frame);
    this.multipath.takeOver(learned, formerIndexes);
  }

  #use({ receivers, layout }: Site, frame: LocalFrame): void {
    this.receiverCount = receivers.length;
    this.multipath = new MultipathMap(
      receivers.map((receiver) => frame.toLocal(receiver)),
      layout.buildings,
    );
    this.#layout = LayoutIndex.of(layout);
    this.#hasRunways = layout.runways.length > 0;
  }

  /** Undefined where the layout has no runways. */
  isOnRunway(point: Point, errorM: number): boolean | undefined {
    return this.#hasRunways ? this.#layout.runwayAt(point, RUNWAY_MARGIN_M + errorM) !== undefined : undefined;
  }

  /** The log-probability of a track's place on the ground, and of what its transponder would have to get wrong. */
  stateLogPrior({ motion, onGround, overrulesTransponder }: TrackState): number {
    const mostForPlace = motion.speedMps < PARKING_MPS ? PLACE.stand : 0;
    return (
      (onGround ? Math.min(mostForPlace, this.placeLogPrior([motion.x, motion.y])) : 0) +
      (overrulesTransponder ? SAYS_WRONG : 0)
    );
  }

  /** 0 or more on the pavement, and everywhere without a layout. */
  placeLogPrior(point: Point): number {
    if (!this.#hasRunways) return 0;
    const zone = this.#layout.zoneAt(point);
    if (zone === 'stand') return PLACE.stand;
    const line = this.#layout.nearestCentreLine(point);
    const isNearLine = line !== undefined && line.distanceM < line.widthM / 2 + VERGE_M;
    if (!isNearLine && this.multipath.isInBuilding(point)) return PLACE.building;
    return zone !== 'off' ? 0 : isNearLine ? PLACE.verge : PLACE.off;
  }
}

import {
  LayoutIndex,
  RADIANS_PER_DEGREE,
  type LatLon,
  type LocalFrame,
  type Site,
  type Vector3,
} from '@airport-mlat/site';
import type { Heights } from '../heights/heights.ts';

/** Physics: the Earth's mean radius. */
const EARTH_RADIUS_M = 6_371_000;
/** Physics: an aircraft on a rapid exit, or one that has veered off, is still fast this far from the runway. */
const NEAR_RUNWAY_M = 200;

/** What ADS-B targets need to know of the site. They move in the plane of its layout, whatever their height. */
export class Airfield {
  readonly frame: LocalFrame;
  readonly heights: Heights;
  #site: Site;
  #layout: LayoutIndex;

  constructor(site: Site, frame: LocalFrame, heights: Heights) {
    this.frame = frame;
    this.heights = heights;
    this.#site = site;
    this.#layout = LayoutIndex.of(site.layout);
  }

  changeSite(site: Site): void {
    this.#site = site;
    this.#layout = LayoutIndex.of(site.layout);
  }

  get geoidM(): number | undefined {
    return this.#site.geoidM;
  }

  receiver(index: number): LatLon {
    return this.#site.receivers[index];
  }

  /** The point at this height above a point of the plane. Verticals spread with height. */
  raise(x: number, y: number, heightM: number): Vector3 {
    const scale = 1 + (heightM - this.#site.origin.heightM) / EARTH_RADIUS_M;
    return [scale * x, scale * y, this.frame.upAt(scale * x, scale * y, heightM)];
  }

  /** A direction from true north at this place, as one from the plane's north. */
  inPlaneDeg(directionDeg: number, { lat, lon }: LatLon): number {
    const eastDeg = ((lon - this.#site.origin.lon + 540) % 360) - 180;
    return directionDeg - eastDeg * Math.sin(lat * RADIANS_PER_DEGREE);
  }

  /** Undefined where the layout has no runways, and on other ground on which an aircraft may be fast. */
  isOnRunway(x: number, y: number): boolean | undefined {
    const layout = this.#layout;
    if (layout.runwayAt([x, y])) return true;
    const mayRoll = this.#site.layout.runways.length === 0 || layout.runwayAt([x, y], NEAR_RUNWAY_M) !== undefined;
    return mayRoll || layout.zoneAt([x, y]) !== 'off' ? undefined : false;
  }
}

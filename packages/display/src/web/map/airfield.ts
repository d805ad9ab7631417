import { bearingDeg, clamp, distanceM, LocalFrame, type Point, type Runway, type Stand } from '@airport-mlat/site';
import { FEWEST_RECEIVERS } from '../../acquisition.ts';
import type { PublicSite } from '../../protocol.ts';
import { between, pathOfLines, pathOfPolygon } from './pen.ts';
import type { Viewport } from './viewport.ts';

/** Tuning: the map is rotated to make the longest runway horizontal if the rotation is smaller than this. */
const SLIGHT_TURN_DEG = 35;
/** Tuning: it is also rotated if that shows the airport this much larger. */
const WORTHWHILE_GAIN = 1.25;

/** Tuning: a wide-area network sees aircraft well outside its receivers. */
const BEYOND_RECEIVERS = 1.7;

/** Tuning: a site with one receiver and no layout still needs a view that holds an airport. */
const SMALLEST_HOME_M = 2000;

/** Tuning: an aircraft's antenna stops within about this far of a stand's mark. */
const ON_STAND_M = 35;

/** A site in the form that is quick to draw: metres east and north, and paths built once. */
export class Airfield {
  readonly site: PublicSite;
  readonly frame: LocalFrame;
  readonly receivers: Map<string, Point>;
  readonly references: Map<string, Point>;
  readonly aprons: Path2D[];
  readonly buildings: Path2D[];
  readonly restrictedAreas: Path2D[];
  /** Centre lines, by the width of their pavement. */
  readonly taxiways = new Map<number, Path2D>();
  readonly leadIns: Path2D;
  readonly holdingPositions: Path2D;
  readonly intermediateHolds: Path2D;
  /** Points that the home view must show. */
  readonly extent: Point[];
  readonly hasLayout: boolean;

  constructor(site: PublicSite) {
    const { layout } = site;
    this.site = site;
    this.frame = new LocalFrame(site.origin);
    this.receivers = new Map(site.receivers.map((receiver) => [receiver.id, this.frame.toPlane(receiver)]));
    this.references = new Map(site.references.map((reference) => [reference.address, this.frame.toPlane(reference)]));
    this.aprons = layout.aprons.map(({ polygon }) => pathOfPolygon(polygon));
    this.buildings = layout.buildings.map(({ polygon }) => pathOfPolygon(polygon));
    this.restrictedAreas = site.restrictedAreas.map(({ polygon }) => pathOfPolygon(polygon));
    for (const widthM of new Set(layout.taxiways.map((taxiway) => taxiway.widthM))) {
      const lines = layout.taxiways.filter((taxiway) => taxiway.widthM === widthM).map(({ line }) => line);
      this.taxiways.set(widthM, pathOfLines(lines));
    }
    this.leadIns = pathOfLines(layout.stands.map(({ line }) => line ?? []));
    this.holdingPositions = pathOfLines(layout.holdingPositions.map((hold) => (hold.intermediate ? [] : hold.line)));
    this.intermediateHolds = pathOfLines(layout.holdingPositions.map((hold) => (hold.intermediate ? hold.line : [])));

    const pavement = [
      ...layout.runways.flatMap(({ ends }) => ends.map(({ point }) => point)),
      ...layout.taxiways.flatMap(({ line }) => line),
      ...layout.stands.map(({ point }) => point),
    ];
    this.hasLayout = pavement.length > 0;
    this.extent = this.hasLayout ? pavement : extentOfNetwork([...this.receivers.values()]);
  }

  /** The whole airport, turned as given or as suits the canvas. */
  home(viewport: Viewport, rotationDeg?: number): Viewport {
    const marginPx = clamp(viewport.width / 20, 48, 60);
    const fit = (turnedDeg: number): Viewport =>
      viewport.with({ rotationDeg: turnedDeg }).fitted(this.extent, marginPx);
    if (rotationDeg !== undefined) return fit(rotationDeg);
    const levellingDeg = this.#levellingDeg();
    const [northUp, level] = [fit(0), fit(levellingDeg)];
    const isWorthIt =
      Math.abs(levellingDeg) <= SLIGHT_TURN_DEG || northUp.metresPerPx > WORTHWHILE_GAIN * level.metresPerPx;
    return isWorthIt ? level : northUp;
  }

  /** The stand at this place, if any, with the way that an aircraft on it faces where the layout tells. */
  standAt(place: Point): { facingDeg?: number } | undefined {
    let nearest: Stand | undefined;
    for (const stand of this.site.layout.stands) {
      if (distanceM(stand.point, place) < (nearest ? distanceM(nearest.point, place) : ON_STAND_M)) nearest = stand;
    }
    const behind = nearest?.line?.at(-2);
    return nearest && { facingDeg: behind && bearingOf(behind, nearest.point) };
  }

  /** The smaller turn that lays the longest runway level. */
  #levellingDeg(): number {
    const longest = this.site.layout.runways.toSorted((a, b) => lengthM(b) - lengthM(a)).at(0);
    if (!longest) return 0;
    const runwayDeg = bearingOf(longest.ends[0].point, longest.ends[1].point);
    return (runwayDeg % 180) - 90;
  }
}

export function lengthM({ ends }: Runway): number {
  return distanceM(ends[0].point, ends[1].point);
}

/** The point on a runway's extended centre line this far out from one of its ends. */
export function beyondEnd(runway: Runway, end: number, outM: number): Point {
  return between(runway.ends[end].point, runway.ends[1 - end].point, -outM / lengthM(runway));
}

export function bearingOf(from: Point, to: Point): number {
  return bearingDeg(to[0] - from[0], to[1] - from[1]);
}

export function middleOf(points: readonly Point[]): Point {
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return [middle(points.map(([eastM]) => eastM)), middle(points.map(([, northM]) => northM))];
}

function extentOfNetwork(receivers: Point[]): Point[] {
  // One or two receivers only listen to ADS-B, perhaps from far away, so their places say nothing of what is seen.
  const locating = receivers.length >= FEWEST_RECEIVERS ? receivers : [];
  const middle = middleOf([[0, 0], ...locating]);
  return [
    ...locating.map((receiver) => between(middle, receiver, BEYOND_RECEIVERS)),
    [-SMALLEST_HOME_M, -SMALLEST_HOME_M],
    [SMALLEST_HOME_M, SMALLEST_HOME_M],
  ];
}

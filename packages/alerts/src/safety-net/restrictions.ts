import type { Area, InForce, Inhibition } from '@airport-mlat/model';
import {
  emptyLayout,
  LayoutIndex,
  LocalFrame,
  polygonContains,
  type Polygon,
  type RestrictedArea,
  type Site,
} from '@airport-mlat/site';
import { finding, keyOf, nameOf, type Finding } from './findings.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import type { Persistence } from './persistence.ts';

/** What operators have closed and inhibited, on the site's plane. Build it anew when that changes. */
export class Restrictions {
  readonly inForce: InForce;
  readonly workAreas: RestrictedArea[];
  readonly #site: Site;
  readonly #inhibitions: (Inhibition & { polygon?: Polygon })[];
  readonly #taxiways: { closed: LayoutIndex; open: LayoutIndex } | undefined;

  constructor(site: Site, inForce: InForce) {
    const { workAreas = [], inhibitions = [], closedTaxiways = [] } = inForce;
    const frame = new LocalFrame(site.origin);
    const polygonOf = ({ corners }: Area): Polygon => [corners.map((corner) => frame.toPlane(corner))];
    this.inForce = inForce;
    this.#site = site;
    this.workAreas = workAreas.map((area) => ({ name: area.name, polygon: polygonOf(area), allowed: [] }));
    this.#inhibitions = inhibitions.map((one) => ({ ...one, polygon: one.area && polygonOf(one.area) }));
    if (closedTaxiways.length === 0) return;
    const closed = site.layout.taxiways.filter(({ name }) => name !== undefined && closedTaxiways.includes(name));
    const open = site.layout.taxiways.filter((taxiway) => !closed.includes(taxiway));
    this.#taxiways = {
      closed: new LayoutIndex({ ...emptyLayout(), taxiways: closed }),
      open: new LayoutIndex({ ...site.layout, taxiways: open }),
    };
  }

  isInhibited({ condition, point, pair }: Finding): boolean {
    return this.#inhibitions.some(
      ({ alert, polygon, runways }) =>
        alert === condition.type &&
        (polygon ? polygonContains(polygon, point) : runways?.every((name) => pair.includes(name))),
    );
  }

  /** An aircraft that crosses a closed taxiway on an open one is not on it. Vehicles may work there. */
  onClosedTaxiway(target: MonitoredTrack, shown: Persistence): Finding | undefined {
    const { report, point } = target;
    if (!this.#taxiways || !report.onGround || report.kind === 'vehicle') return undefined;
    const closed = this.#taxiways.closed.nearestCentreLine(point);
    if (!closed) return undefined;
    const key = keyOf('closed-taxiway', [target], closed.name);
    const [gainM, doubtM] = shown.isShown(key) ? [report.errorM, 0] : [0, report.errorM];
    if (closed.distanceM > closed.widthM / 2 + gainM) return undefined;
    const open = this.#taxiways.open.nearestCentreLine(point);
    if (open && open.distanceM <= open.widthM / 2 + doubtM) return undefined;
    const text = `${nameOf(target, this.#site)} on closed taxiway ${closed.name}`;
    return finding([target], this.#site, { key, type: 'closed-taxiway', level: 'alarm', text });
  }
}

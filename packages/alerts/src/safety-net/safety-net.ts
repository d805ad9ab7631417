import type { Condition, InForce, Picture, Report, Situation } from '@airport-mlat/model';
import { LayoutIndex, LocalFrame, type Site } from '@airport-mlat/site';
import type { AlarmBoard } from '../alarm-board.ts';
import { inRestrictedArea, onClosedRunway, takingOffFromTaxiway } from './breaches.ts';
import { MonitoredTrack } from './monitored-track.ts';
import { Movement } from './movement.ts';
import { Persistence } from './persistence.ts';
import { ProtectedArea } from './protected-area.ts';
import { runwayConflicts } from './runway-conflicts.ts';
import { nextUse } from './runway-use.ts';

/** Watches the runways and the restricted areas. It knows only the site and what it is handed each second. */
export class SafetyNet {
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #layout: LayoutIndex;
  readonly #protectedAreas: ProtectedArea[];
  readonly #references: Set<string>;
  readonly #persistence: Persistence;
  readonly #followed = new Map<number, { target: MonitoredTrack; movement: Movement }>();

  constructor(site: Site, board: AlarmBoard) {
    this.#site = site;
    this.#frame = new LocalFrame(site.origin);
    this.#layout = new LayoutIndex(site.layout);
    this.#protectedAreas = site.layout.runways.map(
      (runway) => new ProtectedArea(runway, site.layout, site.safetyNet.runwayMarginM),
    );
    this.#references = new Set(site.references.map(({ address }) => address));
    this.#persistence = new Persistence(board);
  }

  /** Call it once a second with every track's report. It gives the reports back as copies, with their `movement`. */
  assess(
    time: number,
    reports: readonly Report[],
    inForce: InForce = this.#site,
  ): Situation & Pick<Picture, 'reports'> {
    const followed = reports.filter(({ address }) => !this.#references.has(address)).map((one) => this.#follow(one));
    const targets = followed.map(({ target }) => target);
    if (this.#followed.size > targets.length) {
      for (const [track, { target }] of this.#followed) if (target.report.time !== time) this.#followed.delete(track);
    }
    this.#persistence.update(time, [
      ...runwayConflicts(targets, this.#protectedAreas, this.#site),
      ...this.#breaches(targets, inForce),
    ]);
    const runways = this.#protectedAreas.map((protectedArea) => ({
      name: protectedArea.name,
      closed: inForce.closedRunways.includes(protectedArea.name),
      occupants: targets
        .filter(({ protectedAreas }) => protectedAreas.includes(protectedArea))
        .map(({ report }) => report.track),
    }));
    const { closedTaxiways = [], workAreas = [], inhibitions = [] } = inForce;
    return {
      reports: followed.map(({ target, movement }) => ({ ...target.report, movement })),
      runways,
      closedTaxiways,
      workAreas,
      inhibitions,
    };
  }

  #follow(report: Report): { target: MonitoredTrack; movement: Report['movement'] } {
    const point = this.#frame.toPlane(report);
    let followed = this.#followed.get(report.track);
    if (!followed) {
      followed = { target: new MonitoredTrack(report, point, this.#site.origin.heightM), movement: new Movement() };
      this.#followed.set(report.track, followed);
    }
    const { target } = followed;
    target.update(report, point);
    target.protectedAreas = target.isLow
      ? this.#protectedAreas.filter((protectedArea) => isOn(target, protectedArea))
      : [];
    target.use = nextUse(target, this.#protectedAreas, this.#site.safetyNet);
    if (target.use) target.landedOn = target.use.phase === 'roll-out' ? target.use.course : undefined;
    else if (target.landedOn && !target.protectedAreas.includes(target.landedOn.protectedArea))
      target.landedOn = undefined;
    return { target, movement: followed.movement.update(target, this.#layout) };
  }

  #breaches(targets: readonly MonitoredTrack[], { closedRunways }: InForce): Condition[] {
    const site = this.#site;
    const closed = this.#protectedAreas.filter(({ name }) => closedRunways.includes(name));
    const found: Condition[] = [];
    const add = (condition: Condition | undefined): void => void (condition && found.push(condition));
    for (const target of targets) {
      for (const protectedArea of closed) add(onClosedRunway(target, protectedArea, site));
      for (const area of site.restrictedAreas) add(inRestrictedArea(target, area, site, this.#persistence));
      add(takingOffFromTaxiway(target, this.#layout, site, this.#persistence));
    }
    return found;
  }
}

/** To come on, it must be inside by more than its error, and not by coasting. It then stays on until it is outside. */
function isOn(target: MonitoredTrack, protectedArea: ProtectedArea): boolean {
  const depthM = protectedArea.depthM(target.point);
  return target.protectedAreas.includes(protectedArea)
    ? depthM >= 0
    : depthM >= target.report.errorM && target.isTrusted;
}

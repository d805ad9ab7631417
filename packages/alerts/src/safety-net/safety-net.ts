import type { InForce, LostTarget, Picture, Report, Situation } from '@airport-mlat/model';
import { LayoutIndex, type Site } from '@airport-mlat/site';
import type { AlarmBoard } from '../alarm-board.ts';
import { inRestrictedArea, lostOnRunway, onClosedRunway, takingOffFromTaxiway } from './breaches.ts';
import { offTheRunway, watchExcursion } from './excursion.ts';
import type { Finding } from './findings.ts';
import { nextLineUp } from './line-up.ts';
import { LostArrivals } from './lost-arrivals.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import { Movement } from './movement.ts';
import { Persistence } from './persistence.ts';
import { ProtectedArea } from './protected-area.ts';
import { Restrictions } from './restrictions.ts';
import { runwayConflicts } from './runway-conflicts.ts';
import { runwayStatus } from './runway-status.ts';
import { nextUse } from './runway-use.ts';
import { TrackTable } from './track-table.ts';
import { onWrongRunway } from './wrong-runway.ts';
import { WrongSurface } from './wrong-surface.ts';

/** Watches the runways and the closed areas. It knows only the site and what it is handed each second. */
export class SafetyNet {
  #site!: Site;
  readonly #board: AlarmBoard;
  #layout!: LayoutIndex;
  #protectedAreas!: ProtectedArea[];
  #wrongSurface!: WrongSurface;
  #references!: Set<string>;
  readonly #persistence: Persistence;
  readonly #table: TrackTable;
  readonly #lostArrivals: LostArrivals;
  readonly #movements = new WeakMap<MonitoredTrack, Movement>();
  #restrictions!: Restrictions;

  /** `lost` are the targets that an earlier run was holding. */
  constructor(site: Site, board: AlarmBoard, lost: readonly LostTarget[] = []) {
    this.#board = board;
    this.#persistence = new Persistence(board);
    this.#table = new TrackTable(site);
    this.#lostArrivals = new LostArrivals(site);
    this.changeSite(site);
    for (const one of lost) this.#table.restore(one, this.#protectedAreas);
  }

  /** The origin must be the same. Alarms and targets, held ones included, go on. */
  changeSite(site: Site): void {
    this.#site = site;
    this.#layout = LayoutIndex.of(site.layout);
    this.#protectedAreas = site.layout.runways.map(
      (runway) => new ProtectedArea(runway, site.layout, site.safetyNet.runwayMarginM),
    );
    this.#wrongSurface = new WrongSurface(site, this.#protectedAreas);
    this.#references = new Set(site.references.map(({ address }) => address));
    this.#table.changeRunways(this.#protectedAreas);
    this.#lostArrivals.changeSite(site, this.#protectedAreas);
    this.#restrictions = new Restrictions(site, site);
  }

  /** Call it once a second with every track's report. It gives the reports back as copies, with their `movement`. */
  assess(
    time: number,
    reports: readonly Report[],
    inForce: InForce = this.#site,
  ): Required<Situation> & Pick<Picture, 'reports'> {
    const site = this.#site;
    const { closedRunways, closedTaxiways = [], workAreas = [], inhibitions = [], dropped } = inForce;
    if (inForce !== this.#restrictions.inForce) this.#restrictions = new Restrictions(site, inForce);
    const traffic = reports.filter(({ address }) => !this.#references.has(address));
    const { reported, lost, cutShort } = this.#table.update(traffic, dropped);
    const withMovement = reported.map((target) => ({ ...target.report, movement: this.#follow(target) }));
    this.#lostArrivals.update(cutShort, reported);
    for (const { report } of [...cutShort, ...this.#lostArrivals.arriving]) this.#persistence.outlast(report.track);

    const targets = [...reported, ...lost];
    const expected = [...targets, ...this.#lostArrivals.approaching];
    const findings = [
      ...runwayConflicts(expected, this.#protectedAreas, site, this.#persistence),
      ...this.#breaches(targets),
      ...this.#lostArrivals.approaching.flatMap((arrival) => this.#onRunwayNotToUse(arrival)),
    ];
    const allowed = findings.filter((one) => !this.#restrictions.isInhibited(one));
    this.#persistence.update(
      time,
      allowed.map(({ condition }) => condition),
    );
    this.#board.replace(
      time,
      'target-lost',
      targets
        .filter((target) => target.isLostOnRunway)
        .map((target) => lostOnRunway(target, time, closedRunways, site)),
    );
    this.#board.replace(time, 'arrival-lost', this.#lostArrivals.conditions);
    return {
      reports: withMovement,
      runways: this.#protectedAreas.map((area) => runwayStatus(area, expected, inForce, site)),
      lost: lost.flatMap((target) => target.asLost() ?? []),
      closedTaxiways,
      workAreas,
      inhibitions,
    };
  }

  /** Data time has been corrected by this much. Lost targets stay, and keep their age. */
  correctTime(byS: number): void {
    this.#table.correctTime(byS);
  }

  #follow(target: MonitoredTrack): Report['movement'] {
    target.occupancy.update(target, this.#protectedAreas);
    target.setUse(nextUse(target, this.#protectedAreas, this.#site.safetyNet));
    watchExcursion(target, this.#layout, this.#site);
    target.lineUp = nextLineUp(target);
    let movement = this.#movements.get(target);
    if (!movement) this.#movements.set(target, (movement = new Movement()));
    return movement.update(target, this.#layout);
  }

  #breaches(targets: readonly MonitoredTrack[]): Finding[] {
    const [site, shown, restrictions] = [this.#site, this.#persistence, this.#restrictions];
    const found: Finding[] = [];
    const add = (one: Finding | undefined): void => void (one && found.push(one));
    for (const target of targets) {
      found.push(...this.#onRunwayNotToUse(target));
      for (const area of site.restrictedAreas) add(inRestrictedArea(target, area, 'restricted-area', site, shown));
      if (target.report.kind === 'vehicle') continue;
      for (const area of restrictions.workAreas) add(inRestrictedArea(target, area, 'work-area', site, shown));
      add(restrictions.onClosedTaxiway(target, shown));
      add(takingOffFromTaxiway(target, this.#layout, site, shown));
      add(this.#wrongSurface.check(target, shown));
      add(offTheRunway(target, site));
    }
    return found;
  }

  /** A closed runway has its own alert, and is not also the wrong one. */
  #onRunwayNotToUse(target: MonitoredTrack): Finding[] {
    const { closedRunways, runwaysInUse = [] } = this.#restrictions.inForce;
    const closed = this.#protectedAreas.filter(({ name }) => closedRunways.includes(name));
    const found = closed.flatMap((area) => onClosedRunway(target, area, this.#site) ?? []);
    const course = target.use?.course ?? target.lineUp?.course;
    if (!course || closed.includes(course.protectedArea)) return found;
    return found.concat(onWrongRunway(target, runwaysInUse, this.#site, this.#persistence) ?? []);
  }
}

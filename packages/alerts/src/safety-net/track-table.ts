// The life of a target, which may outlast its track:
//
//   reported ── track ends ──┬─ another track carries on ──▶ handed over
//      ▲                     ├─ on a runway ──▶ lost ── an operator drops it ──▶ gone
//      │                     └─ elsewhere ──▶ gone │
//      └────────────── heard again ────────────────┘
import type { InForce, LostTarget, Report } from '@airport-mlat/model';
import { distanceM, LocalFrame, type Point, type Site } from '@airport-mlat/site';
import { carryOver } from './changed-runways.ts';
import { MonitoredTrack } from './monitored-track.ts';
import type { ProtectedArea } from './protected-area.ts';

/** Tuning: two tracks of one address that were both heard for this long are two targets. A handover overlaps less. */
const CONCURRENT_S = 8;
/** Tuning: beyond their errors, two tracks this near are at the same place. About an airliner's half length. */
const SAME_PLACE_M = 30;
/** Physics: nothing near an airport is faster. A sender further off than this allows is another with the same address. */
const FASTEST_MPS = 150;
/** Tuning: two servers last hear one target within this time of each other. */
const DROP_SLACK_S = 3;
/** Limit: lost targets. Beyond this the oldest goes, with its event cleared. */
const MOST_LOST = 100;

/** False where the two may be one target under two track numbers. */
export function areDistinct(a: MonitoredTrack, b: MonitoredTrack): boolean {
  if (!isSameSender(a.report, b.report) || a.lost || b.lost) return a !== b;
  return wereConcurrent(a, b) && !isAtSamePlace(a, b);
}

export function isSameSender(a: Report, b: Report): boolean {
  return a.address === b.address && a.nonIcao === b.nonIcao;
}

function wereConcurrent(a: MonitoredTrack, b: MonitoredTrack): boolean {
  return Math.min(a.heardS, b.heardS) - Math.max(a.trackedSinceS, b.trackedSinceS) >= CONCURRENT_S;
}

function isAtSamePlace(a: MonitoredTrack, b: MonitoredTrack): boolean {
  return distanceM(a.point, b.point) <= SAME_PLACE_M + a.report.errorM + b.report.errorM;
}

function couldReach(silent: MonitoredTrack, report: Report, point: Point): boolean {
  const reachM = SAME_PLACE_M + FASTEST_MPS * Math.abs(report.time - silent.heardS);
  return distanceM(silent.point, point) <= reachM + silent.report.errorM + report.errorM;
}

export class TrackTable {
  readonly #frame: LocalFrame;
  readonly #airportHeightM: number;
  /** By track number, lost ones included. */
  readonly #targets = new Map<number, MonitoredTrack>();

  constructor({ origin }: Site) {
    this.#frame = new LocalFrame(origin);
    this.#airportHeightM = origin.heightM;
  }

  /** `reported` is in the order of the reports. `cutShort` are those whose tracks just ended in a landing or take-off. */
  update(
    reports: readonly Report[],
    dropped: InForce['dropped'] = [],
  ): { reported: MonitoredTrack[]; lost: MonitoredTrack[]; cutShort: MonitoredTrack[] } {
    const numbers = new Set(reports.map(({ track }) => track));
    const silent = new Set([...this.#targets.values()].filter(({ report }) => !numbers.has(report.track)));
    const reported = reports.map((report) => {
      const point = this.#frame.toPlane(report);
      const target = this.#targets.get(report.track) ?? this.#admit(report, point, silent);
      target.update(report, point);
      return target;
    });
    const cutShort: MonitoredTrack[] = [];
    for (const target of silent) {
      if (target.lost || this.#handOver(target, reported)) continue;
      if (target.use && target.use.phase !== 'climb') cutShort.push(target);
      target.hold();
    }
    const lost = [...silent].filter((target) => target.lost && !isDropped(target, dropped));
    lost.sort((a, b) => a.heardS - b.heardS).splice(0, lost.length - MOST_LOST);
    for (const target of silent) if (!lost.includes(target)) this.#targets.delete(target.report.track);
    return { reported, lost, cutShort };
  }

  /** Its runways are found by place first, as the layout may have renamed them. */
  restore({ report, since, runways }: LostTarget, all: readonly ProtectedArea[]): void {
    const point = this.#frame.toPlane(report);
    const under = all.filter((area) => area.depthM(point) >= 0);
    const areas = under.length > 0 ? under : all.filter(({ name }) => runways.includes(name));
    if (areas.length === 0) return;
    const target = new MonitoredTrack(String(report.track), report, point, this.#airportHeightM);
    target.heardS = since;
    target.occupancy.lastPlace = { report, point, areas, isSure: true };
    for (const area of areas) target.occupancy.since.set(area, since);
    target.hold();
    this.#targets.set(report.track, target);
  }

  changeRunways(areas: readonly ProtectedArea[]): void {
    for (const target of this.#targets.values()) carryOver(target, areas);
  }

  correctTime(byS: number): void {
    for (const target of this.#targets.values()) target.correctTime(byS);
  }

  /** A new track carries on the nearest silent target of its address, so that its alarms stay the same ones. */
  #admit(report: Report, point: Point, silent: Set<MonitoredTrack>): MonitoredTrack {
    const [former] = [...silent]
      .filter((one) => isSameSender(one.report, report) && couldReach(one, report, point))
      .sort((a, b) => distanceM(a.point, point) - distanceM(b.point, point));
    if (former) {
      silent.delete(former);
      this.#targets.delete(former.report.track);
    }
    // A track that was left out for a while may come back after another has taken over its target.
    const isTaken = [...this.#targets.values()].some(({ id }) => id === String(report.track));
    const id = isTaken ? `${report.track}.${report.time}` : String(report.track);
    const target = former ?? new MonitoredTrack(id, report, point, this.#airportHeightM);
    this.#targets.set(report.track, target);
    return target;
  }

  /** To a track that began before this one ended. */
  #handOver(ended: MonitoredTrack, reported: readonly MonitoredTrack[]): boolean {
    const successor = reported.find(
      (one) =>
        isSameSender(one.report, ended.report) &&
        (wereConcurrent(one, ended) ? isAtSamePlace(one, ended) : couldReach(ended, one.report, one.point)),
    );
    successor?.occupancy.inherit(ended.occupancy);
    return successor !== undefined;
  }
}

function isDropped({ report, heardS }: MonitoredTrack, dropped: NonNullable<InForce['dropped']>): boolean {
  return dropped.some(({ address, since }) => address === report.address && Math.abs(since - heardS) <= DROP_SLACK_S);
}

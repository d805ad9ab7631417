import { distanceM, horizontalDistanceM, type Point, type Site } from '@airport-mlat/site';
import { groupBy } from '../group-by.ts';
import { areaFinder, type Area } from './areas.ts';
import type { ScoredReport, TruthSample } from './samples.ts';

/** A report, and how far it lay from its target. */
export interface Placed {
  report: ScoredReport;
  area: Area;
  /** Where the target was, or for a report of no target, where the report put it. */
  point: Point;
  /** Infinity for a report of no target, and for a second report of one. */
  errorM: number;
}

/** One second of one target. */
export interface Second {
  truth: TruthSample;
  area: Area;
  point: Point;
  /** Whether the system has had time to report it. */
  isDue: boolean;
  /** The nearest report with its address, and how far east and north of the truth that lay. */
  answer?: Placed & { offM: Point };
  /** It had no such report near it, but one with another address that no other target explains. */
  misnamed: boolean;
}

export interface Matches {
  /** Each is one target's unbroken run of seconds. */
  passes: Second[][];
  /** Every report that could be judged. */
  placed: Placed[];
}

interface MatchOptions {
  from: number;
  until: number;
  /** Whether a report whose address the truth lacks is therefore false. */
  holdsEveryTarget: boolean;
  onProgress?: (share: number) => void;
}

/** Tuning: a new target may go unreported this long. */
const INITIATION_S = 5;
/** Tuning: a target that has vanished may still be reported this long. */
const COASTING_S = 31;
/** Tuning: a report this near a target belongs to it, as no two targets come closer. */
const SAME_TARGET_M = 12;
/** Tuning: a longer move in one second means another target with the same address. */
const MOST_STEP_M = 400;

/** Follows each target from second to second. */
function passesOf(seconds: Second[]): Second[][] {
  return [...groupBy(seconds, ({ truth }) => truth.address).values()].flatMap((own) => {
    const passes: Second[][] = [];
    let open: Second[][] = [];
    for (const second of own) {
      open = open.filter((pass) => pass[pass.length - 1].truth.time >= second.truth.time - 1);
      const stepM = (pass: Second[]): number => {
        const last = pass[pass.length - 1];
        return last.truth.time < second.truth.time ? distanceM(last.point, second.point) : Infinity;
      };
      const [nearest] = open.filter((pass) => stepM(pass) < MOST_STEP_M).sort((a, b) => stepM(a) - stepM(b));
      if (nearest) nearest.push(second);
      else open.push(passes[passes.push([second]) - 1]);
    }
    return passes;
  });
}

/** Assigns each report to the nearest target with its address. Returns the reports that were not assigned. */
function answer(seconds: Second[], reports: { report: ScoredReport; area: Area; point: Point }[]): Placed[] {
  const byAddress = groupBy(seconds, ({ truth }) => truth.address);
  return reports.flatMap((own): Placed[] => {
    const { report, point } = own;
    const [nearest] = (byAddress.get(report.address) ?? [])
      .map((second) => ({ second, errorM: horizontalDistanceM(second.truth, report) }))
      .sort((a, b) => a.errorM - b.errorM);
    if (!nearest) return [{ ...own, errorM: Infinity }];
    const { second, errorM } = nearest;
    const offM: Point = [point[0] - second.point[0], point[1] - second.point[1]];
    const [better, worse] = [second.answer, { report, area: second.area, point: second.point, errorM, offM }]
      .filter((one) => one !== undefined)
      .sort((a, b) => a.errorM - b.errorM);
    second.answer = better;
    return worse ? [{ ...worse, errorM: Infinity }] : [];
  });
}

/** Pairs reports with the truth, for the times from `from` to `until`. */
export function match(
  site: Site,
  truth: readonly TruthSample[],
  reports: readonly ScoredReport[],
  { from, until, holdsEveryTarget, onProgress }: MatchOptions,
): Matches {
  const locate = areaFinder(site);
  const isReference = ({ address }: { address: string }): boolean =>
    site.references.some((one) => one.address === address);
  const truthAt = groupBy(truth, ({ time }) => time);
  const reportsAt = groupBy(reports, ({ time }) => time);
  const times = [...new Set([...truthAt.keys(), ...reportsAt.keys()])].sort((a, b) => a - b);
  const lastSeenAt = new Map<string, number>();
  const all: Second[] = [];
  const placed: Placed[] = [];

  for (const time of times) {
    for (const { address } of [time, time + 1].flatMap((at) => truthAt.get(at) ?? [])) lastSeenAt.set(address, time);
    if (time < from || time > until) continue;
    onProgress?.((time - from) / (until - from));
    const seconds = (truthAt.get(time) ?? []).map((sample): Second => {
      return { truth: sample, ...locate(sample), isDue: (sample.knownS ?? Infinity) >= INITIATION_S, misnamed: false };
    });
    const present = new Set(seconds.map((second) => second.truth.address));
    const located = (reportsAt.get(time) ?? [])
      .filter((report) => present.has(report.address) || !isReference(report))
      .map((report) => ({ report, ...locate({ ...report, zone: report.onGround === false ? 'air' : undefined }) }));
    const spare = answer(seconds, located);
    const strangers = spare.filter(({ report }) => time - (lastSeenAt.get(report.address) ?? -Infinity) > COASTING_S);
    for (const second of seconds) {
      all.push(second);
      if (second.answer) placed.push(second.answer);
      if (second.answer && second.answer.errorM <= SAME_TARGET_M) continue;
      second.misnamed = strangers.some(({ point }) => distanceM(point, second.point) <= SAME_TARGET_M);
    }
    placed.push(...spare.filter(({ report }) => present.has(report.address)), ...(holdsEveryTarget ? strangers : []));
  }
  return { passes: passesOf(all), placed };
}

import { multilaterated } from '@airport-mlat/feeds';
import type { Report } from '@airport-mlat/model';
import { horizontalDistanceM, isoTime } from '@airport-mlat/site';
import { readReportSeconds, type FiledReport } from '../report-file.ts';
import { formatTable } from '../table.ts';
import { figure } from './summary.ts';

/** Tuning: well under the accuracy that matters, and well over what rounding or another processor could change. */
export const DEFAULT_TOLERANCE_M = 0.5;
/** Tuning: the same for speed. */
const SPEED_TOLERANCE_MPS = 0.5;
/** Tuning: the same for direction. */
const DIRECTION_TOLERANCE_DEG = 5;
/** Tuning: below this speed the direction is mostly noise. */
const MOVING_MPS = 2;
/** Limit: differences printed. */
const LISTED_ROWS = 40;

/** One way in which one track differs, over all the seconds that it does. */
interface Difference {
  track: number;
  address: string;
  what: string;
  first: number;
  last: number;
  count: number;
  worst: number;
  unit: string;
}

/** Compares a replay's reports with earlier ones as they come, so that neither need be held in memory. */
export class Baseline {
  readonly #path: string;
  readonly #toleranceM: number;
  readonly #seconds: AsyncGenerator<FiledReport[]>;
  readonly #differences = new Map<string, Difference>();
  /** Track numbers may differ between the two runs, but the pairing between them must not change. */
  readonly #nowByEarlier = new Map<number, number>();
  readonly #earlierByNow = new Map<number, number>();
  readonly #waiting: (readonly Report[])[] = [];
  #upcoming: FiledReport[] | undefined;
  #compared = 0;
  #isMlatOnly = false;

  private constructor(path: string, toleranceM: number) {
    this.#path = path;
    this.#toleranceM = toleranceM;
    this.#seconds = readReportSeconds(path);
  }

  /** Fails at once on a file that is no baseline. */
  static async open(path: string, toleranceM: number): Promise<Baseline> {
    const baseline = new Baseline(path, toleranceM);
    await baseline.#advance();
    // The first release had no ADS-B targets, and its reports no `source`.
    baseline.#isMlatOnly = baseline.#upcoming?.[0].source === undefined;
    return baseline;
  }

  /** One second's reports. They are compared by the next `catchUp`. */
  add(reports: readonly Report[]): void {
    const compared = this.#isMlatOnly ? multilaterated(reports) : reports;
    if (compared.length > 0) this.#waiting.push(compared);
  }

  async catchUp(): Promise<void> {
    for (const reports of this.#waiting.splice(0)) {
      await this.#passOver(reports[0].time);
      this.#compare(this.#upcoming?.[0].time === reports[0].time ? await this.#advance() : [], reports);
    }
  }

  async finish(): Promise<{ matches: boolean; text: string }> {
    await this.catchUp();
    await this.#passOver(Infinity);
    const tolerances =
      `Tolerances: ${this.#toleranceM} m in position, height and error radius; ${SPEED_TOLERANCE_MPS} m/s in speed; ` +
      `${DIRECTION_TOLERANCE_DEG} degrees in direction, above ${MOVING_MPS} m/s; none in callsign and ground state.\n`;
    const matches = this.#differences.size === 0;
    const outcome = matches ? `All ${figure(this.#compared)} reports match ${this.#path}.\n` : this.#listing();
    const scope = this.#isMlatOnly
      ? 'The baseline has no `source`, so only multilateration tracks were compared.\n'
      : '';
    return { matches, text: outcome + tolerances + scope };
  }

  async #advance(): Promise<FiledReport[]> {
    const second = this.#upcoming ?? [];
    this.#upcoming = (await this.#seconds.next()).value ?? undefined;
    return second;
  }

  async #passOver(time: number): Promise<void> {
    while (this.#upcoming && this.#upcoming[0].time < time) this.#compare(await this.#advance(), []);
  }

  /** Pairs reports by address; where transponders share one, the nearest first. */
  #compare(earlier: FiledReport[], now: readonly Report[]): void {
    const byAddress = new Map<string, Report[]>();
    for (const report of now) byAddress.set(report.address, [...(byAddress.get(report.address) ?? []), report]);
    const pairs = earlier.flatMap((old) =>
      (byAddress.get(old.address) ?? []).map((report) => ({ old, report, apartM: horizontalDistanceM(old, report) })),
    );
    const paired = new Set<object>();
    for (const { old, report, apartM } of pairs.sort((a, b) => a.apartM - b.apartM)) {
      if (paired.has(old) || paired.has(report)) continue;
      paired.add(old).add(report);
      this.#comparePair(old, report, apartM);
    }
    for (const old of earlier) if (!paired.has(old)) this.#note(old, 'only in the baseline');
    for (const report of now) if (!paired.has(report)) this.#note(report, 'not in the baseline');
  }

  #comparePair(old: FiledReport, report: Report, apartM: number): void {
    this.#compared++;
    const check = (what: string, by: number, tolerance: number, unit: string): void => {
      if (Math.abs(by) > tolerance) this.#note(old, what, Math.abs(by), unit);
    };
    const change = (key: 'heightM' | 'errorM' | 'speedMps' | 'trackDeg'): number => report[key] - (old[key] ?? NaN);
    check('position', apartM, this.#toleranceM, 'm');
    check('height', change('heightM'), this.#toleranceM, 'm');
    check('error radius', change('errorM'), this.#toleranceM, 'm');
    check('speed', change('speedMps'), SPEED_TOLERANCE_MPS, 'm/s');
    if (report.speedMps > MOVING_MPS) {
      check('direction', ((change('trackDeg') + 540) % 360) - 180, DIRECTION_TOLERANCE_DEG, 'deg');
    }
    if ((old.callsign ?? undefined) !== report.callsign) this.#note(old, 'callsign');
    if (old.onGround === !report.onGround) this.#note(old, 'ground state');

    const isSameTrack =
      (this.#nowByEarlier.get(old.track) ?? report.track) === report.track &&
      (this.#earlierByNow.get(report.track) ?? old.track) === old.track;
    if (!isSameTrack) this.#note(old, 'track broken or joined');
    this.#nowByEarlier.set(old.track, report.track);
    this.#earlierByNow.set(report.track, old.track);
  }

  #note({ track, address, time }: FiledReport, what: string, by = 0, unit = ''): void {
    const key = `${track} ${address} ${what}`;
    const difference = this.#differences.get(key) ?? { track, address, what, unit, first: time, count: 0, worst: 0 };
    this.#differences.set(key, {
      ...difference,
      last: time,
      count: difference.count + 1,
      worst: Math.max(difference.worst, by),
    });
  }

  #listing(): string {
    const all = [...this.#differences.values()];
    const rows = all
      .slice(0, LISTED_ROWS)
      .map(({ track, address, what, first, last, count, worst, unit }) => [
        String(track),
        address,
        what,
        figure(count),
        unit && `${worst.toFixed(2)} ${unit}`,
        `${isoTime(first)} (${first})`,
        last === first ? '' : `${isoTime(last)} (${last})`,
      ]);
    const tracks = new Set(all.map(({ track, address }) => `${track} ${address}`)).size;
    return (
      `${figure(tracks)} ${tracks === 1 ? 'track differs' : 'tracks differ'} from ${this.#path}:\n` +
      formatTable([['track', 'address', 'difference', 'reports', 'at worst', 'from', 'to'], ...rows]) +
      (all.length > rows.length ? `and ${figure(all.length - rows.length)} more that begin later.\n` : '')
    );
  }
}

import { SKIP_REASONS } from '@airport-mlat/ingest';
import { REASONS, type Counts, type PipelineOutput } from '@airport-mlat/model';
import { isoTime } from '@airport-mlat/site';
import { formatTable } from '../table.ts';

type Tally = Partial<Record<string, number>>;

/** The totals of a replay. */
export class Summary {
  readonly #alarms: Tally = {};
  #counts: Partial<Counts> = {};
  #period: { from: number; to: number } | undefined;

  add({ picture, closingCounts, events }: PipelineOutput): void {
    for (const { type, state, level } of events) {
      if (state === 'raised' && level === 'alarm') this.#alarms[type] = (this.#alarms[type] ?? 0) + 1;
    }
    this.#counts = closingCounts ?? this.#counts;
    // Before the first traffic the time is the server's, which GPS receivers may still correct.
    if (picture?.counts.transmissions) this.#period = { from: this.#period?.from ?? picture.time, to: picture.time };
  }

  format(skipped: Tally, tookS: number): string {
    const period = this.#period ? `${isoTime(this.#period.from)} to ${isoTime(this.#period.to)}` : 'no traffic';
    const totals = (['receptions', 'transmissions', 'fixes', 'tracks', 'reports'] as const).map(
      (key) => `${figure(this.#counts[key] ?? 0)} ${key}`,
    );
    const { solved = 0, clockResets = 0, dropped = {}, noFix = {} } = this.#counts;
    return [
      `Replayed ${period} in ${tookS.toFixed(1)} s.\n${totals.join(', ')}.\n` +
        `A fix is a transmission that gave a position. ${figure(solved)} were solved alone; the rest updated a track directly.\n`,
      clockResets > 0 && `Times that all clocks were calibrated afresh: ${figure(clockResets)}.\n`,
      section('Lines skipped', skipped, SKIP_REASONS),
      section('Receptions not used', dropped, REASONS),
      section('Transmissions without a fix', noFix, REASONS),
      section('Alarms', this.#alarms),
    ]
      .filter(Boolean)
      .join('\n');
  }
}

export function figure(count: number): string {
  return count.toLocaleString('en');
}

function section(title: string, tally: Tally, words?: Record<string, string>): string {
  const rows = Object.entries(tally)
    .flatMap(([key, count]) => (count ? [{ key, count }] : []))
    .sort((a, b) => b.count - a.count)
    .map(({ key, count }) => [`  ${key}`, figure(count), words?.[key] ?? '']);
  return rows.length > 0 ? formatTable([[title, 'count', words ? 'because' : ''], ...rows]) : '';
}

import type { InputItem, PipelineOutput, Report } from '@airport-mlat/model';
import { surveillance, type PipelineOptions } from '@airport-mlat/server';
import { horizontalDistanceM, LocalFrame, percentile, type GeoPoint, type Site } from '@airport-mlat/site';
import { from, map, tap } from 'rxjs';
import { scoreReports } from '../evaluate/score.ts';
import { demoSite } from '../simulator/demo/demo-site.ts';
import { simulate, SIMULATION_DEFAULTS, type SimulationOptions, type SimulationStep } from '../simulator/simulate.ts';
import type { Truth } from '../simulator/truth.ts';

export const START = SIMULATION_DEFAULTS.start;
export const airport = demoSite();

export const withFreeClocks = (site: Site, isFree = (index: number) => index >= 0): Site => ({
  ...site,
  receivers: site.receivers.map((receiver, i) => (isFree(i) ? { ...receiver, clock: 'free', sigmaNs: 50 } : receiver)),
});

export const withoutReferences = (site: Site): Site => ({ ...site, references: [] });

/** The same airport somewhere else on Earth. */
export function movedTo(site: Site, origin: GeoPoint): Site {
  const [here, there] = [new LocalFrame(site.origin), new LocalFrame(origin)];
  const move = <T extends GeoPoint>(point: T) => ({
    ...point,
    ...there.fromPlane(...here.toPlane(point)),
    heightM: point.heightM - site.origin.heightM + origin.heightM,
  });
  return { ...site, origin, receivers: site.receivers.map(move), references: site.references.map(move) };
}

export function record(site: Site, options: SimulationOptions) {
  const steps = [...simulate(site, { targets: options.scripted ? 0 : 16, durationS: 70, ...options })];
  return { receptions: steps.flatMap((step) => step.receptions), truth: steps.flatMap((step) => step.truth) };
}

export function replayBatches(site: Site, batches: InputItem[][], options?: PipelineOptions) {
  const outputs: PipelineOutput[] = [];
  let failure: unknown;
  from(batches)
    .pipe(surveillance(site, options))
    .subscribe({ next: (output) => outputs.push(output), error: (error) => (failure = error) });
  if (failure) throw failure;
  const pictures = outputs.flatMap(({ picture }) => picture ?? []);
  const events = outputs.flatMap((output) => output.events);
  return {
    pictures,
    events,
    /** Those that say that something cannot be trusted. */
    alarms: events.filter(({ state, level, runway }) => state === 'raised' && level === 'alarm' && !runway),
    reports: pictures.flatMap((picture) => picture.reports),
    fixes: outputs.flatMap((output) => output.fixes),
    counts: outputs.at(-1)!.closingCounts!,
  };
}

export const replay = (site: Site, items: InputItem[], options?: PipelineOptions) =>
  replayBatches(site, [items], options);

/** For long runs: each step goes through the pipeline as it is made, and only the truth and the reports are kept. */
export function streamReports(site: Site, steps: Iterable<SimulationStep>) {
  const truth: Truth[] = [];
  const reports: Report[] = [];
  let failure: unknown;
  from(steps)
    .pipe(
      tap((step) => truth.push(...step.truth)),
      map((step) => step.receptions),
      surveillance(site),
    )
    .subscribe({
      next: ({ picture }) => reports.push(...(picture?.reports ?? [])),
      error: (error) => (failure = error),
    });
  if (failure) throw failure;
  return { truth, reports };
}

export function observe(site: Site, simulation: SimulationOptions, options?: PipelineOptions) {
  const { receptions, truth } = record(site, simulation);
  const result = replay(site, receptions, options);
  return { ...result, truth, receptions, areas: () => scoreReports(site, truth, result.reports).figures.areas };
}

/** Each report from a second of the run on, with the nearest truth of its address and its distance from that. */
export function errors(reports: ReturnType<typeof replay>['reports'], truth: Truth[], fromS = 0) {
  const byKey = new Map<string, Truth[]>();
  for (const row of truth) byKey.set(row.address + row.time, [...(byKey.get(row.address + row.time) ?? []), row]);
  return reports.flatMap((report) => {
    const rows = report.time >= START + fromS ? (byKey.get(report.address + report.time) ?? []) : [];
    const matches = rows.map((row) => ({ report, row, offM: horizontalDistanceM(row, report) }));
    return matches.sort((a, b) => a.offM - b.offM).slice(0, 1);
  });
}

export function surfaceP95M(reports: ReturnType<typeof replay>['reports'], truth: Truth[], fromS = 30) {
  const offsM = errors(reports, truth, fromS).flatMap(({ row, offM }) => (row.zone === 'manoeuvring' ? offM : []));
  return offsM.length >= 20 ? percentile(offsM, 0.95) : NaN;
}

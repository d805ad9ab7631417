// The whole pipeline. No stage reads a clock or sets a timer, so a replay gives what the live run gave. What a stage
// hands on is never changed afterwards.
//
//   items → steps → network → group → solve → track → alert → movements → store
//                               ↕       ↕
//                               └clocks─┘
//                   └─────────── tracking ──────────┘ └─────── alerting ──────┘
//
// Nothing goes back from one part to the one before, so each may run on a thread of its own.
import { AlarmBoard, IntegrityAlarms, SafetyNet } from '@airport-mlat/alerts';
import type { Clocks } from '@airport-mlat/clocks';
import { Grouper, Timeline, type SiteStep } from '@airport-mlat/ingest';
import type {
  Counts,
  DropReason,
  FormerIndexes,
  Grouped,
  InputItem,
  PipelineOutput,
  Solved,
  Tracked,
} from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { HistoryWriter } from '@airport-mlat/store';
import { Reporter, Tracker } from '@airport-mlat/tracker';
import {
  concatMap,
  connect,
  defer,
  filter,
  map,
  Observable,
  of,
  pipe,
  startWith,
  switchMap,
  tap,
  type MonoTypeOperatorFunction,
  type OperatorFunction,
} from 'rxjs';
import { DecisionEvents } from './decisions/decision-events.ts';
import { logMovements } from './movement-stage.ts';
import { Network, withThoseOut, type NetworkStep } from './network.ts';
import { Tally } from './tally.ts';

export interface TrackingOptions {
  /** Whether each transmission is also solved alone, and given out as a fix. */
  readonly fixes?: boolean;
  /** Set to false to make no use of ADS-B positions. */
  readonly adsb?: boolean;
}

export interface AlertingOptions {
  readonly history?: Pick<HistoryWriter, 'write'>;
}

export type PipelineOptions = TrackingOptions & AlertingOptions;

/** It says which site it is for: the same object as in the output before, until the site changes. */
export type SiteOutput = PipelineOutput & { readonly site: Site };

type Staged<Result> = Result & { readonly step: NetworkStep };

export interface InputStep extends SiteStep {
  /** Receptions that got into no step, since the step before. */
  readonly dropped?: ReadonlyMap<DropReason, number>;
}

/** What `tracking` hands to `alerting`. */
export interface TrackedStep extends Omit<Tracked, 'step' | 'second'> {
  readonly step: Omit<NetworkStep, 'receptions' | 'receivers' | 'change'> & {
    readonly change?: { readonly inUse: Site; readonly tracking?: { readonly formerIndexes: FormerIndexes } };
  };
  readonly second?: Omit<NonNullable<Tracked['second']>, 'estimates'>;
  /** Where a second falls due, and in a last step. */
  readonly counts?: Counts;
}

/** What `tracking` begins one run of the service with. A step's `change` replaces the site and the clocks. */
export interface Run extends TrackingOptions {
  /** Without the receivers that are out. */
  readonly site: Site;
  readonly first: SiteStep;
  readonly clocks: Clocks;
  readonly tally: Tally;
}

/** `site` holds wherever the input carries none. */
export function surveillance(
  site: Site,
  options: PipelineOptions = {},
): OperatorFunction<readonly InputItem[], SiteOutput> {
  return pipe(inSteps(site), tracking(options), alerting(options));
}

export function tracking(options: TrackingOptions): OperatorFunction<InputStep, TrackedStep> {
  return (steps) =>
    defer(() => {
      const tally = new Tally();
      return steps.pipe(
        tap(({ dropped }) => dropped?.forEach((count, reason) => tally.countDrop(reason, count))),
        forEachRun(
          (step) => step.start,
          (first) => {
            const network = new Network(first, tally);
            const run = { ...options, site: network.inUse, first, clocks: network.clocks, tally };
            const onNetwork = map((step: SiteStep) => network.follow(step));
            return pipe(onNetwork, group(run), solve(run), track(run));
          },
        ),
      );
    });
}

export function alerting(options: AlertingOptions): OperatorFunction<TrackedStep, SiteOutput> {
  return (steps) =>
    defer(() => {
      const board = new AlarmBoard();
      return steps.pipe(
        forEachRun(
          ({ step }) => step.start,
          ({ step: first }) => {
            const site = first.inUse ?? first.site;
            return pipe(alert(site, first, board), logMovements({ site }), store(options));
          },
        ),
      );
    });
}

/** Receptions to transmissions. */
export function group({ clocks, tally }: Run): OperatorFunction<NetworkStep, Staged<Grouped>> {
  let grouper = new Grouper(clocks, tally.countDrop);
  return map((step) => {
    if (step.change?.tracking) {
      const former = grouper;
      ({ clocks } = step.change.tracking);
      grouper = new Grouper(clocks, tally.countDrop);
      grouper.takeOver(former, step.change.tracking.formerIndexes, step.nowS);
    }
    if (step.correctedByS !== undefined) {
      clocks.observeTimeCorrection(step.nowS, step.correctedByS);
      grouper = new Grouper(clocks, tally.countDrop);
    }
    tally.countReceptions(step.receptions.length);
    const transmissions = grouper.group(step);
    const second =
      step.dueSecond === undefined ? undefined : { time: step.dueSecond, deliveries: grouper.deliveries() };
    return { step, transmissions, settledS: grouper.settledS, second };
  });
}

/** Transmissions to positions, by TDOA: from a filter's prediction where there is one, and else by Chan-Taylor. */
export function solve({
  site,
  first,
  clocks,
  tally,
  fixes = false,
  adsb = true,
}: Run): OperatorFunction<Staged<Grouped>, Staged<Solved>> {
  const newTracker = (): Tracker => new Tracker(site, clocks, { fixes, adsb, counter: tally });
  let tracker = newTracker();
  if (first.start?.firstTrack !== undefined) tally.numberTracksFrom(first.start.firstTrack);
  return map(({ step, transmissions, settledS, second }) => {
    if (step.change?.tracking) {
      [site, clocks] = [step.change.inUse, step.change.tracking.clocks];
      tracker.changeSite(site, clocks, step.change.tracking.formerIndexes);
    }
    if (step.correctedByS !== undefined) tracker = newTracker();
    const { fixes: located, lastReceptionAt } = tracker.solve(transmissions);
    const solved = { step, fixes: located, lastReceptionAt, second: undefined };
    if (!second) return solved;
    const { time, deliveries } = second;
    clocks.advance(time, settledS);
    tracker.advance(time, settledS);
    const receivers = clocks.review(time, (address) => tracker.findSender(address, time));
    const health = { deliveries, clocks: receivers, clockResets: clocks.takeResets(), tracker: tracker.status() };
    tally.countClockResets(health.clockResets.length);
    const [estimates, calibration] = [tracker.estimates(time), clocks.calibration(time)];
    return { ...solved, second: { time, health, calibration, estimates } };
  });
}

/** Positions to each track's report for the second. */
export function track({ site, tally }: Run): OperatorFunction<Staged<Solved>, TrackedStep> {
  const reporter = new Reporter(site);
  return map(({ step, fixes, lastReceptionAt, second }) => {
    if (step.change) reporter.changeSite(step.change.inUse);
    if (!second) return { step, fixes, lastReceptionAt, second, counts: step.isLast ? tally.snapshot() : undefined };
    const reported = reporter.report(second.time, second.estimates);
    tally.countReports(reported.reports.length);
    return { step, fixes, lastReceptionAt, second: { ...second, ...reported }, counts: tally.snapshot() };
  });
}

/** Reports and health to events, and to the picture. A step that gave nothing ends here. */
export function alert(
  site: Site,
  first: TrackedStep['step'],
  board: AlarmBoard,
): OperatorFunction<TrackedStep, SiteOutput> {
  const integrity = new IntegrityAlarms(board);
  const safetyNet = new SafetyNet(site, board, first.start?.lost);
  board.clearAll(first.nowS);
  const decisions = new DecisionEvents(site, board, first.nowS, first.start);
  return pipe(
    map(({ step, fixes, lastReceptionAt, second, counts }) => {
      if (step.change) {
        const { inUse, tracking } = step.change;
        const kept = inUse.receivers.filter((_, i) => tracking?.formerIndexes[i] !== -1).map(({ id }) => id);
        integrity.keepReceivers(step.nowS, kept);
        safetyNet.changeSite(inUse);
        decisions.changeSite(step.nowS, inUse);
      }
      if (step.correctedByS !== undefined) {
        board.correctTime(step.correctedByS);
        safetyNet.correctTime(step.correctedByS);
      }
      for (const command of step.commands) {
        if (command.kind === 'acknowledge') board.acknowledge(step.nowS, command.key, command.user);
        else if (command.kind === 'notice') board.notify(step.nowS, command);
        else decisions.take(step.nowS, command);
      }
      const sensors = second && integrity.review(second.time, second.health, step.serverAheadS, second.reports.length);
      const picture = sensors &&
        counts && {
          time: second.time,
          receivers: withThoseOut(sensors.receivers, step),
          references: sensors.references,
          ...safetyNet.assess(second.time, second.reports, decisions.inForce()),
          alarms: board.active(),
          counts,
          calibration: second.calibration,
          evidence: second.evidence,
          unplaced: second.health.tracker.unplaced,
          messages: second.messages,
          referenceReports: second.referenceReports,
        };
      const closingCounts = step.isLast ? counts : undefined;
      return { site: step.site, fixes, lastReceptionAt, picture, events: board.drain(), closingCounts };
    }),
    filter(({ picture, closingCounts, events, fixes, lastReceptionAt }) =>
      Boolean(picture ?? closingCounts ?? events.length + fixes.length + lastReceptionAt.length),
    ),
  );
}

/** Each output is handed on before it is written, so that the map and the feeds do not wait for SQLite. */
export function store({ history }: AlertingOptions): MonoTypeOperatorFunction<SiteOutput> {
  return concatMap((output) => of(output).pipe(tap({ complete: () => history?.write(output) })));
}

export function inSteps(site: Site): OperatorFunction<readonly InputItem[], InputStep> {
  return (batches) =>
    new Observable((subscriber) => {
      const dropped = new Map<DropReason, number>();
      const countDrop = (reason: DropReason, count = 1): void =>
        void dropped.set(reason, (dropped.get(reason) ?? 0) + count);
      const timeline = new Timeline(site, countDrop, (step) => {
        subscriber.next(dropped.size > 0 ? { ...step, dropped: new Map(dropped) } : step);
        dropped.clear();
      });
      return batches.pipe(tap({ next: (batch) => timeline.push(batch), complete: () => timeline.end() })).subscribe({
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}

/** A recording may hold several runs of the service. Each gets new stages. */
function forEachRun<In, Out>(
  startOf: (step: In) => unknown,
  stages: (first: In) => OperatorFunction<In, Out>,
): OperatorFunction<In, Out> {
  return connect((steps) =>
    steps.pipe(
      filter((step) => startOf(step) !== undefined),
      switchMap((first) => steps.pipe(startWith(first), stages(first))),
    ),
  );
}

// The whole pipeline. No stage reads a clock or sets a timer, so a replay gives what the live run gave. What a stage
// hands on is never changed afterwards.
//
//   items → steps → group → solve → track → alert → store
//                     ↕       ↕
//                     └clocks─┘
import { AlarmBoard, IntegrityAlarms, SafetyNet } from '@airport-mlat/alerts';
import { Clocks } from '@airport-mlat/clocks';
import { Grouper, Timeline } from '@airport-mlat/ingest';
import type { Grouped, InputItem, PipelineOutput, Solved, Step, Tracked } from '@airport-mlat/model';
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
import { Tally } from './tally.ts';

export interface PipelineOptions {
  /** Whether each transmission is also solved alone, and given out as a fix. */
  readonly fixes?: boolean;
  /** Set to false to make no use of ADS-B positions. */
  readonly adsb?: boolean;
  readonly history?: Pick<HistoryWriter, 'write'>;
}

/** What the stages of one run of the service are built on. */
export interface Run extends PipelineOptions {
  readonly site: Site;
  readonly first: Step;
  readonly clocks: Clocks;
  readonly tally: Tally;
  readonly board: AlarmBoard;
}

export function surveillance(
  site: Site,
  options: PipelineOptions = {},
): OperatorFunction<readonly InputItem[], PipelineOutput> {
  return (items) =>
    defer(() => {
      const tally = new Tally();
      const board = new AlarmBoard();
      return items.pipe(
        inSteps(site, tally),
        forEachRun((first) => {
          const clocks = new Clocks(site, first.nowS, first.start?.calibration);
          const run = { ...options, site, first, clocks, tally, board };
          return pipe(group(run), solve(run), track(run), alert(run), logMovements(run), store(run));
        }),
      );
    });
}

/** Receptions to transmissions. */
export function group({ clocks, tally }: Run): OperatorFunction<Step, Grouped> {
  let grouper = new Grouper(clocks, tally.countDrop);
  return map((step) => {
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
}: Run): OperatorFunction<Grouped, Solved> {
  const newTracker = (): Tracker => new Tracker(site, clocks, { fixes, adsb, counter: tally });
  let tracker = newTracker();
  if (first.start?.firstTrack !== undefined) tally.numberTracksFrom(first.start.firstTrack);
  return map(({ step, transmissions, settledS, second }) => {
    if (step.correctedByS !== undefined) tracker = newTracker();
    const solved = { step, ...tracker.solve(transmissions) };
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
export function track({ site, tally }: Run): OperatorFunction<Solved, Tracked> {
  const reporter = new Reporter(site);
  return map(({ second, ...rest }) => {
    if (!second) return rest;
    const reported = reporter.report(second.time, second.estimates);
    tally.countReports(reported.reports.length);
    return { ...rest, second: { ...second, ...reported } };
  });
}

/** Reports and health to events, and to the picture. A step that gave nothing ends here. */
export function alert({ site, first, tally, board }: Run): OperatorFunction<Tracked, PipelineOutput> {
  const integrity = new IntegrityAlarms(board);
  const safetyNet = new SafetyNet(site, board, first.start?.lost);
  board.clearAll(first.nowS);
  const decisions = new DecisionEvents(site, board, first.nowS, first.start);
  return pipe(
    map(({ step, fixes, lastReceptionAt, second }) => {
      if (step.correctedByS !== undefined) {
        board.correctTime(step.correctedByS);
        safetyNet.correctTime(step.correctedByS);
      }
      for (const command of step.commands) {
        if (command.kind === 'acknowledge') board.acknowledge(step.nowS, command.key, command.user);
        else if (command.kind === 'notice') board.notify(step.nowS, command);
        else decisions.take(step.nowS, command);
      }
      const picture = second && {
        time: second.time,
        ...integrity.review(second.time, second.health, step.serverAheadS, second.reports.length),
        ...safetyNet.assess(second.time, second.reports, decisions.inForce()),
        alarms: board.active(),
        counts: tally.snapshot(),
        calibration: second.calibration,
        evidence: second.evidence,
        unplaced: second.health.tracker.unplaced,
        messages: second.messages,
        referenceReports: second.referenceReports,
      };
      const closingCounts = step.isLast ? tally.snapshot() : undefined;
      return { fixes, lastReceptionAt, picture, events: board.drain(), closingCounts };
    }),
    filter(({ picture, closingCounts, events, fixes, lastReceptionAt }) =>
      Boolean(picture ?? closingCounts ?? events.length + fixes.length + lastReceptionAt.length),
    ),
  );
}

/** Each output is handed on before it is written, so that the map and the feeds do not wait for SQLite. */
export function store({ history }: Run): MonoTypeOperatorFunction<PipelineOutput> {
  return concatMap((output) => of(output).pipe(tap({ complete: () => history?.write(output) })));
}

export function inSteps(site: Site, tally: Tally): OperatorFunction<readonly InputItem[], Step> {
  return (batches) =>
    new Observable((subscriber) => {
      const timeline = new Timeline(site.receivers, tally.countDrop, (step) => subscriber.next(step));
      return batches.pipe(tap({ next: (batch) => timeline.push(batch), complete: () => timeline.end() })).subscribe({
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}

/** A recording may hold several runs of the service. Each gets new stages. */
function forEachRun<T>(stages: (first: Step) => OperatorFunction<Step, T>): OperatorFunction<Step, T> {
  return connect((steps) =>
    steps.pipe(
      filter((step) => step.start !== undefined),
      switchMap((first) => steps.pipe(startWith(first), stages(first))),
    ),
  );
}

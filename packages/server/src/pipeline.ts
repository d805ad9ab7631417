// The whole pipeline. No stage reads a clock or sets a timer, so a replay gives what the live run gave.
//
//   items → steps → transmissions → tracks and fixes → reports and events
//                         ↑              │
//                         └── clocks ←───┘
import { AlarmBoard, Integrity, SafetyNet } from '@airport-mlat/alerts';
import { Clocks } from '@airport-mlat/clocks';
import { Grouper, Timeline } from '@airport-mlat/ingest';
import type { Fix, InputItem, Picture, PipelineOutput, Step, Transmission } from '@airport-mlat/model';
import { LocalFrame, type Site } from '@airport-mlat/site';
import { Calibrator, Tracker } from '@airport-mlat/tracker';
import { connect, defer, filter, map, Observable, pipe, startWith, switchMap, tap, type OperatorFunction } from 'rxjs';
import { Tally } from './tally.ts';

export interface PipelineOptions {
  /** Whether each located transmission is given out as a fix. */
  fixes?: boolean;
  /** Set to false to take no help from the positions that aircraft claim. */
  adsb?: boolean;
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
        afreshAtEachStart((first) => run(site, options, first, tally, board)),
      );
    });
}

/** The stages of one run of the service, from its first step. */
function run(
  site: Site,
  options: PipelineOptions,
  first: Step,
  tally: Tally,
  board: AlarmBoard,
): OperatorFunction<Step, PipelineOutput> {
  const { calibration, firstTrack, runwayClosures = {} } = first.start ?? {};
  const usesClaims = options.adsb ?? true;
  const frame = new LocalFrame(site.origin);
  const clocks = new Clocks(site.receivers, frame, calibration);
  const grouper = new Grouper(clocks, tally.countDrop);
  const tracker = new Tracker(site, frame, clocks, tally.nextTrackNumber, usesClaims);
  const calibrator = new Calibrator(site, frame, clocks, tracker.heights, usesClaims);
  const integrity = new Integrity({ site, frame, clocks, grouper, roster: tracker.roster }, board, first.nowS);
  const safetyNet = new SafetyNet(site, board);
  if (firstTrack !== undefined) tally.numberTracksFrom(firstTrack);
  board.clearAll(first.nowS);
  for (const [runway, closed] of Object.entries(runwayClosures)) safetyNet.setClosed(first.nowS, runway, closed);

  function receive(step: Step): void {
    tally.countReceptions(step.receptions.length);
    integrity.noteStep(step);
    for (const command of step.commands) {
      if (command.kind === 'runway') safetyNet.setClosed(step.nowS, command.runway, command.closed);
      else if (command.kind === 'acknowledge') board.acknowledge(step.nowS, command.key);
      else board.notify(step.nowS, command);
    }
  }

  /** One by one, as what each teaches the clocks bears on the next. */
  function follow(transmissions: Transmission[]): Pick<PipelineOutput, 'fixes' | 'lastCopyAt'> {
    const fixes: Fix[] = [];
    const lastCopyAt: number[] = [];
    for (const transmission of transmissions) {
      const sighting = tracker.follow(transmission);
      const fix = sighting.noFix ?? (options.fixes ? tracker.fix(sighting) : undefined);
      integrity.watch(sighting, calibrator.learn(sighting));
      tally.countTransmission(typeof fix === 'string' ? fix : undefined);
      if (typeof fix === 'object') fixes.push(fix);
      if (sighting.track) lastCopyAt.push(transmission.lastAt);
    }
    return { fixes, lastCopyAt };
  }

  function picture(time: number, { serverAheadS }: Step): Picture {
    clocks.age(grouper.settledS);
    calibrator.recovery.age(time);
    tracker.age(time, grouper.settledS);
    const health = integrity.review(time, serverAheadS);
    const reports = tracker.reports(time);
    const runways = safetyNet.assess(time, reports);
    tally.countReports(reports.length);
    return {
      time,
      reports,
      runways,
      ...health,
      alarms: board.active(),
      counts: tally.snapshot(),
      calibration: clocks.calibration(time),
      evidence: (track) => tracker.evidence(track),
    };
  }

  return pipe(
    tap(receive),
    map((step) => ({ step, transmissions: grouper.group(step) })),
    map(({ step, transmissions }) => ({ step, followed: follow(transmissions) })),
    map(({ step, followed }) => ({
      ...followed,
      picture: step.dueSecond === undefined ? undefined : picture(step.dueSecond, step),
      events: board.drain(),
      closingCounts: step.isLast ? tally.snapshot() : undefined,
    })),
    filter(({ picture, closingCounts, events, fixes, lastCopyAt }) =>
      Boolean(picture ?? closingCounts ?? events.length + fixes.length + lastCopyAt.length),
    ),
  );
}

function inSteps(site: Site, tally: Tally): OperatorFunction<readonly InputItem[], Step> {
  return (batches) =>
    new Observable((subscriber) => {
      const timeline = new Timeline(site.receivers, tally.countDrop, (step) => subscriber.next(step));
      return batches.pipe(tap({ next: (batch) => timeline.push(batch), complete: () => timeline.end() })).subscribe({
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}

function afreshAtEachStart<T>(stages: (first: Step) => OperatorFunction<Step, T>): OperatorFunction<Step, T> {
  return connect((steps) =>
    steps.pipe(
      filter((step) => step.start !== undefined),
      switchMap((first) => steps.pipe(startWith(first), stages(first))),
    ),
  );
}

import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, Fix, Message, NoFix } from '@airport-mlat/model';
import { clamp, type LocalFrame } from '@airport-mlat/site';
import type { Located, Locator } from '../fixes/locator.ts';
import type { Heights } from '../heights/heights.ts';
import { SignalLevels } from '../multipath/signal-levels.ts';
import { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import { Initiator, type FirstFix } from './initiator.ts';
import type { TentativeTrack } from './tentative-track.ts';
import type { TrackTable } from './track-table.ts';
import type { Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Tuning: transmissions may be completed this far out of order. */
const DISORDER_S = 0.05;
/** Tuning: an update with a smaller share of line-of-sight paths is checked against its own fix, at most this often. */
const DOUBTFUL_LOS_SHARE = 0.7;
const CHECK_S = 1;
/** Tuning: a transmission that misses a track is surely another transponder's with this many receptions, or this far away. */
const DECISIVE_RECEPTIONS = 5;
const DECISIVE_DISTANCE_M = 1000;
/** Tuning: log-likelihood added to the track that was heard last, so that only one of two keeps following a transponder. */
const LAST_HEARD_BONUS = 3;

/** What became of one transmission. */
export interface Association {
  readonly message: Message;
  readonly arrivals: ArrivalTimes;
  readonly transponder: Transponder;
  /** The track that it updated, confirmed or tentative. */
  track: Track | undefined;
  /** Its own fix, where it had to be solved alone: no track explained it, or its track was checked. */
  located: Located | undefined;
  noFix: NoFix | undefined;
}

interface Parts {
  frame: LocalFrame;
  clocks: ClockUncertainty;
  heights: Heights;
  table: TrackTable;
  locator: Locator;
}

/** Data association: updates the track that explains a transmission, or starts a tentative one from its fix. */
export class Associator {
  readonly #receiverCount: number;
  readonly #table: TrackTable;
  readonly #locator: Locator;
  readonly #initiator: Initiator;
  readonly #measurement: TdoaMeasurement;
  readonly #levels: SignalLevels;

  constructor({ frame, clocks, heights, table, locator }: Parts) {
    this.#receiverCount = clocks.receiverCount;
    this.#table = table;
    this.#locator = locator;
    this.#measurement = new TdoaMeasurement(frame, clocks.receiverCount);
    this.#initiator = new Initiator(clocks, heights, locator, this.#measurement);
    this.#levels = new SignalLevels(clocks.receiverCount);
  }

  associate(message: Message, arrivals: ArrivalTimes): Association {
    const transponder = this.#table.heardFrom(message.address, arrivals.timeS);
    const result: Association = {
      message,
      arrivals,
      transponder,
      track: undefined,
      located: undefined,
      noFix: undefined,
    };

    const sole = transponder.soleTrack;
    if (sole && arrivals.timeS < sole.timeS - DISORDER_S) {
      result.noFix = 'out-of-order';
    } else if (arrivals.count < 2) {
      sole?.predictTo(arrivals.timeS);
      (sole ?? transponder.unplaced).hear(message, arrivals.timeS);
      result.noFix = tooFew(arrivals);
    } else {
      this.#place(result);
    }
    return result;
  }

  /** The transmission's own fix, from the receptions that its track found in line of sight. It changes no track. */
  fix({ message, arrivals, transponder, track, located }: Association): Fix | NoFix {
    if (located) return this.#locator.toFix(located, transponder.hex);
    if (!track) return 'no-solution';
    const own = this.#locator.locate(
      lineOfSight(arrivals, track.latest.losProbabilities),
      message,
      track.height,
      track,
    );
    return typeof own === 'string' ? own : this.#locator.toFix(own, transponder.hex);
  }

  #place(result: Association): void {
    const { arrivals, transponder } = result;
    const { tentative } = transponder;
    const confirmed = this.#likeliest(transponder.tracks, arrivals);
    const likelihood = confirmed ? this.#measurement.logLikelihood : -Infinity;
    if (confirmed) this.#update(result, confirmed);
    if (tentative) this.#updateTentative(result, tentative, likelihood);

    if (!result.track) this.#initiate(result);
    else if (!tentative || !confirmed) this.#checkIfDoubtful(result, result.track);
  }

  /** The measurement is left as it was made for the track that this returns. */
  #likeliest(tracks: readonly Track[], arrivals: ArrivalTimes): Track | undefined {
    if (tracks.length < 2)
      return tracks.length === 1 && this.#measure(tracks[0], arrivals) > -Infinity ? tracks[0] : undefined;
    const lastHeardS = Math.max(...tracks.map(({ measuredS }) => measuredS));
    const likelihoods = tracks.map(
      (track) => this.#measure(track, arrivals) + (track.measuredS === lastHeardS ? LAST_HEARD_BONUS : 0),
    );
    const best = tracks[likelihoods.indexOf(Math.max(...likelihoods))];
    return this.#measure(best, arrivals) > -Infinity ? best : undefined;
  }

  /** The log-likelihood, or −Infinity outside the track's gate. */
  #measure(track: Track, arrivals: ArrivalTimes): number {
    track.predictTo(arrivals.timeS);
    this.#measurement.measure(arrivals, track);
    return this.#measurement.fits ? this.#measurement.logLikelihood : -Infinity;
  }

  /** The transmission is credited to the first track that takes it. */
  #update(result: Association, track: Track): void {
    const { message, arrivals } = result;
    track.update(this.#measurement, arrivals);
    track.hear(message, arrivals.timeS);
    if (result.track) return;
    result.track = track;
    this.#levels.weigh(track, this.#measurement, arrivals);
    const { losCount, fixErrorM } = track.latest;
    if (losCount < 3) result.noFix = arrivals.count < 3 ? tooFew(arrivals) : 'poor-fit';
    else if (!(fixErrorM < this.#locator.usefulErrorM(track.fromOriginM))) result.noFix = 'poor-geometry';
  }

  /** A tentative track takes every transmission that fits it, beside any confirmed track, until one of them wins. */
  #updateTentative(result: Association, tentative: TentativeTrack, confirmedLikelihood: number): void {
    const { arrivals, transponder } = result;
    const { track } = tentative;
    const likelihood = this.#measure(track, arrivals);
    if (likelihood > -Infinity) {
      this.#update(result, track);
      if (track.latest.losCount >= 3) tentative.noteFix(track.latest.losCount - 3);
    }
    if (transponder.tracks.length > 0) {
      const { losCount = 0, earlyCount = 0 } = result.track?.latest ?? {};
      const isFar = transponder.tracks.every((confirmed) => confirmed.apartM(track) > DECISIVE_DISTANCE_M);
      const decisiveCount = isFar ? 3 : clamp(this.#receiverCount, 4, DECISIVE_RECEPTIONS);
      const moreLosPaths = track.latest.losCount + earlyCount - losCount;
      tentative.compare(likelihood, confirmedLikelihood, moreLosPaths, losCount >= decisiveCount);
    }
    this.#table.review(transponder, arrivals.timeS);
  }

  #initiate(result: Association): void {
    const { message, arrivals, transponder } = result;
    transponder.unplaced.hear(message, arrivals.timeS);
    const fix = arrivals.count < 3 ? tooFew(arrivals) : this.#initiator.locate(arrivals, message, transponder);
    if (typeof fix === 'string') {
      result.noFix = fix;
    } else {
      result.located = fix;
      result.track = this.#startTentative(result, fix);
    }
  }

  /** A track at a wrong place can fit by taking line-of-sight paths for multipath, so a second hypothesis is started. */
  #checkIfDoubtful(result: Association, track: Track): void {
    const { message, arrivals, transponder } = result;
    const { losCount, earlyCount } = track.latest;
    const isDoubtful = earlyCount > 0 || losCount < DOUBTFUL_LOS_SHARE * arrivals.count;
    if (!isDoubtful || arrivals.count < DECISIVE_RECEPTIONS || arrivals.timeS - transponder.checkedS < CHECK_S) return;
    transponder.checkedS = arrivals.timeS;
    const fix = this.#locator.locate(arrivals, message, track.height);
    if (typeof fix === 'string') return;
    result.located = fix;
    if (fix.receivers.length + earlyCount <= losCount) return;
    const isElsewhere =
      Math.hypot(fix.place.x - track.motion.x, fix.place.y - track.motion.y) > track.errorM() + fix.errorM / 2;
    if (!isElsewhere) return;
    transponder.unplaced.hear(message, arrivals.timeS);
    this.#startTentative(result, { ...fix, onGround: track.onGround });
  }

  #startTentative({ message, arrivals, transponder }: Association, fix: FirstFix): Track | undefined {
    // One outlying fix does not replace a tentative track that other fixes support.
    const before = transponder.tentative;
    if (before?.isSupported && arrivals.timeS - before.track.fixedS < CHECK_S) return undefined;
    const tentative = this.#initiator.start(fix, arrivals, message, transponder);
    if (tentative) this.#table.addTentative(transponder, tentative);
    return tentative?.track;
  }
}

function tooFew({ heard }: ArrivalTimes): NoFix {
  return heard < 3 ? 'too-few-receivers' : 'clocks-not-ready';
}

function lineOfSight(arrivals: ArrivalTimes, losProbabilities: readonly number[]): ArrivalTimes {
  const isKept = (i: number): boolean => i < arrivals.count && losProbabilities[i] > 0.5;
  const kept = (values: readonly number[]): number[] => values.filter((_, i) => isKept(i));
  const receivers = kept(arrivals.receivers);
  return {
    count: receivers.length,
    heard: receivers.length,
    timeS: arrivals.timeS,
    receivers,
    stationsM: arrivals.stationsM.filter((_, at) => isKept(Math.floor(at / 3))),
    pseudorangesM: kept(arrivals.pseudorangesM),
    sigmasM: kept(arrivals.sigmasM),
    rssiDb: kept(arrivals.rssiDb),
  };
}

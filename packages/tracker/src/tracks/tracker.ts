import { Timing, type Clocks } from '@airport-mlat/clocks';
import type { Evidence, Fix, Message, NoFix, Report, Transmission } from '@airport-mlat/model';
import { clamp, type LocalFrame, type Site } from '@airport-mlat/site';
import { Locator, type Located } from '../fixes/locator.ts';
import type { Candidate } from './candidate.ts';
import { Heights } from './heights.ts';
import { Initiator, type FirstFix } from './initiator.ts';
import { Observation } from './observation.ts';
import { evidenceOf, reportOf } from './report.ts';
import { Roster } from './roster.ts';
import { SignalLevels } from './signal-levels.ts';
import type { Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Copies of one moment may be completed this far out of order. */
const DISORDER_S = 0.05;
/** A track ends when unheard for this long: four squitters of a parked aircraft, and within the 30 s allowed. */
const COAST_S = 22;
/** A fit with a smaller share of direct paths is checked against a fix of its own, at most this often. */
const DOUBTFUL_SHARE = 0.7;
const CHECK_S = 1;
/** With this many copies, or this far apart, a transmission that misses a track is surely another transponder's. */
const TELLING_COPIES = 5;
const TELLING_DISTANCE_M = 1000;
/** In log-likelihood. Of two tracks that come to follow one transponder, the one heard last keeps it. */
const INCUMBENT_BONUS = 3;

/** What became of one transmission. It is good until the next is followed. */
export interface Sighting {
  message: Message;
  timing: Timing;
  transponder: Transponder;
  /** The track that it updated, confirmed or not. */
  track: Track | undefined;
  /** Its own fix, where no track explained it. */
  located: Located | undefined;
  noFix: NoFix | undefined;
}

/** Gives each transmission to the track that explains it, and starts tracks from those that none does. */
export class Tracker {
  readonly roster: Roster;
  readonly heights: Heights;
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #clocks: Clocks;
  readonly #locator: Locator;
  readonly #initiator: Initiator;
  readonly #observation: Observation;
  readonly #levels: SignalLevels;
  readonly #directCopies: Timing;

  constructor(site: Site, frame: LocalFrame, clocks: Clocks, nextNumber: () => number, usesClaims: boolean) {
    this.#site = site;
    this.#frame = frame;
    this.#clocks = clocks;
    this.roster = new Roster(new Set(site.references.map(({ address }) => parseInt(address, 16))), nextNumber);
    this.heights = new Heights(site);
    this.#locator = new Locator(site, frame, clocks, usesClaims);
    this.#observation = new Observation(frame, site.receivers.length);
    this.#initiator = new Initiator(clocks, this.heights, this.#locator, this.#observation);
    this.#levels = new SignalLevels(site.receivers.length);
    this.#directCopies = new Timing(site.receivers.length);
  }

  follow(transmission: Transmission): Sighting {
    const { message } = transmission;
    const timing = this.#clocks.time(transmission);
    const transponder = this.roster.heardFrom(message.address, timing.timeS);
    const sighting: Sighting = { message, timing, transponder, track: undefined, located: undefined, noFix: undefined };

    const sole = transponder.soleTrack;
    if (sole && timing.timeS < sole.timeS - DISORDER_S) {
      sighting.noFix = 'out-of-order';
    } else if (timing.count < 2) {
      sole?.predictTo(timing.timeS);
      (sole ?? transponder.unplaced).hear(message, timing.timeS);
      sighting.noFix = tooFew(timing);
    } else {
      this.#place(sighting);
    }
    return sighting;
  }

  /** The transmission's own fix, from the copies that its track judged direct. It changes no track. */
  fix({ message, timing, transponder, track, located }: Sighting): Fix | NoFix {
    if (located) return this.#locator.toFix(located, transponder.hex);
    if (!track) return 'no-solution';
    this.#directCopies.copyFrom(timing, (i) => track.latest.directChance[i] > 0.5);
    const own = this.#locator.locate(this.#directCopies, message, track.height, track);
    return typeof own === 'string' ? own : this.#locator.toFix(own, transponder.hex);
  }

  /** Call once a second. No transmission from before `settledS` is still to come. */
  age(nowS: number, settledS: number): void {
    this.#locator.age();
    for (const track of this.roster.candidates()) track.age(nowS, this.#clocks);
    this.roster.age(nowS);
    for (const track of this.roster.tracks.values()) {
      track.predictTo(Math.min(nowS, settledS));
      track.age(nowS, this.#clocks);
      const { fromOriginM } = track;
      const isUseful = fromOriginM <= this.#site.rangeM && track.errorM() < this.#locator.usefulErrorM(fromOriginM);
      if (!isUseful || nowS - track.measuredS > COAST_S) this.roster.end(track);
    }
  }

  /** One for each confirmed track, but for the reference transponders. */
  reports(time: number): Report[] {
    return [...this.roster.tracks.values()]
      .filter((track) => (track.number as number) > 0 && !this.#isStaleTwin(track, time))
      .map((track) => reportOf(track, time, this.#site, this.#frame, this.#doubtM(track)))
      .sort((a, b) => a.track - b.track);
  }

  evidence(number: number): Evidence | undefined {
    const track = this.roster.tracks.get(number);
    return track && evidenceOf(track, this.#site);
  }

  #doubtM(track: Track): number {
    return this.roster.find(track.address)?.candidate?.doubtAboutM(track) ?? 0;
  }

  /** Systems that go by address would jump between a twin that has fallen silent and the one still heard. */
  #isStaleTwin(track: Track, time: number): boolean {
    const { tracks } = this.roster.find(track.address) as Transponder;
    return tracks.length > 1 && track.isOverdue(time) && tracks.some((twin) => !twin.isOverdue(time));
  }

  #place(sighting: Sighting): void {
    const { timing, transponder } = sighting;
    const { candidate } = transponder;
    const confirmed = this.#likeliest(transponder.tracks, timing);
    const likelihood = confirmed ? this.#observation.logLikelihood : -Infinity;
    if (confirmed) this.#update(sighting, confirmed);
    if (candidate) this.#try(sighting, candidate, likelihood);

    if (!sighting.track) this.#startAfresh(sighting);
    else if (!candidate || !confirmed) this.#checkIfDoubtful(sighting, sighting.track);
  }

  /** The observation is left as made for it. */
  #likeliest(tracks: readonly Track[], timing: Timing): Track | undefined {
    if (tracks.length < 2)
      return tracks.length === 1 && this.#observe(tracks[0], timing) > -Infinity ? tracks[0] : undefined;
    const lastHeardS = Math.max(...tracks.map(({ measuredS }) => measuredS));
    const likelihoods = tracks.map(
      (track) => this.#observe(track, timing) + (track.measuredS === lastHeardS ? INCUMBENT_BONUS : 0),
    );
    const best = tracks[likelihoods.indexOf(Math.max(...likelihoods))];
    return this.#observe(best, timing) > -Infinity ? best : undefined;
  }

  #observe(track: Track, timing: Timing): number {
    track.predictTo(timing.timeS);
    this.#observation.observe(timing, track);
    return this.#observation.fits ? this.#observation.logLikelihood : -Infinity;
  }

  /** The first track to take the transmission is the one that it is credited to. */
  #update(sighting: Sighting, track: Track): void {
    const { message, timing } = sighting;
    track.update(this.#observation, timing);
    track.hear(message, timing.timeS);
    if (sighting.track) return;
    sighting.track = track;
    this.#levels.weigh(track, this.#observation, timing);
    const { directCount, fixErrorM } = track.latest;
    if (directCount < 3) sighting.noFix = timing.count < 3 ? tooFew(timing) : 'poor-fit';
    else if (!(fixErrorM < this.#locator.usefulErrorM(track.fromOriginM))) sighting.noFix = 'poor-geometry';
  }

  /** A candidate takes every transmission that fits it, beside any confirmed track, until one of them prevails. */
  #try(sighting: Sighting, candidate: Candidate, confirmedLikelihood: number): void {
    const { timing, transponder } = sighting;
    const likelihood = this.#observe(candidate.track, timing);
    if (likelihood > -Infinity) {
      this.#update(sighting, candidate.track);
      if (candidate.track.latest.directCount >= 3) candidate.noteFix(candidate.track.latest.directCount - 3);
    }
    if (transponder.tracks.length > 0) {
      const { directCount = 0, earlyCount = 0 } = sighting.track?.latest ?? {};
      const isFar = transponder.tracks.every((track) => track.apartM(candidate.track) > TELLING_DISTANCE_M);
      const tellingCount = isFar ? 3 : clamp(this.#site.receivers.length, 4, TELLING_COPIES);
      const morePaths = candidate.track.latest.directCount + earlyCount - directCount;
      candidate.compare(likelihood, confirmedLikelihood, morePaths, directCount >= tellingCount);
    }
    this.roster.review(transponder, timing.timeS);
  }

  #startAfresh(sighting: Sighting): void {
    const { message, timing, transponder } = sighting;
    transponder.unplaced.hear(message, timing.timeS);
    const fix = timing.count < 3 ? tooFew(timing) : this.#initiator.locate(timing, message, transponder);
    if (typeof fix === 'string') {
      sighting.noFix = fix;
    } else {
      sighting.located = fix;
      sighting.track = this.#putOnTrial(sighting, fix);
    }
  }

  /** A track can explain away a wrong place by calling the true paths reflections, so a rival is given its chance. */
  #checkIfDoubtful(sighting: Sighting, track: Track): void {
    const { message, timing, transponder } = sighting;
    const { directCount, earlyCount } = track.latest;
    const isDoubtful = earlyCount > 0 || directCount < DOUBTFUL_SHARE * timing.count;
    if (!isDoubtful || timing.count < TELLING_COPIES || timing.timeS - transponder.checkedS < CHECK_S) return;
    transponder.checkedS = timing.timeS;
    const fix = this.#locator.locate(timing, message, track.height);
    if (typeof fix === 'string' || fix.receivers.length + earlyCount <= directCount) return;
    const isElsewhere =
      Math.hypot(fix.place.x - track.motion.x, fix.place.y - track.motion.y) > track.errorM() + fix.errorM / 2;
    if (!isElsewhere) return;
    transponder.unplaced.hear(message, timing.timeS);
    this.#putOnTrial(sighting, { ...fix, onGround: track.onGround });
  }

  #putOnTrial({ message, timing, transponder }: Sighting, fix: FirstFix): Track | undefined {
    // One stray fix does not unseat a candidate that has begun to prove itself.
    const before = transponder.candidate;
    if (before?.isPromising && timing.timeS - before.track.fixedS < CHECK_S) return undefined;
    const candidate = this.#initiator.start(fix, timing, message, transponder);
    if (candidate) this.roster.putOnTrial(transponder, candidate);
    return candidate?.track;
  }
}

function tooFew({ heard }: Timing): NoFix {
  return heard < 3 ? 'too-few-receivers' : 'clocks-not-ready';
}

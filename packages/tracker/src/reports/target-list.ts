import { isNonIcao } from '@airport-mlat/ingest';
import type { AdsbMismatch, SharedAddress, StateEstimate } from '@airport-mlat/model';
import { hypot } from '@airport-mlat/site';
import type { AdsbSender } from '../adsb/adsb-sender.ts';
import type { AdsbTarget } from '../adsb/adsb-target.ts';
import type { Track } from '../tracks/track.ts';
import { MAX_TRACKS } from '../tracks/track-table.ts';
import type { Transponder } from '../tracks/transponder.ts';
import { reachContradicted, RivalPlaces } from './rival-places.ts';
import { SourceChoice } from './source-choice.ts';

/** Tuning: a track that no transmission has updated for this long is only a prediction, and any ADS-B position is better. */
const STALE_TRACK_S = 6;
/** Tuning: a track that had a fix of its own within this long shows how far off an ADS-B position is. */
const FIXED_TRACK_S = 3;
/** Tuning: where times of arrival are about to check a new target, it waits this long for them. The contract allows 5 s. */
const AWAIT_CHECK_S = 3.9;
/** Tuning: a prediction that has added this much to the sigma of an ADS-B position is no longer shown. */
const MOST_PREDICTED_SIGMA_M = { ground: 40, air: 400 };

/** An ADS-B target that is confirmed, with the track of the same transponder. */
interface Entry {
  readonly sender: AdsbSender;
  readonly target: AdsbTarget;
  readonly track: Track | undefined;
  /** Whether a report may take its position. */
  readonly isUsable: boolean;
}

interface Options {
  readonly showsAdsb: boolean;
  readonly rangeM: number;
  nextNumber(): number;
}

/** Joins the tracks and the ADS-B targets into one list, in which a target has one number whatever its source. */
export class TargetList {
  #options: Options;
  readonly #choices = new WeakMap<AdsbTarget, SourceChoice>();
  readonly #rivals = new RivalPlaces();
  /** The number that each track is reported under, by its own. They differ where its ADS-B was reported first. */
  readonly #numbers = new Map<number, number>();
  #entries: Entry[] = [];
  #mismatches: AdsbMismatch[] = [];
  #shared: SharedAddress[] = [];
  #placed = new Set<Transponder>();

  constructor(options: Options) {
    this.#options = options;
  }

  changeOptions(options: Omit<Options, 'nextNumber'>): void {
    this.#options = { ...this.#options, ...options };
  }

  get mismatches(): readonly AdsbMismatch[] {
    return this.#mismatches;
  }

  /** Its ADS-B position is reported, or is beyond the site's range. */
  isPlacedByAdsb(transponder: Transponder): boolean {
    return this.#placed.has(transponder);
  }

  /** Those that tracks show, under their reported numbers, and those that only ADS-B does. */
  sharedAddresses(byTracks: readonly SharedAddress[]): SharedAddress[] {
    const renumbered = byTracks.map((shared) => ({
      ...shared,
      tracks: shared.tracks.map((own) => this.numberOf(own)),
    }));
    return [...renumbered, ...this.#shared];
  }

  /** Call once a second, when both kinds have been confirmed and ended. */
  advance(nowS: number, tracks: ReadonlyMap<number, Track>, senders: Iterable<AdsbSender>): void {
    for (const own of this.#numbers.keys()) if (!tracks.has(own)) this.#numbers.delete(own);
    this.#entries = [];
    this.#mismatches = [];
    this.#shared = [];
    this.#placed = new Set();
    let room = MAX_TRACKS - tracks.size;
    for (const sender of senders) {
      const entries = this.#entriesOf(sender, nowS, room > 0);
      for (const entry of entries) this.#number(entry);
      const alone = entries.filter(({ track, isUsable }) => isUsable && !track);
      room -= alone.length;
      this.#entries.push(...entries);
      this.#noteMismatches(sender, entries);
      if (alone.length > 0 && entries.length > 1) this.#noteShared(sender, entries);
    }
    for (const own of tracks.keys()) if (!this.#numbers.has(own)) this.#numbers.set(own, own);
  }

  /** Call once a second, with the estimate of each track by its own number. */
  estimates(time: number, byTracks: ReadonlyMap<number, StateEstimate>): StateEstimate[] {
    const estimates = new Map(byTracks);
    const adsbOnly: StateEstimate[] = [];
    for (const entry of this.#entries) {
      const { track, target, isUsable } = entry;
      const own = track?.number as number;
      let mlat = estimates.get(own);
      if (track && mlat && isUsable) mlat = this.#rivals.weigh(time, track, mlat, target, this.#mismatches.length);
      else if (track && mlat) mlat = reachContradicted(time, track, mlat, target);
      const estimate = this.#adsbEstimate(time, entry, mlat) ?? mlat;
      if (estimate && track) estimates.set(own, estimate);
      else if (estimate) adsbOnly.push(estimate);
    }
    return [...estimates.values(), ...adsbOnly];
  }

  /** The number that a track is reported under. */
  numberOf(own: number): number {
    return this.#numbers.get(own) ?? own;
  }

  #entriesOf(sender: AdsbSender, nowS: number, hasRoom: boolean): Entry[] {
    const { transponder } = sender;
    const targets = sender.targets.filter(({ isConfirmed }) => isConfirmed);
    const free = transponder.tracks.slice();
    const tracks = targets.map(({ track }) =>
      track && free.includes(track) ? free.splice(free.indexOf(track), 1)[0] : undefined,
    );
    return targets.map((target, i) => {
      // A track that no target's positions have updated yet is still the same transponder's.
      const track = tracks[i] ?? free.shift();
      const { verification, reckoning, latest, onGround } = target;
      const isInRange = hypot(latest.x, latest.y) <= this.#options.rangeM;
      const isBeingChecked = verification.missedSinceS < Infinity || transponder.soleTrack !== undefined;
      const isWaiting =
        isBeingChecked &&
        target.number === undefined &&
        nowS - target.bornS < AWAIT_CHECK_S &&
        !verification.isVerified(nowS);
      const isCurrent = reckoning.at(nowS).sigmaM < MOST_PREDICTED_SIGMA_M[onGround ? 'ground' : 'air'];
      const isSound = this.#options.showsAdsb && !verification.isContradicted(nowS);
      const isUsable = isSound && isInRange && isCurrent && !isWaiting && (hasRoom || target.number !== undefined);
      if (isUsable || (isSound && !isInRange)) this.#placed.add(transponder);
      return { sender, target, track, isUsable };
    });
  }

  /** Whichever of the two was reported first gives the other its number. */
  #number({ sender, target, track, isUsable }: Entry): void {
    const isTaken = sender.transponder.tracks.some(
      (other) => other !== track && this.#numbers.get(other.number as number) === target.number,
    );
    if (isTaken) target.number = undefined;
    if (track) {
      const own = track.number as number;
      target.number = this.#numbers.get(own) ?? target.number ?? own;
      this.#numbers.set(own, target.number);
    } else if (isUsable || target.verification.isFalse) {
      target.number ??= this.#options.nextNumber();
    } else if (!this.#options.showsAdsb) {
      target.number = undefined;
    }
  }

  #noteMismatches({ transponder, identity, verification, targets }: AdsbSender, entries: readonly Entry[]): void {
    if (!verification.isFalse && !entries.some(({ target }) => target.verification.isFalse)) return;
    const found = entries.filter(({ target }) => target.verification.isFalse).map(({ target }) => target);
    // A sender whose every position is wild confirms no target.
    const isWild = entries.length === 0 && verification.isFalse && transponder.tracks.length > 0;
    for (const target of isWild ? targets.slice(-1) : found) {
      this.#mismatches.push({
        track: target.number ?? this.numberOf(transponder.tracks[0].number as number),
        address: transponder.hex,
        callsign: target.track?.identity.callsign ?? identity.callsign,
        offM: target.verification.offM,
        level: target.latest.quality.hasIntegrity ? 'alarm' : 'info',
      });
    }
  }

  #noteShared({ transponder }: AdsbSender, entries: readonly Entry[]): void {
    const shown = entries.filter(({ track, isUsable }) => track ?? isUsable).map(({ target }) => target);
    if (shown.length < 2 || transponder.tracks.length > 1) return;
    const [a, b] = shown.map(({ latest }) => latest);
    const tracks = shown.map(({ number }) => number as number);
    this.#shared.push({
      address: transponder.hex,
      transponders: shown.length,
      tracks,
      apartM: hypot(a.x - b.x, a.y - b.y),
    });
  }

  /** Undefined where the report does not take the ADS-B position. */
  #adsbEstimate(time: number, entry: Entry, mlat: StateEstimate | undefined): StateEstimate | undefined {
    const { sender, target, track, isUsable } = entry;
    let choice = this.#choices.get(target);
    if (!choice) this.#choices.set(target, (choice = new SourceChoice()));
    const verified = target.verification.isVerified(time);
    const current = mlat && time - mlat.measuredS < STALE_TRACK_S ? mlat : undefined;
    // Times of arrival add to what tells air from ground.
    if (current && track?.reflectionErrorM === 0) target.onGround = current.onGround;
    const hasNoMiss = target.verification.missedSinceS === Infinity;
    if (!isUsable || (mlat && !verified && (current || !hasNoMiss))) return void choice.choose(time, 0);

    const state = target.stateAt(time, target.onGround);
    const isFixed = mlat && track && time - track.fixedS < FIXED_TRACK_S;
    const shownOffM = isFixed ? hypot(state.eastM - mlat.eastM, state.northM - mlat.northM) - mlat.errorM : 0;
    // The track may be the one that is wrong, so the positions' own times of arrival must show it too.
    const errorM = Math.max(state.errorM, Math.min(shownOffM, target.offM));
    if (!choice.choose(time, mlat ? mlat.errorM / errorM : Infinity)) return undefined;

    const { identity, transponder } = sender;
    const names = current ?? identity;
    const hasAltitude = identity.recentAltitudeM(time) !== undefined;
    return {
      track: target.number as number,
      address: transponder.hex,
      nonIcao: isNonIcao(transponder.address) || undefined,
      callsign: names.callsign ?? identity.callsign,
      category: names.category ?? identity.category,
      squawk: names.squawk ?? identity.squawk,
      altitudeFt: current ? current.altitudeFt : hasAltitude ? identity.altitudeFt : undefined,
      ...identity.status(time),
      ...state,
      // The track's height has been checked against its times of arrival, which a wrong altitude has not.
      heightM: current && isFixed ? current.heightM : state.heightM,
      errorM,
      actsAsAircraft:
        mlat?.actsAsAircraft === true || target.hasFlown || (identity.squawk ?? identity.altitudeFt) !== undefined,
      transmissions: transponder.transmissions,
      latest: mlat?.latest,
      source: 'adsb',
      verified,
      mlat,
    };
  }
}

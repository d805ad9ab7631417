import { Hypotheses, type LogPrior } from './hypotheses.ts';
import type { Hypothesis } from './hypothesis.ts';
import { Identity } from './identity.ts';
import type { Track } from './track.ts';
import { Transponder } from './transponder.ts';

/** Limit: five times the targets of the busiest airport and its approaches. */
export const MAX_TRACKS = 5000;
/** Limit: on what a flood of made-up addresses can hold. The oldest tentative track gives way. */
const MAX_TENTATIVE = 3000;
const MAX_TRANSPONDERS = 30_000;
/** Limit: tracks under one address. */
const MAX_SHARING = 4;
/** Limit: a transponder with no track is forgotten after this long; much sooner in a flood, to leave room for real ones. */
const MEMORY_S = { usual: 60, flood: 1 };

/** Every transponder that is heard, with its confirmed and tentative tracks. */
export class TrackTable {
  /** By number. The reference transponders' tracks are never reported, and count down from -1. */
  readonly tracks = new Map<number, Track>();
  readonly #references: ReadonlySet<number>;
  readonly #transponders = new Map<number, Transponder>();
  readonly #withTentative = new Set<Transponder>();
  readonly #nextNumber: () => number;
  #lastReferenceNumber = 0;

  constructor(references: ReadonlySet<number>, nextNumber: () => number) {
    this.#references = references;
    this.#nextNumber = nextNumber;
  }

  get isFull(): boolean {
    return this.tracks.size >= MAX_TRACKS;
  }

  find(address: number): Transponder | undefined {
    return this.#transponders.get(address);
  }

  heardFrom(address: number, timeS: number): Transponder {
    let transponder = this.#transponders.get(address);
    if (!transponder) {
      transponder = new Transponder(address);
      if (this.#transponders.size < MAX_TRANSPONDERS) this.#transponders.set(address, transponder);
    }
    transponder.heardS = timeS;
    transponder.transmissions++;
    return transponder;
  }

  /** Gives whether it was kept. */
  addTentative(transponder: Transponder, hypothesis: Hypothesis, logPrior: LogPrior): boolean {
    if (!transponder.tentative && this.#withTentative.size >= MAX_TENTATIVE)
      this.#dropTentative(this.#withTentative.values().next().value as Transponder);
    transponder.tentative ??= new Hypotheses(transponder.tracks, logPrior);
    if (this.#transponders.get(transponder.address) === transponder) this.#withTentative.add(transponder);
    return transponder.tentative.add(hypothesis);
  }

  /** Confirms and drops the transponder's tentative tracks, where it is time to. */
  review(transponder: Transponder, nowS: number): void {
    const { tentative, tracks } = transponder;
    const confirmation = tentative?.review(nowS);
    if (tentative?.all.length === 0) this.#dropTentative(transponder);
    if (!confirmation || (confirmation.kind === 'new' && (this.isFull || tracks.length >= MAX_SHARING))) return;
    const { track } = confirmation;
    if (confirmation.kind === 'successor') {
      this.end(confirmation.of);
      if (confirmation.keepsNumber) succeed(track, confirmation.of);
    }
    track.number ??= this.#references.has(track.address) ? --this.#lastReferenceNumber : this.#nextNumber();
    tracks.push(track);
    this.tracks.set(track.number, track);
    transponder.unplaced = new Identity();
  }

  end(track: Track): void {
    const transponder = this.#transponders.get(track.address) as Transponder;
    transponder.tracks.splice(transponder.tracks.indexOf(track), 1);
    if (transponder.tracks.length === 0) transponder.unplaced.inherit(track.identity);
    this.tracks.delete(track.number as number);
  }

  *tentativeTracks(): Iterable<Track> {
    for (const { tentative } of this.#withTentative) for (const { track } of tentative?.all ?? []) yield track;
  }

  /** Call once a second. */
  age(nowS: number): void {
    for (const transponder of this.#withTentative) this.review(transponder, nowS);
    const memoryS = this.#transponders.size < MAX_TRANSPONDERS / 2 ? MEMORY_S.usual : MEMORY_S.flood;
    for (const { address, tracks, tentative, heardS } of this.#transponders.values()) {
      if (tracks.length === 0 && !tentative && nowS - heardS > memoryS) this.#transponders.delete(address);
    }
  }

  #dropTentative(transponder: Transponder): void {
    transponder.tentative = undefined;
    this.#withTentative.delete(transponder);
  }
}

function succeed(track: Track, earlier: Track): void {
  track.number = earlier.number;
  earlier.number = undefined;
  track.hasFlown ||= earlier.hasFlown;
  track.identity.inherit(earlier.identity);
}

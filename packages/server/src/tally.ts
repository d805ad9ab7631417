import type { Counts, DropReason, NoFix } from '@airport-mlat/model';

/** Counts what became of everything, and hands out track numbers. */
export class Tally {
  readonly #counts = {
    receptions: 0,
    dropped: {} as Record<string, number>,
    transmissions: 0,
    fixes: 0,
    noFix: {} as Record<string, number>,
    tracks: 0,
    reports: 0,
    solved: 0,
    clockResets: 0,
  };
  #nextTrack = 1;

  countReceptions(count: number): void {
    this.#counts.receptions += count;
  }

  readonly countDrop = (reason: DropReason, receptions = 1): void => {
    this.#counts.dropped[reason] = (this.#counts.dropped[reason] ?? 0) + receptions;
  };

  countTransmission(noFix: NoFix | undefined, isSolvedAlone: boolean): void {
    this.#counts.transmissions++;
    if (isSolvedAlone) this.#counts.solved++;
    if (noFix) this.#counts.noFix[noFix] = (this.#counts.noFix[noFix] ?? 0) + 1;
    else this.#counts.fixes++;
  }

  countReports(count: number): void {
    this.#counts.reports += count;
  }

  countClockResets(count: number): void {
    this.#counts.clockResets += count;
  }

  numberTracksFrom(first: number): void {
    this.#nextTrack = first;
  }

  nextTrackNumber(): number {
    this.#counts.tracks++;
    return this.#nextTrack++;
  }

  snapshot(): Counts {
    return { ...this.#counts, dropped: { ...this.#counts.dropped }, noFix: { ...this.#counts.noFix } };
  }
}

import { clamp } from '@airport-mlat/site';
import type { MapPicture, StoredPictures } from '../protocol.ts';
import { getJson, troubleText } from './api.ts';

export const SPEEDS = [1, 2, 5, 10, 30, 60];

/** Limit: faster playback skips seconds, so as to need no more pictures a second than this. */
const MOST_PICTURES_PER_S = 10;

/** Tuning: two seconds of the fastest playback. */
const PICTURES_PER_FETCH = 20;
/** Tuning: the pause before pictures are asked for again. */
const RETRY_MS = 1000;

export interface PlaybackListener {
  /** There is no picture where nothing was stored. */
  onPicture(picture: MapPicture | undefined, isJump: boolean): void;
  onChange(): void;
}

/** A clock that runs through the stored history, and the pictures fetched ahead of it. It waits when they run out. */
export class Playback {
  time: number;
  speed = 1;
  isPlaying = false;
  /** Until the first picture after a seek has come. */
  isSeeking = true;
  /** The next stored second, where the clock stands in a gap. */
  resumesAt?: number;
  trouble?: string;
  readonly #listener: PlaybackListener;
  #ahead: MapPicture[] = [];
  #shown?: MapPicture;
  #fetchedTo = -Infinity;
  #lastStored = Infinity;
  #retryAtMs = 0;
  /** Identifies the request whose answer is still wanted. */
  #request?: object;

  constructor(time: number, listener: PlaybackListener) {
    this.time = time;
    this.#listener = listener;
  }

  get #stepS(): number {
    return Math.ceil(this.speed / MOST_PICTURES_PER_S);
  }

  /** How far the clock is past the picture on show. */
  get aheadS(): number {
    return this.#shown && !this.isSeeking ? clamp(this.time - this.#shown.time, 0, this.#stepS) : 0;
  }

  seek(time: number): void {
    this.time = Math.floor(time);
    this.isSeeking = true;
    void this.#fetch(this.time, this.time, 1);
    this.#listener.onChange();
  }

  setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    if (isPlaying && !this.#shown && this.resumesAt !== undefined) this.seek(this.resumesAt);
    // Paused, the targets stand where they were reported.
    if (!isPlaying) this.time = this.isSeeking ? this.time : (this.#shown?.time ?? Math.floor(this.time));
    this.#listener.onChange();
  }

  setSpeed(speed: number): void {
    const stepBefore = this.#stepS;
    this.speed = speed;
    if (this.#stepS < stepBefore) this.seek(this.time);
    this.#listener.onChange();
  }

  stop(): void {
    this.#request = undefined;
  }

  tick(elapsedS: number): void {
    const mayFetch = !this.#request && performance.now() >= this.#retryAtMs;
    if (this.isSeeking && mayFetch) this.seek(this.time);
    if (this.isSeeking || !this.isPlaying) return;
    const stepS = this.#stepS;
    if (mayFetch && this.#fetchedTo - this.time < (PICTURES_PER_FETCH / 2) * stepS) {
      void this.#fetch(this.#fetchedTo + 1, this.#fetchedTo + 1 + PICTURES_PER_FETCH * stepS, stepS);
    }
    const secondBefore = Math.floor(this.time);
    this.time = Math.max(this.time, Math.min(this.time + elapsedS * this.speed, this.#fetchedTo));
    while (this.#ahead.length > 0 && this.#ahead[0].time <= this.time) this.#show(this.#ahead.shift());
    if (this.#shown && this.time - this.#shown.time > stepS + 1) this.#show(undefined);
    // Nothing was stored for a while: go on from where something was.
    if (!this.#shown && this.resumesAt !== undefined && this.#ahead.length === 0) this.seek(this.resumesAt);
    if (Math.floor(this.time) !== secondBefore && !this.#shown) this.#listener.onChange();
  }

  #show(picture: MapPicture | undefined, isJump = false): void {
    this.#shown = picture;
    this.#listener.onPicture(picture, isJump);
  }

  async #fetch(from: number, to: number, step: number): Promise<void> {
    const request = (this.#request = {});
    try {
      const answer = await getJson<StoredPictures>('api/history/pictures', { from, to, step });
      if (this.#request !== request) return;
      this.trouble = undefined;
      // A time beyond the end leads to the end.
      if (this.isSeeking && answer.last !== undefined && to > answer.last) return this.seek(answer.last);
      this.#take(answer, to);
    } catch (error) {
      if (this.#request !== request) return;
      this.trouble = troubleText(error);
      this.#retryAtMs = performance.now() + RETRY_MS;
    }
    this.#request = undefined;
    this.#listener.onChange();
  }

  #take({ pictures, next, last = -Infinity }: StoredPictures, to: number): void {
    this.resumesAt = next;
    if (this.isSeeking) {
      this.isSeeking = false;
      this.#ahead = [];
      this.#fetchedTo = to;
      this.#show(pictures.at(0), true);
    } else if (last > this.#fetchedTo) {
      this.#ahead.push(...pictures);
      this.#fetchedTo = Math.min(to, last);
    } else {
      // All that is stored has been fetched. A running service will soon have more.
      this.#retryAtMs = performance.now() + RETRY_MS;
      if (this.time >= last && last === this.#lastStored) this.isPlaying = false;
    }
    this.#lastStored = last;
  }
}

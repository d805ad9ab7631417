import type { InputItem, Picture, Start } from '@airport-mlat/model';

export type Resumption = Pick<Start, 'firstTrack' | 'calibration' | 'runwayClosures'>;

/** What a pipeline would need to take over from this run, for the line that starts each file of the recording. */
export class RunState {
  latest: Picture | undefined;
  readonly #state: { -readonly [Key in keyof Resumption]: Resumption[Key] };

  constructor(resumption: Resumption = { firstTrack: 1 }) {
    this.#state = { ...resumption };
  }

  sawInput(items: readonly InputItem[]): void {
    for (const item of items) {
      if (item.kind !== 'runway') continue;
      this.#state.runwayClosures = { ...this.#state.runwayClosures, [item.runway]: item.closed };
    }
  }

  sawPicture(picture: Picture): void {
    this.latest = picture;
    for (const { track } of picture.reports) this.#state.firstTrack = Math.max(this.#state.firstTrack, track + 1);
    if (Object.keys(picture.calibration.receivers).length > 0) this.#state.calibration = picture.calibration;
  }

  startLine(at: number, continued?: true): Start {
    return { kind: 'start', at, continued, ...this.#state };
  }
}

import { asRecorded } from '@airport-mlat/ingest';
import type { InputItem, Picture, Start } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Decisions, isDecisionLine } from '../decisions/decisions.ts';

export type Resumption = Pick<Start, 'firstTrack' | 'calibration' | 'decisions' | 'lost'>;

/** What a pipeline would need to take over from this run, for the line that starts each file of the recording. */
export class RunState {
  latest: Picture | undefined;
  readonly #state: { -readonly [Key in keyof Resumption]: Resumption[Key] };
  /** As far as the recording has come. The server's own are ahead by the lines that still wait. */
  #recorded: Decisions;
  #site: Site;

  constructor(site: Site, resumption: Resumption = { firstTrack: 1 }) {
    this.#state = { ...resumption };
    this.#recorded = new Decisions(site, resumption);
    this.#site = asRecorded(site);
  }

  /** A start line must come next. */
  changeSite(site: Site): void {
    this.#recorded = this.#recorded.on(site);
    this.#site = asRecorded(site);
  }

  sawInput(items: readonly InputItem[]): void {
    for (const item of items) if (isDecisionLine(item)) this.#recorded.take(item);
  }

  sawPicture(picture: Picture): void {
    this.latest = picture;
    this.#state.lost = picture.lost?.length ? picture.lost : undefined;
    for (const { track } of picture.reports) this.#state.firstTrack = Math.max(this.#state.firstTrack, track + 1);
    if (Object.keys(picture.calibration.receivers).length > 0) this.#state.calibration = picture.calibration;
  }

  /** The first line has the decisions as they were stored, so that the pipeline can tell of a renamed runway. */
  startLine(at: number, continued?: true): Start {
    const { firstTrack, calibration, lost } = this.#state;
    const current = this.#recorded.all();
    const overrides = current.flatMap((one) => (one.kind === 'runway' && !one.followsSiteFile ? one : []));
    const runwayClosures = Object.fromEntries(overrides.map(({ runway, closed }) => [runway, closed]));
    const decisions = continued ? current : this.#state.decisions;
    return { kind: 'start', at, continued, firstTrack, calibration, runwayClosures, decisions, lost, site: this.#site };
  }
}

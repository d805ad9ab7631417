import type { Clocks, Lesson } from '@airport-mlat/clocks';
import type { Grouper } from '@airport-mlat/ingest';
import type { Picture, Step } from '@airport-mlat/model';
import type { LocalFrame, Site } from '@airport-mlat/site';
import { MAX_TRACKS, type Roster, type Sighting } from '@airport-mlat/tracker';
import type { AlarmBoard } from '../alarm-board.ts';
import { ClaimMonitor } from './claim-monitor.ts';
import { duplicateAddresses } from './duplicates.ts';
import { ReceiverMonitor } from './receiver-monitor.ts';
import { describeTime } from './receiver-watch.ts';
import { ReferenceMonitor } from './reference-monitor.ts';

/** Less than this between the server's clock and GPS harms nothing. */
const SERVER_CLOCK_S = 1;

export interface Watchable {
  site: Site;
  frame: LocalFrame;
  clocks: Clocks;
  grouper: Grouper;
  roster: Roster;
}

/** Every check of whether the picture can be trusted. */
export class Integrity {
  readonly #roster: Roster;
  readonly #board: AlarmBoard;
  readonly #receivers: ReceiverMonitor;
  readonly #claims: ClaimMonitor;
  readonly #selfTest: ReferenceMonitor;

  constructor({ site, frame, clocks, grouper, roster }: Watchable, board: AlarmBoard, startS: number) {
    this.#roster = roster;
    this.#board = board;
    this.#receivers = new ReceiverMonitor(clocks, grouper, board, roster, startS);
    this.#claims = new ClaimMonitor(frame, roster, board);
    this.#selfTest = new ReferenceMonitor(site.references, frame, roster, board, startS);
  }

  noteStep(step: Step): void {
    this.#receivers.noteStep(step);
  }

  watch(sighting: Sighting, lesson: Lesson | undefined): void {
    this.#receivers.watch(sighting, lesson);
    if (!this.#roster.references.has(sighting.message.address)) this.#claims.watch(sighting);
  }

  /** Call once a second. */
  review(time: number, serverAheadS: number): Pick<Picture, 'receivers' | 'references'> {
    this.#claims.review(time);
    this.#board.replace(time, 'duplicate-address', duplicateAddresses(this.#roster));
    this.#post(
      time,
      'track-limit',
      this.#roster.isFull,
      `The limit of ${MAX_TRACKS} tracks is reached: new targets are not shown`,
    );
    this.#post(
      time,
      'server-time',
      Math.abs(serverAheadS) > SERVER_CLOCK_S,
      `The server's clock is ${describeTime(serverAheadS * 1e9)} off the receivers' GPS time, or their data is that late. Reports follow GPS time`,
    );
    return { receivers: this.#receivers.review(time), references: this.#selfTest.review(time) };
  }

  #post(time: number, type: string, holds: boolean, text: string): void {
    this.#board.replace(time, type, holds ? [{ key: type, type, level: 'alarm', text }] : []);
  }
}

import type { Condition, ReferenceSighting, ReferenceStatus } from '@airport-mlat/model';
import { roundTo } from '@airport-mlat/site';
import type { AlarmBoard } from '../alarm-board.ts';

/** Tuning: a reference squitters about once a second, and a slow one every five. */
const SILENT_S = 8;
/** Tuning: at a cold start, free clocks need this long to be synchronised before any transmission is grouped. */
const START_S = 20;
/** Standard (ED-117): the accuracy asked for. A reference located further off, and beyond so many of its errorM, fails. */
const DISPLACED_M = 7.5;
const TRACK_ERRORS = 2;
/** Tuning: a change of state must last this long. */
const CONFIRM_S = 5;

/** The system's self-test: each reference transponder must be heard, and be located where it was surveyed. */
export class ReferenceMonitor {
  readonly #board: AlarmBoard;
  readonly #startS: number;
  readonly #states = new Map<string, { isDisplaced: boolean; contraryS: number }>();

  constructor(board: AlarmBoard, startS: number) {
    this.#board = board;
    this.#startS = startS;
  }

  /** Call once a second. */
  review(time: number, sightings: readonly ReferenceSighting[]): ReferenceStatus[] {
    const statuses = sightings.map((sighting) => this.#status(sighting, time));
    for (const state of ['silent', 'displaced'] as const) {
      const type = `reference-${state}`;
      const conditions = statuses
        .filter((status) => status.state === state)
        .map(({ address, offM }): Condition => {
          const problem =
            state === 'silent' ? 'is not heard' : `is located ${Math.round(offM ?? 0)} m from its surveyed place`;
          return {
            key: `${type} ${address}`,
            type,
            level: 'alarm',
            text: `Reference transponder ${address} ${problem}`,
            addresses: [address],
          };
        });
      this.#board.replace(time, type, conditions);
    }
    return statuses;
  }

  #status({ address, heardS, located }: ReferenceSighting, time: number): ReferenceStatus {
    if (heardS === undefined) return { address, state: time - this.#startS > START_S ? 'silent' : 'waiting' };
    if (time - heardS > SILENT_S) return { address, state: 'silent' };
    if (!located) return { address, state: 'waiting' };

    const state = this.#states.get(address) ?? { isDisplaced: false, contraryS: 0 };
    this.#states.set(address, state);
    const isOff = located.offM > Math.max(DISPLACED_M, TRACK_ERRORS * located.errorM);
    state.contraryS = isOff === state.isDisplaced ? 0 : state.contraryS + 1;
    if (state.contraryS >= CONFIRM_S) [state.isDisplaced, state.contraryS] = [isOff, 0];
    return { address, state: state.isDisplaced ? 'displaced' : 'ok', offM: roundTo(located.offM, 1) };
  }
}

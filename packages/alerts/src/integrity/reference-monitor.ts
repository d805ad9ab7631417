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
  readonly #states = new Map<string, { isDisplaced: boolean; contraryS: number; offM: number }>();
  /** By address: for how many more seconds it may go unheard. Counting is not upset by a correction of the time. */
  readonly #patienceS = new Map<string, number>();

  constructor(board: AlarmBoard) {
    this.#board = board;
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
    const patienceS = heardS === undefined ? (this.#patienceS.get(address) ?? START_S) - 1 : SILENT_S - (time - heardS);
    this.#patienceS.set(address, patienceS);
    if (patienceS < 0) return { address, state: 'silent' };

    const state = this.#states.get(address) ?? { isDisplaced: false, contraryS: 0, offM: 0 };
    this.#states.set(address, state);
    if (located) {
      const isOff = located.offM > Math.max(DISPLACED_M, TRACK_ERRORS * located.errorM);
      state.offM = located.offM;
      state.contraryS = isOff === state.isDisplaced ? 0 : state.contraryS + 1;
      if (state.contraryS >= CONFIRM_S) [state.isDisplaced, state.contraryS] = [isOff, 0];
    } else if (!state.isDisplaced) {
      return { address, state: 'waiting' };
    }
    return { address, state: state.isDisplaced ? 'displaced' : 'ok', offM: roundTo(state.offM, 1) };
  }
}

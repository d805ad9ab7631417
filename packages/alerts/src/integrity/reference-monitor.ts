import type { Condition, ReferenceStatus } from '@airport-mlat/model';
import { roundTo, type LocalFrame, type Reference, type Vector3 } from '@airport-mlat/site';
import type { Roster } from '@airport-mlat/tracker';
import type { AlarmBoard } from '../alarm-board.ts';

/** A reference squitters about once a second, and a slow one every five. */
const SILENT_S = 8;
/** At a cold start, free clocks must be synchronised before anything is heard as a transmission. */
const START_S = 20;
/** ED-117's accuracy: a system that puts its own reference further off than this, and than its stated error, fails it. */
const DISPLACED_M = 7.5;
const TRACK_ERRORS = 2;
/** A change of state must last this long. */
const LASTING_S = 5;

interface Watched {
  reference: Reference;
  placeM: Vector3;
  isDisplaced: boolean;
  contraryS: number;
}

/** The system's self-test: each reference transponder must be heard, and be located where it was surveyed. */
export class ReferenceMonitor {
  readonly #roster: Roster;
  readonly #board: AlarmBoard;
  readonly #startS: number;
  readonly #watched: Watched[];

  constructor(references: readonly Reference[], frame: LocalFrame, roster: Roster, board: AlarmBoard, startS: number) {
    this.#roster = roster;
    this.#board = board;
    this.#startS = startS;
    this.#watched = references.map((reference) => ({
      reference,
      placeM: frame.toLocal(reference),
      isDisplaced: false,
      contraryS: 0,
    }));
  }

  /** Call once a second. */
  review(time: number): ReferenceStatus[] {
    const statuses = this.#watched.map((watched) => this.#status(watched, time));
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

  #status(watched: Watched, time: number): ReferenceStatus {
    const { reference, placeM } = watched;
    const { address } = reference;
    const transponder = this.#roster.find(parseInt(address, 16));
    if (!transponder) return { address, state: time - this.#startS > START_S ? 'silent' : 'waiting' };
    if (time - transponder.heardS > SILENT_S) return { address, state: 'silent' };

    const [nearest] = transponder.tracks
      .map((track) => ({ track, offM: Math.hypot(track.motion.x - placeM[0], track.motion.y - placeM[1]) }))
      .sort((a, b) => a.offM - b.offM);
    if (!nearest) return { address, state: 'waiting' };
    const isOff = nearest.offM > Math.max(DISPLACED_M, TRACK_ERRORS * nearest.track.errorM());
    watched.contraryS = isOff === watched.isDisplaced ? 0 : watched.contraryS + 1;
    if (watched.contraryS >= LASTING_S) [watched.isDisplaced, watched.contraryS] = [isOff, 0];
    return { address, state: watched.isDisplaced ? 'displaced' : 'ok', offM: roundTo(nearest.offM, 1) };
  }
}

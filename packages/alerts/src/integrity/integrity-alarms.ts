import type {
  AdsbMismatch,
  AltitudeMismatch,
  ClockReset,
  Condition,
  Picture,
  SharedAddress,
  SystemHealth,
} from '@airport-mlat/model';
import type { AlarmBoard } from '../alarm-board.ts';
import { describeTime } from './describe-time.ts';
import { PlacementMonitor } from './placement-monitor.ts';
import { postReceiverAlarms, receiverStatus } from './receiver-alarms.ts';
import { ReferenceMonitor } from './reference-monitor.ts';

/** Tuning: less than this between the server's clock and GPS harms nothing. */
const SERVER_CLOCK_S = 1;

const RESET_CAUSES: Record<ClockReset, string> = {
  diverged: 'most transmissions no longer fitted any position',
  'stored-calibration': 'the reference transponders contradict the stored calibration',
  'new-epoch': 'the free-running clocks had to be synchronised again',
};

/** Turns what the stages say of themselves into the alarms that tell whether the picture can be trusted. */
export class IntegrityAlarms {
  readonly #board: AlarmBoard;
  readonly #references: ReferenceMonitor;
  readonly #placement = new PlacementMonitor();

  constructor(board: AlarmBoard) {
    this.#board = board;
    this.#references = new ReferenceMonitor(board);
  }

  /** Call once a second, with the number of `targets` that have a report. */
  review(
    time: number,
    health: SystemHealth,
    serverAheadS: number,
    targets: number,
  ): Pick<Picture, 'receivers' | 'references'> {
    const { clocks, deliveries, tracker } = health;
    this.#board.replace(time, 'adsb-mismatch', tracker.adsbMismatches.map(adsbMismatch));
    this.#board.replace(time, 'altitude-mismatch', (tracker.altitudeMismatches ?? []).map(altitudeMismatch));
    this.#board.replace(time, 'nothing-placed', this.#placement.review(time, health, targets));
    this.#board.replace(time, 'duplicate-address', tracker.sharedAddresses.map(duplicateAddress));
    this.#post(
      time,
      'track-limit',
      tracker.fullAt !== undefined,
      `The limit of ${tracker.fullAt} tracks is reached: new targets are not shown`,
    );
    this.#post(
      time,
      'server-time',
      Math.abs(serverAheadS) > SERVER_CLOCK_S,
      `The server's clock is ${describeTime(serverAheadS * 1e9)} off the receivers' GPS time, or their data is that late. Reports follow GPS time`,
    );
    clocks.forEach((clock, i) => postReceiverAlarms(this.#board, time, clock, deliveries[i]));
    this.#postClockResets(time, health);
    return {
      receivers: clocks.map((clock, i) => receiverStatus(clock, deliveries[i])),
      references: this.#references.review(time, tracker.references),
    };
  }

  /** What was wrong with a receiver ends where it leaves the site, is taken out or starts afresh. */
  keepReceivers(time: number, kept: readonly string[]): void {
    for (const { key, receiver, text } of this.#board.active()) {
      if (receiver !== undefined && !kept.includes(receiver))
        this.#board.clear(time, key, `No longer applies: ${text}`);
    }
  }

  /** It stands until most of the receivers that are heard are calibrated again. */
  #postClockResets(time: number, { clocks, clockResets }: SystemHealth): void {
    const key = 'clocks-reset';
    const heard = clocks.filter(({ state }) => state !== 'silent');
    if (heard.filter(({ state }) => state === 'usable').length > heard.length / 2)
      this.#board.clear(time, key, 'The clocks are calibrated again');
    for (const cause of clockResets) {
      const text = `All clocks are being calibrated afresh, so positions are less accurate for a while: ${RESET_CAUSES[cause]}`;
      this.#board.clear(time, key);
      this.#board.raise(time, { key, type: key, level: 'info', text });
    }
  }

  #post(time: number, type: string, holds: boolean, text: string): void {
    this.#board.replace(time, type, holds ? [{ key: type, type, level: 'alarm', text }] : []);
  }
}

function adsbMismatch({ track, address, callsign, offM, level = 'alarm' }: AdsbMismatch): Condition {
  return {
    key: `adsb-mismatch ${track}`,
    type: 'adsb-mismatch',
    level,
    text: `${callsign ?? address} claims a position about ${roughly(offM)} m from where its signal comes from`,
    addresses: [address],
    tracks: [track],
  };
}

function altitudeMismatch({ track, address, callsign, altitudeFt, aboveM }: AltitudeMismatch): Condition {
  const off = `about ${roughly(Math.abs(aboveM))} m ${aboveM > 0 ? 'above' : 'below'} where its signal comes from`;
  return {
    key: `altitude-mismatch ${track}`,
    type: 'altitude-mismatch',
    level: 'info',
    text: `${callsign ?? address} reports ${altitudeFt} ft, ${off}. It is tracked without its altitude`,
    addresses: [address],
    tracks: [track],
  };
}

function duplicateAddress({ address, transponders, tracks, apartM }: SharedAddress): Condition {
  return {
    key: `duplicate-address ${address}`,
    type: 'duplicate-address',
    level: 'alarm',
    text: `${transponders} transponders share the address ${address}, about ${roughly(apartM)} m apart`,
    addresses: [address],
    tracks,
  };
}

function roughly(value: number): number {
  return Number(value.toPrecision(2));
}

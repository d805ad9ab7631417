import type { Clocks, Lesson } from '@airport-mlat/clocks';
import type { Grouper } from '@airport-mlat/ingest';
import type { Condition, ReceiverStatus, Step } from '@airport-mlat/model';
import { METRES_PER_NS, roundTo } from '@airport-mlat/site';
import type { Roster, Sighting } from '@airport-mlat/tracker';
import type { AlarmBoard } from '../alarm-board.ts';
import { ReceiverWatch } from './receiver-watch.ts';
import { SilenceWatch, type Hearing, type SharedTransmissions } from './silence-watch.ts';

/** Rates are means over about this long. */
const RATE_MEMORY_S = 5;
/** A receiver with more than this share of its copies too late is of little use; it is mended below half of that. */
const LATE_SHARE = 0.7;

interface Watched {
  id: string;
  residuals: ReceiverWatch;
  silence: SilenceWatch;
  receptions: number;
  messagesPerS: number;
  lateCount: number;
  latePerS: number;
  isLate: boolean;
}

/** The health of every receiver, as alarms and as figures for the engineer. */
export class ReceiverMonitor {
  readonly #clocks: Clocks;
  readonly #grouper: Grouper;
  readonly #board: AlarmBoard;
  readonly #references: ReadonlySet<number>;
  readonly #watched: Watched[];
  #shared: SharedTransmissions = { all: 0, ofReferences: 0 };
  #seconds = 0;

  constructor(clocks: Clocks, grouper: Grouper, board: AlarmBoard, roster: Roster, startS: number) {
    this.#clocks = clocks;
    this.#grouper = grouper;
    this.#board = board;
    this.#references = roster.references;
    this.#watched = clocks.all.map(({ receiver, stationM }, index) => ({
      id: receiver.id,
      residuals: new ReceiverWatch(clocks, index),
      silence: new SilenceWatch(stationM, roster, startS),
      receptions: 0,
      messagesPerS: 0,
      lateCount: 0,
      latePerS: 0,
      isLate: false,
    }));
  }

  noteStep({ receivers, nowS }: Step): void {
    for (const receiver of receivers) {
      this.#watched[receiver].receptions++;
      this.#watched[receiver].silence.noteReception(nowS);
    }
  }

  watch({ timing, message: { address } }: Sighting, lesson: Lesson | undefined): void {
    const isReference = this.#references.has(address);
    if (timing.heard > 2) {
      this.#shared.all++;
      if (isReference) this.#shared.ofReferences++;
    }
    for (let i = 0; i < timing.heard; i++) {
      this.#watched[timing.receivers[i]].silence.noteCopy(address, isReference, timing.timeS);
    }
    for (const residual of lesson?.residuals ?? []) {
      this.#watched[residual.receiver].residuals.hear(
        residual,
        timing.timeS,
        address,
        isReference,
        lesson?.fitted === true,
      );
    }
  }

  /** Call once a second. */
  review(time: number): ReceiverStatus[] {
    for (const { receiver, byS } of this.#clocks.drainJumps()) this.#watched[receiver].residuals.noteJump(byS);
    const weight = 1 / Math.min(++this.#seconds, RATE_MEMORY_S);
    const statuses = this.#watched.map((watched, receiver) => {
      this.#updateRates(watched, receiver, weight);
      watched.residuals.review(time);
      const hearing = watched.silence.review(time, this.#shared);
      this.#post(time, watched, hearing);
      return this.#status(watched, receiver, hearing !== 'heard');
    });
    this.#shared = { all: 0, ofReferences: 0 };
    return statuses;
  }

  #updateRates(watched: Watched, receiver: number, weight: number): void {
    const lateCount = this.#grouper.lateCounts[receiver];
    watched.messagesPerS += weight * (watched.receptions - watched.messagesPerS);
    watched.latePerS += weight * (lateCount - watched.lateCount - watched.latePerS);
    watched.receptions = 0;
    watched.lateCount = lateCount;
    watched.isLate =
      watched.latePerS > Math.max(1, (watched.isLate ? LATE_SHARE / 2 : LATE_SHARE) * watched.messagesPerS);
  }

  #post(time: number, { id, residuals: { fault }, isLate }: Watched, hearing: Hearing): void {
    const post = (
      type: string,
      level: Condition['level'],
      problem: string | false | undefined,
      mended: string,
    ): void => {
      const key = `${type} ${id}`;
      if (problem) this.#board.raise(time, { key, type, level, text: `Receiver ${id} ${problem}`, receiver: id });
      else this.#board.clear(time, key, `Receiver ${id} ${mended}`);
    };
    post('receiver-silent', 'alarm', hearing === 'silent' && 'has fallen silent', 'is heard again');
    post('receiver-quiet', 'info', hearing === 'quiet' && 'has heard nothing for minutes', 'is heard again');
    post('receiver-fault', 'alarm', fault && `is set aside: ${fault}`, 'is sound again, and back in use');
    post('receiver-late', 'info', isLate && 'delivers most of its receptions too late to be used', 'is on time again');
  }

  #status({ id, residuals, messagesPerS }: Watched, receiver: number, isSilent: boolean): ReceiverStatus {
    const clocks = this.#clocks;
    const { synchronised, setAside, noiseM } = clocks.all[receiver];
    const sigmaM = Math.sqrt(clocks.varianceM2(receiver));
    const isCalibrated = !setAside && clocks.isCalibrated(receiver);
    const ns = (metres: number): number | undefined => (synchronised ? roundTo(metres / METRES_PER_NS, 1) : undefined);
    return {
      id,
      state: isSilent ? 'silent' : residuals.fault ? 'faulty' : isCalibrated ? 'ok' : 'calibrating',
      messagesPerS: roundTo(messagesPerS, 1),
      offsetNs: ns(clocks.offsetM(receiver)),
      offsetSigmaNs: ns(sigmaM),
      driftNsPerS: ns(clocks.driftMps(receiver)),
      noiseNs: roundTo(noiseM / METRES_PER_NS, 1),
      residualNs: ns(residuals.residualM),
      rejectedShare: roundTo(residuals.rejectedShare, 3),
      delayS: synchronised && !isSilent ? roundTo(this.#grouper.delays.peakS(receiver), 3) : undefined,
    };
  }
}

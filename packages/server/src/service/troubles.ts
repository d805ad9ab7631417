import { kindOfProblem, MAX_RECEPTIONS_PER_S, type Recorder } from '@airport-mlat/ingest';
import type { Notice } from '@airport-mlat/model';

/**
 * Tuning: a problem must last this long to raise an alarm. A broker restart or one failed write loses almost nothing.
 */
const PATIENCE_S = 2;
/** Tuning: shedding and floods come in bursts. One alarm covers bursts that are closer than this. */
const CALM_S = 5;
/** Tuning: a longer delay in the broker matters, because reports are made a fraction of a second after their time. */
const SLOW_BROKER_S = 1;
/** Tuning: time daemons slew any smaller error, and the service follows a slew by itself. */
const CLOCK_STEP_S = 0.5;

/** What the service can see of itself at one moment. */
export interface Vitals {
  isSubscribed: boolean;
  brokerLagS: number;
  isStandby: boolean;
  hostClockAheadS: number;
  /** By receiver. */
  feedProblems?: ReadonlyMap<string, string[]>;
  recorder?: Pick<Recorder, 'trouble' | 'lostItems'>;
}

/** Turns the service's own troubles into notices: one when each begins, and one when it ends. */
export class Troubles {
  readonly #announce: (notice: Omit<Notice, 'at'>) => void;
  /** By type, while it lasts. */
  readonly #present = new Map<string, { since: number; isRaised: boolean }>();
  readonly #floodedAt = new Map<string, number>();
  #shedAt = -Infinity;
  #lostItemsTold = 0;
  #feedProblemsTold = '';

  constructor(announce: (notice: Omit<Notice, 'at'>) => void) {
    this.#announce = announce;
  }

  get isOverloaded(): boolean {
    return this.#present.has('overload');
  }

  sawShedding(now: number): void {
    this.#shedAt = now;
  }

  sawFlood(now: number, receiver: string): void {
    this.#floodedAt.set(receiver, now);
  }

  review(now: number, { isSubscribed, brokerLagS, isStandby, hostClockAheadS, feedProblems, recorder }: Vitals): void {
    this.#track(now, 'broker-lost', !isSubscribed, {
      patienceS: PATIENCE_S,
      raised: 'No connection to the broker: nothing is being received.',
      cleared: 'The broker is connected again.',
    });
    this.#track(now, 'broker-slow', brokerLagS > SLOW_BROKER_S, {
      patienceS: PATIENCE_S,
      raised: `Messages take ${brokerLagS.toFixed(1)} s to come through the broker, which is too late to use them.`,
      cleared: 'Messages no longer wait in the broker.',
    });
    this.#track(now, 'overload', now - this.#shedAt < CALM_S, {
      raised: 'The server cannot keep up, and is dropping the oldest receptions to stay current.',
      cleared: 'The server is keeping up again.',
    });
    const flooders = [...this.#floodedAt].filter(([, at]) => now - at < CALM_S).map(([id]) => id);
    this.#track(now, 'receiver-flood', flooders.length > 0, {
      raised: `More than ${MAX_RECEPTIONS_PER_S} receptions a second come from ${flooders.join(', ')}. The excess is dropped.`,
      cleared: 'Every receiver is within the rate limit again.',
    });
    const stepS = Math.abs(hostClockAheadS);
    this.#track(
      now,
      'host-clock-step',
      stepS > (this.#present.has('host-clock-step') ? CLOCK_STEP_S / 2 : CLOCK_STEP_S),
      {
        level: 'info',
        raised:
          `The host's clock stepped ${stepS.toFixed(1)} s ${hostClockAheadS > 0 ? 'forward' : 'back'}. ` +
          'Surveillance keeps its own time. If the new time is right, restart the service to take it up.',
        cleared: "The host's clock and the service agree again.",
      },
    );
    this.#track(now, 'standby', isStandby, {
      level: 'info',
      raised: 'This server is the standby. Another sends the outward feeds.',
      cleared: 'This server now sends the outward feeds.',
    });
    if (recorder) this.#reviewRecorder(now, recorder);
    if (feedProblems) this.#reviewFeeds(now, feedProblems);
  }

  /** Information only: what harms the picture is measured, and raises its own alarm. */
  #reviewFeeds(now: number, byReceiver: ReadonlyMap<string, string[]>): void {
    const troubled = [...byReceiver].filter(([, problems]) => problems.length > 0);
    const kinds = troubled.map(([id, problems]) => id + kindOfProblem(problems.join())).join();
    const wording: Wording = {
      level: 'info',
      patienceS: PATIENCE_S,
      raised: troubled.flatMap(([id, problems]) => problems.map((problem) => `${id}: ${problem}.`)).join(' '),
      cleared: kinds ? "The feeds' problems have changed." : 'No feed reports a problem now.',
    };
    // One notice has them all, so a change ends it and begins another at once.
    const told = this.#present.get('feed-problem');
    if (kinds && kinds !== this.#feedProblemsTold && told?.isRaised) {
      this.#announce({ kind: 'notice', type: 'feed-problem', state: 'cleared', level: 'info', text: wording.cleared });
      told.isRaised = false;
    }
    this.#feedProblemsTold = kinds;
    this.#track(now, 'feed-problem', kinds !== '', wording);
  }

  #reviewRecorder(now: number, { trouble, lostItems }: NonNullable<Vitals['recorder']>): void {
    const lost = lostItems - this.#lostItemsTold;
    this.#track(now, 'recording-fault', trouble !== undefined, {
      patienceS: PATIENCE_S,
      raised: `The recording is not being written: ${trouble}. Surveillance carries on.`,
      cleared: `The recording is being written again; ${lost > 0 ? `${lost} lines were lost` : 'nothing was lost'}.`,
    });
    if (trouble === undefined) this.#lostItemsTold = lostItems;
  }

  #track(
    now: number,
    type: string,
    isPresent: boolean,
    { raised, cleared, level = 'alarm', patienceS = 0 }: Wording,
  ): void {
    const trouble = this.#present.get(type) ?? { since: now, isRaised: false };
    if (!isPresent) {
      this.#present.delete(type);
      if (trouble.isRaised) this.#announce({ kind: 'notice', type, state: 'cleared', level, text: cleared });
      return;
    }
    this.#present.set(type, trouble);
    if (trouble.isRaised || now - trouble.since < patienceS) return;
    trouble.isRaised = true;
    this.#announce({ kind: 'notice', type, state: 'raised', level, text: raised });
  }
}

interface Wording {
  raised: string;
  cleared: string;
  level?: Notice['level'];
  /** How long it must last to be reported. */
  patienceS?: number;
}

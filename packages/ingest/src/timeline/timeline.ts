import { isDeepStrictEqual } from 'node:util';
import { stampS, type CountDrop, type InputItem, type Reception, type Start, type Step } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { siteIn } from '../recording/recorded-site.ts';
import { GpsConsensus } from './gps-consensus.ts';
import { StampOrder } from './stamp-order.ts';

/** Tuning: a step is short compared with the 100 ms in which a transmission should reach its track. */
const STEPS_PER_S = 50;
/**
 * Tuning: reports are due 0.2 s after their second: time for its last receptions to arrive, within the 0.25 s allowed.
 */
const DUE_STEP = 10;
/** Limit: every track has ended after this long, so the rest of a silence is skipped. */
const SILENCE_STEPPED_S = 40;
/** Tuning: a reception whose `at` jumps by more than this is accepted only if the next item confirms the jump. */
const LEAP_S = 5;
/** Tuning: beyond this, a leap is no network outage, and a correction of the time starts the pipeline afresh. */
const LONG_S = 60;
/**
 * Tuning: a reception timed this far ahead of its `at` is held this long, so that other GPS receivers can confirm that
 * the server's clock is behind.
 */
const LEADING_HOLD_S = 0.1;

export interface SiteStep extends Step {
  /** The same object from step to step, until the site changes. */
  readonly site: Site;
}

type TimedItem = InputItem & { at: number };
/** A step that is still being filled. It is not touched once it has been handed on. */
type OpenStep = Omit<SiteStep, 'receptions' | 'receivers' | 'commands'> & {
  receptions: Reception[];
  receivers: number[];
  commands: Step['commands'][number][];
};
/** Why a step does not follow on from the one before. */
type Break = Pick<Step, 'start' | 'correctedByS'>;
type TimedReception = Reception & { at: number };

/**
 * Cuts the input into fixed steps of data time. The later stages see only steps, so their results cannot depend on
 * how the input was batched, or on any clock but the one in the data.
 */
export class Timeline {
  /** For input that carries no site. */
  readonly #givenSite: Site;
  #site!: Site;
  #indexById!: Map<string, number>;
  #isGps!: boolean[];
  readonly #countDrop: CountDrop;
  readonly #emit: (step: SiteStep) => void;
  #stampOrder!: StampOrder;
  #consensus!: GpsConsensus;
  #lastAt = NaN;
  #leaping: TimedItem | undefined;
  readonly #leading: TimedReception[] = [];
  #step: OpenStep | undefined;
  #stepIndex = 0;

  constructor(site: Site, countDrop: CountDrop, emit: (step: SiteStep) => void) {
    this.#givenSite = site;
    this.#countDrop = countDrop;
    this.#emit = emit;
    this.#use(site);
  }

  push(items: readonly InputItem[]): void {
    for (const item of items) this.#pushItem(item);
  }

  #pushItem(item: InputItem): void {
    if (item.kind === undefined && item.at === undefined) return this.#pushUntimed(item);
    const timed = item as TimedItem;
    if (this.#leaping) this.#settleLeap(this.#leaping, timed);
    if (item.kind === undefined && !(Math.abs(timed.at - this.#lastAt) <= LEAP_S)) this.#leaping = timed;
    else this.#accept(timed);
  }

  /** The last step is unfinished, so no reports fall due in it: cutting the input short changes no report. */
  end(): void {
    if (this.#leaping) this.#accept(this.#leaping);
    this.#fileLeading();
    this.#stampOrder.flush();
    if (this.#step) this.#emit({ ...this.#step, dueSecond: undefined, isLast: true });
    this.#step = undefined;
  }

  #pushUntimed(reception: Reception): void {
    const receiver = this.#indexOf(reception);
    if (receiver < 0) this.#countDrop('unknown-receiver');
    else if (this.#isGps[receiver]) this.#stampOrder.add(reception, receiver);
    else this.#countDrop('no-arrival-time');
  }

  #settleLeap(leaping: TimedItem, next: TimedItem): void {
    this.#leaping = undefined;
    const leapS = leaping.at - this.#lastAt;
    const isBorneOut = leapS < 0 ? next.at < this.#lastAt - LEAP_S : next.at > leaping.at - LEAP_S;
    if (!isBorneOut) return this.#countDrop('wild-time');
    // Where the server's clock stepped, data time goes on as it was.
    const stampCarriesOn = Math.abs(stampS(leaping as Reception) - this.#lastAt - this.#consensus.shiftS) < LEAP_S;
    if (leapS < 0 || (leapS > LONG_S && stampCarriesOn)) this.#consensus.shiftBy(-leapS);
    this.#accept(leaping);
  }

  #accept(item: TimedItem): void {
    this.#lastAt = item.at;
    if (this.#leading.length > 0 && item.at > this.#leading[0].at + LEADING_HOLD_S) this.#fileLeading();
    if (item.kind === undefined) {
      this.#acceptReception(item);
    } else if (item.kind === 'start') {
      this.#acceptStart(item);
    } else {
      const step = this.#stepAt(item.at + this.#consensus.shiftS);
      if (item.kind !== 'tick') step.commands.push(item);
    }
  }

  #acceptStart(start: Start): void {
    const site = siteIn(start) ?? this.#givenSite;
    const goesOn = start.continued && this.#step && isDeepStrictEqual(site.origin, this.#site.origin);
    if (goesOn && isDeepStrictEqual(site, this.#site)) return;
    // What is held back was heard by the receivers as they were.
    this.#fileLeading();
    this.#stampOrder.flush();
    const former = this.#consensus;
    const cut = goesOn && this.#stepAt(start.at + former.shiftS);
    this.#use(site);
    if (!cut) return void this.#breakAt(start.at, { start });
    // A step has one site, so this one is cut in two.
    this.#consensus.takeOver(former);
    this.#emit({ ...cut, dueSecond: undefined });
    this.#open(this.#stepIndex);
  }

  #acceptReception(reception: TimedReception): void {
    const consensus = this.#consensus;
    const receiver = this.#indexOf(reception);
    if (receiver < 0) return this.#countDrop('unknown-receiver');
    if (this.#isGps[receiver]) {
      const { shiftS } = consensus;
      consensus.observe(receiver, stampS(reception), reception.at);
      const correctedByS = consensus.shiftS - shiftS;
      if (Math.abs(correctedByS) > LONG_S) this.#breakAt(reception.at + consensus.shiftS, { correctedByS });
      if (consensus.shiftS !== shiftS) this.#fileLeading();
      if (stampS(reception) > reception.at + consensus.shiftS + LEADING_HOLD_S)
        return void this.#leading.push(reception);
    }
    this.#file(reception, receiver, reception.at + consensus.shiftS);
  }

  #fileLeading(): void {
    for (const reception of this.#leading.splice(0)) {
      this.#file(reception, this.#indexOf(reception), this.#lastAt + this.#consensus.shiftS);
    }
  }

  #file(reception: Reception, receiver: number, timeS: number): void {
    const step = this.#stepAt(timeS);
    step.receptions.push(reception);
    step.receivers.push(receiver);
  }

  #breakAt(timeS: number, cause: Break): OpenStep {
    if (this.#step) this.#emit({ ...this.#step, dueSecond: undefined, isLast: true });
    return this.#open(stepIndexOf(timeS), this.#step ? cause : { start: cause.start ?? {} });
  }

  /** Time never runs backwards: what belongs earlier goes into the open step. */
  #stepAt(timeS: number): OpenStep {
    if (!this.#step) return this.#breakAt(timeS, {});
    const index = stepIndexOf(timeS);
    return index <= this.#stepIndex ? this.#step : this.#stepOn(this.#step, index);
  }

  #stepOn(finished: OpenStep, index: number): OpenStep {
    this.#emit(finished);
    const endIndex = Math.min(index, this.#stepIndex + SILENCE_STEPPED_S * STEPS_PER_S);
    const nextDue = (Math.floor((this.#stepIndex - DUE_STEP) / STEPS_PER_S) + 1) * STEPS_PER_S + DUE_STEP;
    for (let due = nextDue; due < endIndex; due += STEPS_PER_S) this.#emit(this.#open(due));
    return this.#open(index);
  }

  #open(index: number, { start, correctedByS }: Break = {}): OpenStep {
    this.#stepIndex = index;
    this.#step = {
      nowS: index / STEPS_PER_S,
      start,
      correctedByS,
      receptions: [],
      receivers: [],
      commands: [],
      dueSecond: index % STEPS_PER_S === DUE_STEP ? (index - DUE_STEP) / STEPS_PER_S : undefined,
      isLast: false,
      serverAheadS: -this.#consensus.shiftS,
      site: this.#site,
    };
    return this.#step;
  }

  #indexOf({ rx }: Reception): number {
    return this.#indexById.get(rx) ?? -1;
  }

  #use(site: Site): void {
    const { receivers } = site;
    this.#site = site;
    this.#indexById = new Map(receivers.map(({ id }, index) => [id, index]));
    this.#isGps = receivers.map(({ clock }) => clock === 'gps');
    this.#consensus = new GpsConsensus(receivers.length, this.#isGps.filter(Boolean).length);
    this.#stampOrder = new StampOrder(receivers.length, this.#countDrop, (reception, timeS) =>
      this.#file(reception, this.#indexOf(reception), timeS),
    );
  }
}

/** A step includes its end. The small allowance absorbs the rounding of Unix seconds. */
function stepIndexOf(timeS: number): number {
  return Math.ceil(timeS * STEPS_PER_S - 1e-4);
}

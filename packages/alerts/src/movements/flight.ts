import type { Movement, Report } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import { isOverRunway, occupies, type Airfield, type RunwayDirection, type Sample } from './airfield.ts';
import { BlockTimes } from './block-times.ts';
import { hasClimbedAway, hasRolled, isClimbingAbove, isFlyingAway, isTaxiing } from './flight-phase.ts';
import {
  atLowest,
  latestRun,
  liftOffTime,
  SEEN_GAP_S,
  timeAt,
  touchdownTime,
  touchdownTimeOffRunway,
  wasSeen,
  type Run,
} from './wheel-times.ts';

const HELICOPTER = 'A7';
/** Limit: the reports kept of a flight, which bounds the runway occupancy that can be known. */
const KEPT_SAMPLES = 400;
/** Limit: the same while it taxies clear of the runways. */
const KEPT_TAXI_SAMPLES = 20;
/** Tuning: further from a runway than any holding position. */
const CLEAR_OF_RUNWAYS_M = 150;
/** Tuning: an approach is below this height at the runway, and below a slope of 6° from there. */
const APPROACH_CEILING = { atRunwayM: 90, slope: 0.105 };
/** Tuning: an approach descends, and a go-around climbs, by more than turbulence or a corrected glide path does. */
const HEIGHT_CHANGE_M = 45;
/** Tuning: it has left a runway after this many reports in a row clear of it. */
const CLEAR_SAMPLES = 3;

type Details = Omit<Movement, 'track' | 'address' | 'nonIcao' | 'callsign'>;

/** An arrival of which more may become known. */
interface TaxiIn {
  movement: Movement;
  /** Until it has left the runway. */
  on?: { direction: RunwayDirection; since: number | undefined };
}

function difference(later: number | undefined, earlier: number | undefined): number | undefined {
  return later === undefined || earlier === undefined ? undefined : Math.round(later - earlier);
}

function known(movement: Movement): Movement {
  return Object.fromEntries(Object.entries(movement).filter(([, value]) => value !== undefined)) as unknown as Movement;
}

function isOnApproach({ direction, alongM, heightM }: Sample): boolean {
  const ceilingM = APPROACH_CEILING.atRunwayM + APPROACH_CEILING.slope * Math.max(0, -alongM);
  return direction !== undefined && alongM <= direction.lengthM && heightM <= ceilingM;
}

/** Its height was then the ground's, and the return to its real height looks like a climb. */
function saidGroundOnApproach(pass: readonly Sample[]): boolean {
  return pass.some(({ onGround, alongM }) => onGround && alongM < 0);
}

/**
 * One aircraft's movements. It is `ground` or `air` only when that is certain, and a change between them is a movement,
 * whose time and runway are then read from the reports in between. A descent and a climb in `air` is a touch-and-go or
 * a go-around.
 */
export class Flight {
  /** The latest that was measured. */
  report: Report;
  readonly #airfield: Airfield;
  readonly #emit: (movement: Movement) => void;
  #phase: 'ground' | 'air' | undefined;
  #samples: Sample[] = [];
  #callsign: string | undefined;
  /** The lowest point of the approach that it is on. */
  #lowest: Sample | undefined;
  #blocks: BlockTimes;
  #taxiIn: TaxiIn | undefined;

  constructor(report: Report, airfield: Airfield, emit: (movement: Movement) => void) {
    this.report = report;
    this.#airfield = airfield;
    this.#emit = emit;
    this.#blocks = new BlockTimes(airfield);
  }

  add(report: Report): void {
    const sample = this.#airfield.sampleOf(report);
    this.report = report;
    this.#callsign = report.callsign ?? this.#callsign;
    if (this.#samples.push(sample) > KEPT_SAMPLES) this.#samples.shift();
    this.#blocks.add(sample);
    if (this.#phase !== 'ground' && isTaxiing(this.#samples, this.#airfield, report.category === HELICOPTER)) {
      if (this.#phase === 'air') this.#land();
      this.#phase = 'ground';
    }
    if (this.#phase === 'air') this.#watchApproach(sample);
    else this.#watchTakeOff(sample);
  }

  /** Once a second, heard or not. */
  review(now: number): void {
    const taxiIn = this.#taxiIn;
    if (!taxiIn) return;
    if (taxiIn.movement.callsign === undefined && this.#callsign) this.#amend(taxiIn, { callsign: this.#callsign });
    this.#watchExit(taxiIn);
    const block = this.#blocks.inBlock(now);
    if (!block) return;
    this.#amend(taxiIn, { aibt: block.time, axitS: difference(block.time, taxiIn.movement.aldt), stand: block.stand });
    this.#taxiIn = undefined;
  }

  /** No more will be heard of it. A roll-out that was under way was a landing. */
  end(): void {
    const run = this.#phase === 'air' ? latestRun(this.#samples) : undefined;
    const last = this.#samples.at(-1);
    if (run && last && hasRolled(run) && (last.onGround || last.speedMps < run.samples[0].speedMps / 2)) this.#land();
  }

  #watchTakeOff(sample: Sample): void {
    const samples = this.#samples;
    const climbed = hasClimbedAway(samples);
    if (!climbed && !isFlyingAway(samples, this.#airfield)) {
      const isClear = sample.onGround && !sample.direction && samples.length > 2 * KEPT_TAXI_SAMPLES;
      const recent = isClear ? samples.slice(-KEPT_TAXI_SAMPLES) : [];
      if (isClear && !recent.some(({ point }) => this.#airfield.isNearRunway(point, CLEAR_OF_RUNWAYS_M))) {
        this.#samples = recent;
      }
      return;
    }
    const run = latestRun(samples);
    // A track may begin during the take-off roll.
    const wasOnGround = this.#phase === 'ground' || (run && samples[0].onGround && isOverRunway(samples[0]));
    this.#phase = 'air';
    if (!wasOnGround || !(run ?? climbed)) return;
    this.#takeOff(run);
    this.#startAfresh();
  }

  #takeOff(run: Run | undefined): void {
    const samples = this.#samples;
    const lastOnGround = atLowest(samples).at(-1) ?? samples[0];
    const lastSlow = samples.findLast(({ onGround, direction }) => onGround && !direction);
    const earliest = run && lastSlow && lastSlow.time < run.samples[0].time ? lastSlow.time + 1 : -Infinity;
    const time = Math.round(run ? Math.max(earliest, liftOffTime(run)) : lastOnGround.time);
    const atot = wasSeen(samples, time) ? time : undefined;
    const { time: aobt, stand } = this.#blocks.offBlock ?? {};
    const entry = run && this.#entry(run.direction, time);
    this.#log({
      ...{ time, movement: 'departure', runway: run?.direction.designator, aobt, atot, axotS: difference(atot, aobt) },
      ...{ runwayOccupancyS: difference(atot, entry?.time), entry: entry?.taxiway, stand },
    });
  }

  #entry(direction: RunwayDirection, liftOffAt: number): { time: number; taxiway?: string } | undefined {
    const rolling = this.#samples.filter(({ time }) => time <= liftOffAt);
    const on = rolling.slice(0, rolling.findLastIndex((sample) => occupies(sample, direction)) + 1);
    const clearUpTo = (last: number): Sample[] => on.slice(Math.max(0, last + 1 - CLEAR_SAMPLES), last + 1);
    const last = on.findLastIndex((_, i) => clearUpTo(i).every((sample) => !occupies(sample, direction)));
    if (last < 0 || on[last + 1].time - on[last].time > SEEN_GAP_S) return undefined;
    return { time: on[last + 1].time, taxiway: this.#taxiwayOf(clearUpTo(last).reverse()) };
  }

  #watchApproach(sample: Sample): void {
    if (isOnApproach(sample) && sample.heightM <= (this.#lowest?.heightM ?? Infinity)) this.#lowest = sample;
    const lowest = this.#lowest;
    if (!lowest?.direction || !isClimbingAbove(this.#samples, lowest.heightM + HEIGHT_CHANGE_M)) return;
    const { direction } = lowest;
    const pass = this.#samples.filter((other) => other.direction === direction);
    const run = latestRun(pass);
    const descended = pass.some(
      ({ time, heightM }) => time < lowest.time && heightM >= lowest.heightM + HEIGHT_CHANGE_M / 2,
    );
    const runway = direction.designator;
    if (run && descended && hasRolled(run)) {
      const aldt = Math.round(touchdownTime(run));
      const atot = Math.max(aldt + 1, Math.round(liftOffTime(run)));
      const runwayOccupancyS = difference(atot, this.#overThresholdAt(run));
      this.#log({ time: aldt, movement: 'arrival', runway, touchAndGo: true, aldt, runwayOccupancyS });
      this.#log({ time: atot, movement: 'departure', runway, touchAndGo: true, atot });
    } else if (descended && !saidGroundOnApproach(pass)) {
      this.#log({ time: lowest.time, movement: 'go-around', runway });
    }
    this.#startAfresh();
  }

  #land(): void {
    const samples = this.#samples;
    const run = latestRun(samples);
    // Away from a runway, only a descent tells a helicopter's landing from a track that ran astray on the ground.
    const high = samples.findIndex(({ onGround, heightM }) => !onGround && heightM > HEIGHT_CHANGE_M);
    if (!run && high < 0) return;
    const latest = this.report.time;
    const touchdown = run ? touchdownTime(run) : touchdownTimeOffRunway(samples.slice(high));
    const time = Math.round(clamp(touchdown, samples[0].time, latest));
    const aldt = wasSeen(samples, time) ? time : undefined;
    const movement = this.#log({ time, movement: 'arrival', runway: run?.direction.designator, aldt });
    this.#taxiIn = { movement, on: run && { direction: run.direction, since: this.#overThresholdAt(run) } };
    this.#samples = samples.filter((sample) => sample.time >= time);
    this.#watchExit(this.#taxiIn);
    // The heights and speeds of the landing must not count towards the next take-off.
    this.#samples = samples.slice(-CLEAR_SAMPLES - 1);
    this.#lowest = undefined;
    this.#blocks = new BlockTimes(this.#airfield);
  }

  #overThresholdAt(run: Run): number | undefined {
    const time = timeAt(run, 0);
    return wasSeen(this.#samples, time) ? time : undefined;
  }

  #watchExit(taxiIn: TaxiIn): void {
    if (!taxiIn.on) return;
    const { direction, since } = taxiIn.on;
    const samples = this.#samples;
    const last = samples.findLastIndex((sample) => occupies(sample, direction));
    const clear = samples.slice(last + 1, last + 1 + CLEAR_SAMPLES);
    if (clear.length < CLEAR_SAMPLES) return;
    taxiIn.on = undefined;
    if (last < 0 || clear[0].time - samples[last].time > SEEN_GAP_S) return;
    this.#amend(taxiIn, { runwayOccupancyS: difference(clear[0].time, since), exit: this.#taxiwayOf(clear) });
  }

  #taxiwayOf(samples: Sample[]): string | undefined {
    return samples.map((sample) => this.#airfield.taxiwayAt(sample)).find(Boolean);
  }

  #startAfresh(): void {
    this.#samples = [];
    this.#lowest = this.#taxiIn = undefined;
    this.#blocks = new BlockTimes(this.#airfield);
  }

  #log({ time, ...details }: Details): Movement {
    const { track, address, nonIcao } = this.report;
    const movement = known({ time, track, address, nonIcao, callsign: this.#callsign, ...details });
    this.#emit(movement);
    return movement;
  }

  #amend(taxiIn: TaxiIn, more: Partial<Movement>): void {
    taxiIn.movement = known({ ...taxiIn.movement, ...more });
    this.#emit(taxiIn.movement);
  }
}

import type { Clocks, SenderState } from '@airport-mlat/clocks';
import { isNonIcao } from '@airport-mlat/ingest';
import type { CountDrop, Fix, NoFix, Solved, StateEstimate, TrackerStatus, Transmission } from '@airport-mlat/model';
import { LocalFrame, type Site } from '@airport-mlat/site';
import { AdsbCheck } from './adsb/adsb-check.ts';
import { FixedTransmitters } from './adsb/fixed-transmitters.ts';
import { Calibrator } from './calibration/calibrator.ts';
import { Locator } from './fixes/locator.ts';
import { Heights } from './heights/heights.ts';
import { Surroundings } from './surroundings/surroundings.ts';
import { Associator } from './tracks/associator.ts';
import { altitudeMismatches, referenceSightings, sharedAddresses } from './tracks/status.ts';
import { MAX_TRACKS, TrackTable } from './tracks/track-table.ts';

/** Tuning: a track ends when unheard for this long. That is four squitters of a parked aircraft; the contract allows 30 s. */
const COAST_S = 22;

export interface TrackerOptions {
  /** Whether each transmission is also solved alone, and given out as a fix. */
  readonly fixes: boolean;
  /** Whether ADS-B positions may calibrate the clocks and choose between two solutions. */
  readonly adsb: boolean;
  readonly counter: {
    nextTrackNumber(): number;
    /** Told of each transmission: why it gave no position, if it gave none, and whether the estimator solved it. */
    countTransmission(noFix: NoFix | undefined, isSolvedAlone: boolean): void;
    readonly countDrop?: CountDrop;
  };
}

/** Estimates where every sender is, and hands the clocks what that says about them. */
export class Tracker {
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #clocks: Clocks;
  readonly #options: TrackerOptions;
  readonly #table: TrackTable;
  readonly #locator: Locator;
  readonly #associator: Associator;
  readonly #calibrator: Calibrator;
  readonly #adsbCheck: AdsbCheck;
  readonly #fixed: FixedTransmitters;

  constructor(site: Site, clocks: Clocks, options: TrackerOptions) {
    const frame = new LocalFrame(site.origin);
    const heights = new Heights(site);
    const references = new Set(site.references.map(({ address }) => parseInt(address, 16)));
    this.#site = site;
    this.#frame = frame;
    this.#clocks = clocks;
    this.#options = options;
    this.#table = new TrackTable(references, () => options.counter.nextTrackNumber());
    this.#locator = new Locator(site, frame, clocks, options.adsb);
    this.#associator = new Associator({
      frame,
      clocks,
      surroundings: new Surroundings(site, frame, heights),
      table: this.#table,
      locator: this.#locator,
      adsb: options.adsb,
    });
    this.#adsbCheck = new AdsbCheck(frame);
    this.#fixed = new FixedTransmitters(references);
    this.#calibrator = new Calibrator({
      site,
      frame,
      clocks,
      heights,
      adsb: options.adsb ? this.#adsbCheck : undefined,
    });
  }

  /** One after another, because each may update the clocks that the next is timed by. */
  solve(transmissions: readonly Transmission[]): Pick<Solved, 'fixes' | 'lastReceptionAt'> {
    const fixes: Fix[] = [];
    const lastReceptionAt: number[] = [];
    for (const transmission of transmissions) {
      const { message } = transmission;
      if (this.#fixed.sent(message)) {
        this.#options.counter.countDrop?.('fixed-transmitter', transmission.receptions.length);
        continue;
      }
      const association = this.#associator.associate(message, this.#clocks.arrivalTimes(transmission));
      const fix = association.noFix ?? (this.#options.fixes ? this.#associator.fix(association) : undefined);
      this.#clocks.observeSender(message.address, association.arrivals);
      this.#calibrator.calibrate(association);
      this.#adsbCheck.check(association);
      this.#options.counter.countTransmission(
        typeof fix === 'string' ? fix : undefined,
        typeof fix === 'object' || association.located !== undefined,
      );
      if (typeof fix === 'object') fixes.push(fix);
      if (association.track) lastReceptionAt.push(transmission.lastAt);
    }
    return { fixes, lastReceptionAt };
  }

  /** Call once a second: confirms and ends tracks. No transmission from before `settledS` is still to come. */
  advance(nowS: number, settledS: number): void {
    const table = this.#table;
    this.#locator.age();
    for (const track of table.tentativeTracks()) track.age(nowS, this.#clocks);
    table.age(nowS);
    for (const track of table.tracks.values()) {
      track.predictTo(Math.min(nowS, settledS));
      track.age(nowS, this.#clocks);
      const { fromOriginM } = track;
      const isUseful = fromOriginM <= this.#site.rangeM && track.errorM() < this.#locator.usefulErrorM(fromOriginM);
      if (!isUseful || nowS - track.measuredS > COAST_S || track.hasDrifted(nowS)) table.end(track);
    }
  }

  /** One for each confirmed track, except those of the reference transponders. */
  estimates(time: number): StateEstimate[] {
    return [...this.#table.tracks.values()]
      .filter((track) => (track.number as number) > 0)
      .map((track) => ({
        ...track.estimateAt(time, this.#table.find(track.address)?.tentative?.doubtAboutM(track) ?? 0),
        nonIcao: isNonIcao(track.address) || undefined,
      }));
  }

  status(): TrackerStatus {
    return {
      adsbMismatches: this.#adsbCheck.mismatches(this.#table.tracks.values()),
      altitudeMismatches: altitudeMismatches(this.#table),
      sharedAddresses: sharedAddresses(this.#table),
      references: referenceSightings(this.#table, this.#site.references, this.#frame),
      fullAt: this.#table.isFull ? MAX_TRACKS : undefined,
    };
  }

  findSender(address: number, nowS: number): SenderState | undefined {
    const track = this.#table.find(address)?.soleTrack;
    if (!track) return undefined;
    const { motion, aboveGroundM, measuredS } = track;
    return { x: motion.x, y: motion.y, speedMps: motion.speedMps, aboveGroundM, ageS: nowS - measuredS };
  }
}

import type { Clocks, SenderState } from '@airport-mlat/clocks';
import type {
  CountDrop,
  Fix,
  FormerIndexes,
  NoFix,
  Solved,
  StateEstimate,
  TrackerStatus,
  Transmission,
  UnplacedSender,
} from '@airport-mlat/model';
import { LocalFrame, type Site } from '@airport-mlat/site';
import { AdsbCheck } from './adsb/adsb-check.ts';
import { AdsbSenders } from './adsb/adsb-senders.ts';
import { Airfield } from './adsb/airfield.ts';
import { FixedTransmitters } from './adsb/fixed-transmitters.ts';
import { Calibrator } from './calibration/calibrator.ts';
import { Locator } from './fixes/locator.ts';
import { Heights } from './heights/heights.ts';
import { TargetList } from './reports/target-list.ts';
import { estimateOf } from './reports/track-estimate.ts';
import { UnplacedSenders } from './reports/unplaced-senders.ts';
import { Surroundings } from './surroundings/surroundings.ts';
import { Associator } from './tracks/associator.ts';
import { altitudeMismatches, referenceSightings, sharedAddresses } from './tracks/status.ts';
import { MAX_TRACKS, TrackTable } from './tracks/track-table.ts';

/** Tuning: a track ends when unheard for this long. That is four squitters of a parked aircraft; the contract allows 30 s. */
const COAST_S = 22;

export interface TrackerOptions {
  /** Whether each transmission is also solved alone, and given out as a fix. */
  readonly fixes: boolean;
  /** Whether ADS-B positions may be reported, calibrate the clocks and choose between two solutions. */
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
  readonly #frame: LocalFrame;
  readonly #options: TrackerOptions;
  /** Shared with the parts, and changed only here. */
  readonly #references: Set<number>;
  readonly #table: TrackTable;
  readonly #surroundings: Surroundings;
  readonly #adsbSenders: AdsbSenders;
  readonly #fixed: FixedTransmitters;
  readonly #targets: TargetList;
  readonly #unplaced: UnplacedSenders;
  #unplacedList: readonly UnplacedSender[] = [];
  // These hold no target, and are replaced when the site changes.
  #site!: Site;
  #clocks!: Clocks;
  #locator!: Locator;
  #associator!: Associator;
  #calibrator!: Calibrator;
  #adsbCheck!: AdsbCheck;

  constructor(site: Site, clocks: Clocks, options: TrackerOptions) {
    const frame = new LocalFrame(site.origin);
    const heights = new Heights(site);
    const references = new Set(site.references.map(({ address }) => parseInt(address, 16)));
    this.#frame = frame;
    this.#options = options;
    this.#references = references;
    const nextNumber = (): number => options.counter.nextTrackNumber();
    this.#table = new TrackTable(references, nextNumber);
    this.#surroundings = new Surroundings(site, frame, heights);
    this.#use(site, clocks);
    this.#adsbSenders = new AdsbSenders(references, new Airfield(site, frame, heights), this.#adsbCheck);
    this.#fixed = new FixedTransmitters(references);
    this.#targets = new TargetList({ showsAdsb: options.adsb && site.adsbTracks, rangeM: site.rangeM, nextNumber });
    this.#unplaced = new UnplacedSenders(site.receivers, references);
  }

  /** The origin must be the same. Every track goes on, but for one that has become a reference's, or ceased to be. */
  changeSite(site: Site, clocks: Clocks, formerIndexes: FormerIndexes): void {
    const table = this.#table;
    this.#references.clear();
    for (const { address } of site.references) this.#references.add(parseInt(address, 16));
    for (const [number, track] of table.tracks)
      if (number < 0 !== this.#references.has(track.address)) table.end(track);
    this.#surroundings.changeSite(site, this.#frame, formerIndexes);
    for (const track of [...table.tracks.values(), ...table.tentativeTracks()]) track.renumber(formerIndexes);
    this.#use(site, clocks);
    this.#adsbSenders.changeSite(site, this.#adsbCheck);
    this.#targets.changeOptions({ showsAdsb: this.#options.adsb && site.adsbTracks, rangeM: site.rangeM });
    this.#unplaced.changeReceivers(site.receivers, formerIndexes);
  }

  /** One after another, because each may update the clocks that the next is timed by. */
  solve(transmissions: readonly Transmission[]): Pick<Solved, 'fixes' | 'lastReceptionAt'> {
    const fixes: Fix[] = [];
    const lastReceptionAt: number[] = [];
    for (const transmission of transmissions) {
      const { message } = transmission;
      if (this.#fixed.sent(message)) {
        this.#options.counter.countDrop?.('fixed-transmitter', transmission.receivers.length);
        continue;
      }
      const association = this.#associator.associate(message, this.#clocks.arrivalTimes(transmission));
      const fix = association.noFix ?? (this.#options.fixes ? this.#associator.fix(association) : undefined);
      this.#clocks.observeSender(message.address, association.arrivals);
      // A transmission is checked by the clocks as they were before it could calibrate them.
      this.#adsbCheck.checkClocks(association);
      this.#adsbSenders.hear(association);
      this.#calibrator.calibrate(association);
      this.#unplaced.hear(association);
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
    this.#adsbSenders.advance(nowS, table);
    this.#targets.advance(nowS, table.tracks, this.#adsbSenders.all());
    this.#unplacedList = this.#unplaced.list(nowS, (transponder) => this.#targets.isPlacedByAdsb(transponder));
  }

  /** Call once a second, after `advance`. One for each target, whatever its source, and for each reference's track. */
  estimates(time: number): StateEstimate[] {
    const byTracks = new Map<number, StateEstimate>();
    this.#table.tracks.forEach((track, own) => {
      const transponder = this.#table.find(track.address);
      const doubtM = transponder?.tentative?.doubtAboutM(track) ?? 0;
      byTracks.set(own, estimateOf(track, this.#targets.numberOf(own), time, doubtM, transponder?.transmissions));
    });
    return this.#targets.estimates(time, byTracks);
  }

  status(): TrackerStatus {
    return {
      adsbMismatches: this.#targets.mismatches,
      altitudeMismatches: altitudeMismatches(this.#table).map((own) => ({
        ...own,
        track: this.#targets.numberOf(own.track),
      })),
      sharedAddresses: this.#targets.sharedAddresses(sharedAddresses(this.#table)),
      references: referenceSightings(this.#table, this.#site.references, this.#frame),
      fullAt: this.#table.isFull ? MAX_TRACKS : undefined,
      unplaced: this.#unplacedList,
    };
  }

  findSender(address: number, nowS: number): SenderState | undefined {
    const track = this.#table.find(address)?.soleTrack;
    if (!track) return undefined;
    const { motion, aboveGroundM, measuredS } = track;
    return { x: motion.x, y: motion.y, speedMps: motion.speedMps, aboveGroundM, ageS: nowS - measuredS };
  }

  #use(site: Site, clocks: Clocks): void {
    const [frame, surroundings, { adsb }] = [this.#frame, this.#surroundings, this.#options];
    this.#site = site;
    this.#clocks = clocks;
    this.#locator = new Locator(site, frame, clocks, adsb);
    this.#associator = new Associator({
      frame,
      clocks,
      surroundings,
      table: this.#table,
      locator: this.#locator,
      adsb,
    });
    this.#adsbCheck = new AdsbCheck(site, frame, clocks, surroundings, this.#adsbCheck);
    const { heights } = surroundings;
    this.#calibrator = new Calibrator({ site, frame, clocks, heights, adsb: adsb ? this.#adsbCheck : undefined });
  }
}

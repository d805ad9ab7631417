import type { CalibrationSource, Clocks } from '@airport-mlat/clocks';
import { decodeCprNear } from '@airport-mlat/ingest';
import type { CprPosition } from '@airport-mlat/model';
import { METRES_PER_FOOT, type LocalFrame, type Site, type Vector3 } from '@airport-mlat/site';
import type { AdsbCheck } from '../adsb/adsb-check.ts';
import type { Height, Heights } from '../heights/heights.ts';
import type { Association } from '../tracks/associator.ts';
import type { Track } from '../tracks/track.ts';
import type { Transponder } from '../tracks/transponder.ts';

/** Limit: more calibration updates than this add little, and their cost grows with the square of the receivers. */
const UPDATES_PER_S = { settling: 30, settled: 12 };
/** Tuning: GPS clocks have settled after this many updates. Free clocks never do. */
const SETTLING_UPDATES = 900;
/** Tuning: updates that were not used within this long may be made up for. */
const UPDATE_BURST_S = 0.5;
/** Tuning: the time between updates from one sender. A standing target repeats its multipath, so it is used less often. */
const INTERVAL_S = { reference: 0.3, moving: 0.3, standing: 1.5 };
/** Tuning: an address that has been heard fewer times may be made up, and its times of arrival with it. */
const LEAST_TRANSMISSIONS = 3;
/** Physics: with this many receptions a wrong set of clocks fits no position. */
const REDUNDANT_RECEPTIONS = 5;
/** Physics: how well a reference transponder's antenna is surveyed. */
const SURVEY_SIGMA_M = 0.3;
/** Tuning: a reference that is located further off than so many times its track's error, and this much, is not used as one. */
const REFERENCE_GATE = { errors: 2, slackM: 3 };
/** Tuning: a reference fits while at most one path, and this share more, are taken for multipath. */
const REFERENCE_NLOS_SHARE = 1 / 8;
/** Tuning: so large that a track's position, which came from these clocks, has no effect on them. */
const UNKNOWN_PLACE_M = 3000;
/** Tuning: the ranges cannot be linearised about a track that is less certain than this. */
const LINEAR_ERROR_M = 300;
/** Tuning: a target's height has the same error in every update, so its sigma is multiplied by this. */
const HEIGHT_SIGMA_FACTOR = 2;

/** Standard (DO-260B): the containment radius of NUCp 6 or NIC 7 is within this. */
const GOOD_CONTAINMENT_M = 400;
/** Physics: GNSS error, and the distance between an aircraft's antennas. */
const ADSB_SIGMA_M = 15;
/** Physics: an ADS-B position is older than its transmission by an unknown fraction of a second. */
const ADSB_LAG_S = { mean: 0.2, sigma: 0.3 };
const UNKNOWN_SPEED_MPS = { ground: 15, air: 200 };
/** Tuning: an ADS-B position's error persists, so one is used only this often, unless some clock is still this uncertain. */
const ADSB_INTERVAL_S = 5;
const UNSETTLED_M2 = 100 ** 2;
/** Tuning: four GPS receivers do not need ADS-B, and use it only from enough senders for a false one to be the outlier. */
const ADSB_SENDERS = { least: 3, withinS: 10 };

type SourcePlace = Pick<CalibrationSource, 'positionM' | 'errorsM'>;

interface Parts {
  site: Site;
  frame: LocalFrame;
  clocks: Clocks;
  heights: Heights;
  /** Undefined where ADS-B positions may not be used. */
  adsb: AdsbCheck | undefined;
}

/** Chooses the transmissions that calibrate the clocks: references, redundant traffic, and ADS-B of good integrity. */
export class Calibrator {
  readonly #parts: Parts;
  readonly #surveyed: Map<number, Vector3>;
  /** When each sender was last used, and last with its ADS-B position. */
  readonly #usedS = new WeakMap<Transponder, number>();
  readonly #adsbUsedS = new WeakMap<Transponder, number>();
  #nextUpdateS = -Infinity;
  #settlingUpdates: number;
  #adsbSenders: { address: number; timeS: number }[] = [];

  constructor(parts: Parts) {
    const { site, frame } = parts;
    this.#parts = parts;
    this.#surveyed = new Map(
      site.references.map((reference) => [parseInt(reference.address, 16), frame.toLocal(reference)]),
    );
    this.#settlingUpdates = site.receivers.some(({ clock }) => clock === 'free') ? Infinity : SETTLING_UPDATES;
  }

  calibrate(association: Association): void {
    const { clocks } = this.#parts;
    const { arrivals, transponder, track, noFix } = association;
    const { timeS, count } = arrivals;
    const { address } = transponder;
    const surveyedM = this.#surveyed.get(address);
    if (arrivals.heard < 2 || (!surveyedM && transponder.transmissions < LEAST_TRANSMISSIONS)) return;
    // A sender that is too far out to be located says nothing against the clocks.
    if (count >= REDUNDANT_RECEPTIONS && noFix !== 'poor-geometry' && noFix !== 'out-of-range')
      clocks.observeFit(address, track !== undefined && track.bornS < timeS);
    if (!this.#isDue(association, surveyedM !== undefined)) return;

    const known = surveyedM ? fromSurvey(surveyedM, track) : this.#fromAdsb(association);
    if (surveyedM && track) {
      const { losCount, earlyCount } = track.latest;
      const isClear = earlyCount === 0 && losCount >= count - 1 - REFERENCE_NLOS_SHARE * count;
      clocks.observeReferenceFit(known !== undefined && isClear);
    }
    const place = known ?? this.#fromRedundancy(association);
    if (!place) return;
    this.#usedS.set(transponder, timeS);
    if (!surveyedM) {
      const perS = this.#settlingUpdates-- > 0 ? UPDATES_PER_S.settling : UPDATES_PER_S.settled;
      this.#nextUpdateS = Math.max(this.#nextUpdateS, timeS - UPDATE_BURST_S) + 1 / perS;
    }
    const fitted = clocks.observeSource(arrivals, {
      address,
      ...place,
      losProbabilities: track?.latest.losProbabilities,
    });
    if (fitted !== undefined && known && count < REDUNDANT_RECEPTIONS) clocks.observeFit(address, fitted);
  }

  #isDue({ arrivals: { timeS }, transponder, track }: Association, isReference: boolean): boolean {
    if (!isReference && timeS < this.#nextUpdateS) return false;
    const intervalS = INTERVAL_S[isReference ? 'reference' : track?.motion.isStanding ? 'standing' : 'moving'];
    return timeS - (this.#usedS.get(transponder) ?? -Infinity) >= intervalS;
  }

  #fromRedundancy({ arrivals, track }: Association): SourcePlace | undefined {
    if (!track || arrivals.heard < 4 || track.errorM() > LINEAR_ERROR_M) return undefined;
    const height = { valueM: track.heightM, sigmaM: HEIGHT_SIGMA_FACTOR * Math.sqrt(track.heightM2) };
    return this.#placeAt(track.motion.x, track.motion.y, height, UNKNOWN_PLACE_M, []);
  }

  /** Only where the times of arrival do not locate the target as well as its ADS-B position does. */
  #fromAdsb(association: Association): SourcePlace | undefined {
    const { site, clocks, adsb } = this.#parts;
    const { message, arrivals, transponder, track } = association;
    const { position } = message;
    const { receivers, timeS } = arrivals;
    if (!adsb || !position || position.containmentM > GOOD_CONTAINMENT_M || adsb.distrusts(transponder))
      return undefined;
    if (track && track.errorM() < 2 * ADSB_SIGMA_M) return undefined;
    const canDoWithout = arrivals.count >= 4 && receivers.every((i) => site.receivers[i].clock === 'gps');
    if (canDoWithout && !this.#hasEnoughAdsbSenders(transponder.address, timeS)) return undefined;
    const isUnsettled = receivers.some((i) => clocks.covarianceM2(i, i) > UNSETTLED_M2);
    if (!isUnsettled && timeS - (this.#adsbUsedS.get(transponder) ?? -Infinity) < ADSB_INTERVAL_S) return undefined;
    if (!position.surface && message.altitudeFt === undefined) return undefined;
    this.#adsbUsedS.set(transponder, timeS);

    const { x, y, height } = this.#decode(association, position);
    if (track?.number === undefined) {
      const laggedM = ADSB_LAG_S.sigma * UNKNOWN_SPEED_MPS[position.surface ? 'ground' : 'air'];
      return this.#placeAt(x, y, height, Math.hypot(ADSB_SIGMA_M, laggedM), []);
    }
    const { vx, vy } = track.motion;
    const lagM: Vector3 = [vx * ADSB_LAG_S.sigma, vy * ADSB_LAG_S.sigma, 0];
    return this.#placeAt(x + vx * ADSB_LAG_S.mean, y + vy * ADSB_LAG_S.mean, height, ADSB_SIGMA_M, [lagM]);
  }

  /** Counts this sender among them. */
  #hasEnoughAdsbSenders(address: number, timeS: number): boolean {
    const others = this.#adsbSenders.filter(
      (other) => other.address !== address && timeS - other.timeS < ADSB_SENDERS.withinS,
    );
    this.#adsbSenders = [{ address, timeS }, ...others].slice(0, ADSB_SENDERS.least);
    return this.#adsbSenders.length === ADSB_SENDERS.least;
  }

  /** CPR gives a position within a zone. The zone is taken from the track, or else from the receivers that heard it. */
  #decode({ message, arrivals, track }: Association, position: CprPosition): { x: number; y: number; height: Height } {
    const { frame, heights } = this.#parts;
    const middleM = [0, 1].map((axis) => {
      let sumM = 0;
      for (let i = 0; i < arrivals.heard; i++) sumM += arrivals.stationsM[3 * i + axis];
      return sumM / arrivals.heard;
    });
    const near = track ? frame.fromPlane(track.motion.x, track.motion.y) : frame.fromPlane(middleM[0], middleM[1]);
    const decoded = decodeCprNear(position, near);
    const height = position.surface
      ? heights.onGround(Math.hypot(...frame.toPlane(decoded)))
      : heights.atAltitude((message.altitudeFt as number) * METRES_PER_FOOT);
    const [x, y] = frame.toLocal({ ...decoded, heightM: height.valueM });
    return { x, y, height };
  }

  /** The horizontal errors are turned to follow the Earth's curvature, so that they leave the height as it is. */
  #placeAt(x: number, y: number, height: Height, sigmaM: number, otherErrorsM: Vector3[]): SourcePlace {
    const { frame } = this.#parts;
    const z = frame.upAt(x, y, height.valueM);
    const vertical = new Float64Array(3);
    frame.heightAt(x, y, z, vertical);
    const level = ([east, north]: Vector3): Vector3 => [
      east,
      north,
      -(east * vertical[0] + north * vertical[1]) / vertical[2],
    ];
    return {
      positionM: [x, y, z],
      errorsM: [
        ...[[sigmaM, 0, 0] as Vector3, [0, sigmaM, 0] as Vector3, ...otherErrorsM].map(level),
        [vertical[0] * height.sigmaM, vertical[1] * height.sigmaM, vertical[2] * height.sigmaM],
      ],
    };
  }
}

function fromSurvey(positionM: Vector3, track: Track | undefined): SourcePlace | undefined {
  const offM = track ? Math.hypot(track.motion.x - positionM[0], track.motion.y - positionM[1]) : 0;
  if (track && offM > REFERENCE_GATE.errors * track.errorM() + REFERENCE_GATE.slackM) return undefined;
  return {
    positionM,
    errorsM: [
      [SURVEY_SIGMA_M, 0, 0],
      [0, SURVEY_SIGMA_M, 0],
      [0, 0, SURVEY_SIGMA_M],
    ],
  };
}

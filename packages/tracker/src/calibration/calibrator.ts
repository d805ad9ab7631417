import type { Clocks } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import { hypot, type LocalFrame, type Site, type Vector3 } from '@airport-mlat/site';
import type { AdsbCheck } from '../adsb/adsb-check.ts';
import type { Heights } from '../heights/heights.ts';
import type { Association } from '../tracks/associator.ts';
import type { Track } from '../tracks/track.ts';
import type { Transponder } from '../tracks/transponder.ts';
import { AdsbPlaces, isLocatedBetter } from './adsb-places.ts';
import { placeAt, type SourcePlace } from './source-place.ts';

/** Limit: more calibration updates than this add little, and their cost grows with the square of the receivers. Places add unknowns. */
const UPDATES_PER_S = { settling: 30, settled: 12, surveying: 50 };
/** Tuning: GPS clocks have settled after this many updates. Free clocks never do. */
const SETTLING_UPDATES = 900;
/** Tuning: updates that were not used within this long may be made up for. */
const UPDATE_BURST_S = 0.5;
/** Tuning: the time between updates from one sender. A standing target repeats its multipath, so it is used less often.
 * Free clocks wander, and take all that they can get. */
const INTERVAL_S = { reference: 0.3, moving: 0.3, movingIfFree: 0.1, standing: 1.5 };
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
/** Physics: a track's 95% radius is about this many sigmas along its longer axis. */
const SIGMAS_PER_ERROR = 2;
/** Tuning: a target's height has the same error in every update, so its sigma is multiplied by this. */
const HEIGHT_SIGMA_FACTOR = 2;

/** Tuning: an ADS-B position's error persists, so one is used only this often, unless some clock is still this uncertain. */
const ADSB_INTERVAL_S = 5;
const UNSETTLED_M2 = 100 ** 2;
/** Tuning: so many of one sender's positions, this far apart, help to estimate the receivers' places. */
const ADSB_SURVEYS = { most: 4, apartS: 20 };
/** Tuning: a reference that has not been heard for this long, or at all by then, no longer has the first word. */
const REFERENCE_WAIT_S = 8;

interface Parts {
  site: Site;
  frame: LocalFrame;
  clocks: Clocks;
  heights: Heights;
  /** Undefined where ADS-B positions may not be used. */
  adsb: AdsbCheck | undefined;
}

/** Chooses the transmissions that calibrate the clocks: references, redundant traffic, and ADS-B that is borne out. */
export class Calibrator {
  readonly #parts: Parts;
  readonly #surveyed: Map<number, Vector3>;
  readonly #adsbPlaces: AdsbPlaces;
  readonly #usedS = new WeakMap<Transponder, number>();
  readonly #adsbUse = new WeakMap<Transponder, { usedS: number; surveyedS: number; surveys: number }>();
  /** When each receiver last heard a reference, or else first heard anything. It stays -Infinity at a site without references. */
  readonly #referenceS: Float64Array;
  #nextUpdateS = -Infinity;
  #settlingUpdates: number;
  readonly #settlingPerS: number;

  constructor(parts: Parts) {
    const { site, frame } = parts;
    this.#parts = parts;
    this.#referenceS = new Float64Array(site.receivers.length).fill(-Infinity);
    this.#adsbPlaces = new AdsbPlaces(frame, parts.heights);
    this.#surveyed = new Map(
      site.references.map((reference) => [parseInt(reference.address, 16), frame.toLocal(reference)]),
    );
    this.#settlingUpdates = site.receivers.some(({ clock }) => clock === 'free') ? Infinity : SETTLING_UPDATES;
    const isSurveying = site.receivers.some((_, i) => parts.clocks.learnsPlace(i));
    this.#settlingPerS = UPDATES_PER_S[isSurveying ? 'surveying' : 'settling'];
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
    this.#noteReferences(arrivals, surveyedM !== undefined);
    const fromAdsb = surveyedM || !association.message.position ? undefined : this.#fromAdsb(association);
    if (fromAdsb || this.#isDue(association, surveyedM !== undefined)) this.#update(association, surveyedM, fromAdsb);
  }

  #update(association: Association, surveyedM: Vector3 | undefined, fromAdsb: SourcePlace | undefined): void {
    const { clocks } = this.#parts;
    const { arrivals, transponder, track } = association;
    const { timeS, count } = arrivals;
    const { address } = transponder;
    const known = surveyedM ? fromSurvey(surveyedM, track) : fromAdsb;
    if (surveyedM && track) {
      const { losCount, earlyCount } = track.latest;
      const isClear = earlyCount === 0 && losCount >= count - 1 - REFERENCE_NLOS_SHARE * count;
      clocks.observeReferenceFit(known !== undefined && isClear);
    }
    const place = known ?? this.#fromRedundancy(association);
    if (!place) return;
    this.#usedS.set(transponder, timeS);
    if (!surveyedM) {
      const perS = this.#settlingUpdates-- > 0 ? this.#settlingPerS : UPDATES_PER_S.settled;
      this.#nextUpdateS = Math.max(this.#nextUpdateS, timeS - UPDATE_BURST_S) + 1 / perS;
    }
    const { positionM, errorsM, offM, adsb } = place;
    const losProbabilities = track?.latest.losProbabilities;
    const fitted = clocks.observeSource(arrivals, { address, positionM, errorsM, offM, adsb, losProbabilities });
    // Clocks that a reference keeps are never started over on the word of ADS-B.
    const isOutranked = fromAdsb && arrivals.receivers.every((i) => this.#hearsReference(i, timeS));
    if (fitted !== undefined && known && !isOutranked && count < REDUNDANT_RECEPTIONS)
      clocks.observeFit(address, fitted);
  }

  #noteReferences({ receivers, timeS }: ArrivalTimes, isReference: boolean): void {
    if (this.#surveyed.size === 0) return;
    for (let at = 0; at < receivers.length; at++)
      if (isReference || this.#referenceS[receivers[at]] === -Infinity) this.#referenceS[receivers[at]] = timeS;
  }

  #hearsReference(receiver: number, timeS: number): boolean {
    return timeS - this.#referenceS[receiver] < REFERENCE_WAIT_S;
  }

  #isDue({ arrivals: { timeS }, transponder, track }: Association, isReference: boolean): boolean {
    if (!isReference && timeS < this.#nextUpdateS) return false;
    const moving = this.#settlingUpdates === Infinity ? 'movingIfFree' : 'moving';
    const intervalS = INTERVAL_S[isReference ? 'reference' : track?.motion.isStanding ? 'standing' : moving];
    return timeS - (this.#usedS.get(transponder) ?? -Infinity) >= intervalS;
  }

  #fromRedundancy({ arrivals, track }: Association): SourcePlace | undefined {
    if (!track || arrivals.heard < 4) return undefined;
    const height = { valueM: track.heightM, sigmaM: HEIGHT_SIGMA_FACTOR * Math.sqrt(track.heightM2) };
    const { positionM, errorsM } = placeAt(
      this.#parts.frame,
      [track.motion.x, track.motion.y],
      height,
      UNKNOWN_PLACE_M,
    );
    return { positionM, errorsM, offM: track.errorM() / SIGMAS_PER_ERROR };
  }

  /** Every position is handed to the clocks for comparison. One is used where it can add something, and is borne out. */
  #fromAdsb(association: Association): SourcePlace | undefined {
    const { clocks, adsb } = this.#parts;
    const place = adsb && this.#adsbPlaces.take(association);
    if (!place) return undefined;
    const { arrivals, transponder, track } = association;
    const { receivers, timeS } = arrivals;
    clocks.observeAdsbPosition(arrivals, {
      address: transponder.address,
      positionM: place.positionM,
      errorsM: place.errorsM,
    });
    if (timeS < this.#nextUpdateS - UPDATE_BURST_S) return undefined;

    const unsettled = receivers.filter((i) => clocks.covarianceM2(i, i) > UNSETTLED_M2);
    if (unsettled.some((i) => this.#hearsReference(i, timeS))) return undefined;
    const use = this.#adsbUse.get(transponder) ?? { usedS: -Infinity, surveyedS: -Infinity, surveys: 0 };
    const surveys =
      unsettled.length === 0 && use.surveys < ADSB_SURVEYS.most && timeS - use.surveyedS >= ADSB_SURVEYS.apartS;
    if (isLocatedBetter(track) && !(surveys && receivers.some((i) => clocks.learnsPlace(i)))) return undefined;
    if (unsettled.length === 0 && timeS - use.usedS < ADSB_INTERVAL_S) return undefined;
    // A sender may have been found false by clocks that were wrong, so that counts for nothing while they start over.
    if (unsettled.length < receivers.length / 2 && adsb.distrusts(transponder)) return undefined;

    this.#adsbUse.set(transponder, use);
    if (!clocks.corroborates(transponder.address)) return undefined;
    use.usedS = timeS;
    if (surveys) [use.surveyedS, use.surveys] = [timeS, use.surveys + 1];
    return { ...place, adsb: { surveys } };
  }
}

function fromSurvey(positionM: Vector3, track: Track | undefined): SourcePlace | undefined {
  const offM = track ? hypot(track.motion.x - positionM[0], track.motion.y - positionM[1]) : 0;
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

import type { Beacon, Clocks, Lesson } from '@airport-mlat/clocks';
import { decodeCprNear } from '@airport-mlat/ingest';
import type { CprPosition } from '@airport-mlat/model';
import { METRES_PER_FOOT, type LocalFrame, type Site, type Vector3 } from '@airport-mlat/site';
import type { Height, Heights } from '../tracks/heights.ts';
import type { Track } from '../tracks/track.ts';
import type { Sighting } from '../tracks/tracker.ts';
import { Recovery } from './recovery.ts';

/** More lessons than this add little, and their cost grows with the square of the receivers. */
const LESSONS_PER_S = { eager: 30, settled: 12 };
/** GPS clocks have settled after this many. Free clocks never do. */
const SETTLING_LESSONS = 900;
/** A target that stands still repeats the same wrong paths, so it is asked less often. */
const INTERVAL_S = { reference: 0.3, moving: 0.3, standing: 1.5 };
/** An address heard less often than this may be made up, and its times with it. */
const FAMILIAR_TRANSMISSIONS = 3;
/** How well a reference transponder's antenna is surveyed. */
const SURVEY_SIGMA_M = 0.3;
/** A reference located further than this beyond its track's error is not taken to be at its surveyed place. */
const REFERENCE_SLACK_M = 3;
/** So loose that the track's own position, which came from these clocks, teaches them nothing. */
const UNKNOWN_PLACE_M = 3000;
/** A track less certain than this is no place to linearise at. */
const LINEAR_ERROR_M = 300;
/** A target repeats its error in height. */
const HEIGHT_DOUBT = 2;

/** NUCp 6, or NIC 7, and better. */
const GOOD_CONTAINMENT_M = 400;
/** GNSS error, and the distance between an aircraft's antennas. */
const CLAIM_SIGMA_M = 15;
/** A claim is older than its transmission by an unknown fraction of a second. */
const CLAIM_LAG_S = { mean: 0.2, sigma: 0.3 };
const UNKNOWN_SPEED_MPS = { ground: 15, air: 200 };
/** A claim's error lasts, so it counts only now and then, unless some clock is still this far from known. */
const CLAIM_INTERVAL_S = 5;
const UNSETTLED_M2 = 100 ** 2;
/** GPS clocks with measurements to spare can do without claims, and take none unless so many senders make them. */
const CLAIMANTS = { least: 3, withinS: 10 };

/** Chooses the transmissions that the clocks learn from: references, redundant traffic, and claims of good integrity. */
export class Calibrator {
  readonly recovery: Recovery;
  readonly #frame: LocalFrame;
  readonly #clocks: Clocks;
  readonly #heights: Heights;
  readonly #usesClaims: boolean;
  readonly #surveyed: Map<number, Vector3>;
  #nextLessonS = -Infinity;
  #eagerLessons: number;
  #claimants: { address: number; timeS: number }[] = [];

  constructor(site: Site, frame: LocalFrame, clocks: Clocks, heights: Heights, usesClaims: boolean) {
    this.#frame = frame;
    this.#clocks = clocks;
    this.#heights = heights;
    this.#usesClaims = usesClaims;
    this.#surveyed = new Map(
      site.references.map((reference) => [parseInt(reference.address, 16), frame.toLocal(reference)]),
    );
    this.#eagerLessons = site.receivers.some(({ clock }) => clock === 'free') ? Infinity : SETTLING_LESSONS;
    this.recovery = new Recovery(clocks);
  }

  learn(sighting: Sighting): Lesson | undefined {
    const { timing, transponder, track } = sighting;
    const { timeS } = timing;
    const surveyedM = this.#surveyed.get(transponder.address);
    if (timing.heard < 2 || (!surveyedM && transponder.transmissions < FAMILIAR_TRANSMISSIONS)) return undefined;
    // A sender too far out to be placed says nothing against the clocks.
    const isBeyond = sighting.noFix === 'poor-geometry' || sighting.noFix === 'out-of-range';
    if (timing.count >= 5 && !isBeyond)
      this.recovery.note(track !== undefined && track.bornS < timeS, transponder.address);

    const isStanding = track !== undefined && track.motion.standingChance > 0.5;
    const intervalS = surveyedM ? INTERVAL_S.reference : isStanding ? INTERVAL_S.standing : INTERVAL_S.moving;
    if (timeS - transponder.taughtS < intervalS || (!surveyedM && timeS < this.#nextLessonS)) return undefined;

    const known = surveyedM ? fromSurvey(surveyedM, track) : this.#fromClaim(sighting);
    if (surveyedM && track) {
      const { directCount, earlyCount } = track.latest;
      this.recovery.noteReference(
        known !== undefined && earlyCount === 0 && directCount >= timing.count - 1 - timing.count / 8,
      );
    }
    const beacon = known ?? this.#fromRedundancy(sighting);
    if (!beacon) return undefined;
    transponder.taughtS = timeS;
    // Lessons that were not needed in the last half second may be made up.
    if (!surveyedM) {
      const perS = this.#eagerLessons-- > 0 ? LESSONS_PER_S.eager : LESSONS_PER_S.settled;
      this.#nextLessonS = Math.max(this.#nextLessonS, timeS - 0.5) + 1 / perS;
    }
    const lesson = this.#clocks.learn(timing, { ...beacon, directChance: track?.latest.directChance });
    if (lesson && known && timing.count < 5) this.recovery.note(lesson.fitted, transponder.address);
    return lesson;
  }

  #fromRedundancy({ timing, track }: Sighting): Beacon | undefined {
    if (!track || timing.heard < 4 || track.errorM() > LINEAR_ERROR_M) return undefined;
    const height = { valueM: track.heightM, sigmaM: HEIGHT_DOUBT * Math.sqrt(track.heightM2) };
    return this.#beaconAt(track.motion.x, track.motion.y, height, UNKNOWN_PLACE_M, []);
  }

  /** Only where the arrival times do not place the target as well as its claim does. */
  #fromClaim(sighting: Sighting): Beacon | undefined {
    const { message, timing, transponder, track } = sighting;
    const { position } = message;
    if (!this.#usesClaims || !position || position.containmentM > GOOD_CONTAINMENT_M || transponder.isDistrusted)
      return undefined;
    if (track && track.errorM() < 2 * CLAIM_SIGMA_M) return undefined;
    const receivers = timing.receivers.subarray(0, timing.heard);
    const canDoWithout = timing.count >= 4 && receivers.every((i) => this.#clocks.all[i].receiver.clock === 'gps');
    if (canDoWithout && !this.#hasOthersToAnswer(transponder.address, timing.timeS)) return undefined;
    const isUnsettled = receivers.some((i) => this.#clocks.varianceM2(i) > UNSETTLED_M2);
    if (!isUnsettled && timing.timeS - transponder.claimTaughtS < CLAIM_INTERVAL_S) return undefined;
    if (!position.surface && message.altitudeFt === undefined) return undefined;
    transponder.claimTaughtS = timing.timeS;

    const { x, y, height } = this.#claimedPlace(sighting, position);
    if (track?.number === undefined) {
      const laggedM = CLAIM_LAG_S.sigma * UNKNOWN_SPEED_MPS[position.surface ? 'ground' : 'air'];
      return this.#beaconAt(x, y, height, Math.hypot(CLAIM_SIGMA_M, laggedM), []);
    }
    const { vx, vy } = track.motion;
    const lagM: Vector3 = [vx * CLAIM_LAG_S.sigma, vy * CLAIM_LAG_S.sigma, 0];
    return this.#beaconAt(x + vx * CLAIM_LAG_S.mean, y + vy * CLAIM_LAG_S.mean, height, CLAIM_SIGMA_M, [lagM]);
  }

  /** Notes a claimant, and tells whether there are enough of them for a false one to be outvoted. */
  #hasOthersToAnswer(address: number, timeS: number): boolean {
    const others = this.#claimants.filter(
      (other) => other.address !== address && timeS - other.timeS < CLAIMANTS.withinS,
    );
    this.#claimants = [{ address, timeS }, ...others].slice(0, CLAIMANTS.least);
    return this.#claimants.length === CLAIMANTS.least;
  }

  #claimedPlace({ message, timing, track }: Sighting, position: CprPosition): { x: number; y: number; height: Height } {
    // A position is decoded to the nearest of those, zones apart, that share its bits.
    const middleM = [0, 1].map((axis) => {
      let sumM = 0;
      for (let i = 0; i < timing.heard; i++) sumM += timing.stationsM[3 * i + axis];
      return sumM / timing.heard;
    });
    const near = track
      ? this.#frame.fromPlane(track.motion.x, track.motion.y)
      : this.#frame.fromPlane(middleM[0], middleM[1]);
    const claimed = decodeCprNear(position, near);
    const height = position.surface
      ? this.#heights.onGround(Math.hypot(...this.#frame.toPlane(claimed)))
      : this.#heights.atAltitude((message.altitudeFt as number) * METRES_PER_FOOT);
    const [x, y] = this.#frame.toLocal({ ...claimed, heightM: height.valueM });
    return { x, y, height };
  }

  #beaconAt(x: number, y: number, height: Height, sigmaM: number, otherErrorsM: Vector3[]): Beacon {
    const z = this.#frame.upAt(x, y, height.valueM);
    const vertical = new Float64Array(3);
    this.#frame.heightAt(x, y, z, vertical);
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

function fromSurvey(positionM: Vector3, track: Track | undefined): Beacon | undefined {
  const offM = track ? Math.hypot(track.motion.x - positionM[0], track.motion.y - positionM[1]) : 0;
  if (track && offM > 2 * track.errorM() + REFERENCE_SLACK_M) return undefined;
  return {
    positionM,
    errorsM: [
      [SURVEY_SIGMA_M, 0, 0],
      [0, SURVEY_SIGMA_M, 0],
      [0, 0, SURVEY_SIGMA_M],
    ],
  };
}

import { hypot, METRES_PER_FOOT } from '@airport-mlat/site';
import type { Identity } from '../tracks/identity.ts';
import { FlightHeight, GroundHeight, type HeightFilter } from './height-filter.ts';
import type { GroundPlace, Height, Heights } from './heights.ts';

/** Tuning: a height this far above the ground, beyond twice its sigma, means flight. */
const FLYING_HEIGHT_M = 20;
/** Tuning: one aircraft repeats its altimeter's error, so it updates the site's pressure offset only this often. */
const PRESSURE_INTERVAL_S = 20;
/** Tuning: on the ground that error would pass for a slope, so it does only after moving this far. */
const SLOPE_INTERVAL_M = 400;
/** Tuning: TDOA updates the pressure offset only where it gives the height this well. Beyond that it is far from linear. */
const PRESSURE_HEIGHT_SIGMA_M = 40;
/** Tuning: a height from one transmission's TDOA has errors that its sigma leaves out, such as multipath. */
const TDOA_HEIGHT_SIGMA_FACTOR = 1.5;
/** Physics: position, height and time of emission take four paths, so a fifth is needed to check them. */
const CHECKED_PATHS = 5;
/** Tuning: the weight of the latest transmission in the height from TDOA, and how long that height stays good. */
const TDOA_HEIGHT = { smoothing: 0.3, freshS: 3 };
/** Tuning: an altitude is contradicted, or borne out again, once so many in a row are beyond, or within, these bounds. */
const MISMATCH = { sigmas: 5, slackM: 100, inARow: 3 };
const AGREEMENT = { sigmas: 2, slackM: 50, inARow: 3 };

/** A track's height, and how far its altitude can be believed. */
export class VerticalState {
  onGround: boolean;
  /** False while the times of arrival contradict its altitude. */
  usesAltitude: boolean;
  /** How far the altitude that was set aside puts the target above where it is. */
  mismatchM: number | undefined;
  readonly #heights: Heights;
  /** The track's own, which moves. */
  readonly #place: GroundPlace;
  #filter: HeightFilter;
  #ground: Height;
  /** The recent mean of the heights from TDOA alone, in information form. */
  readonly #tdoa = { lambda: 0, eta: 0, timeS: -Infinity };
  #against = 0;
  #pressureUpdatedS = -Infinity;
  #sinceSlopeM = Infinity;

  constructor(
    heights: Heights,
    place: GroundPlace,
    start: { onGround: boolean; height: Height; usesAltitude: boolean },
  ) {
    this.#heights = heights;
    this.onGround = start.onGround;
    this.usesAltitude = start.usesAltitude;
    this.#place = place;
    this.#ground = heights.onGround(place);
    this.#filter = start.onGround ? new GroundHeight(this.#ground) : new FlightHeight(heights, start.height);
  }

  get filter(): Pick<HeightFilter, 'heightM' | 'varianceM2' | 'climbMps'> {
    return this.#filter;
  }

  advance(dtS: number, movedM: number): void {
    this.#ground = this.#heights.onGround(this.#place);
    this.#filter.advance(dtS, movedM, this.#ground);
    this.#sinceSlopeM += movedM;
  }

  setOnGround(onGround: boolean, timeS: number): void {
    const { heightM, varianceM2 } = this.#filter;
    // A target that was wrongly held on the ground may be as high as TDOA has it.
    const doubtM = FLYING_HEIGHT_M + Math.abs((this.#tdoaHeight(timeS)?.valueM ?? heightM) - heightM);
    this.onGround = onGround;
    this.#filter = onGround
      ? new GroundHeight(this.#ground)
      : new FlightHeight(this.#heights, { valueM: heightM, sigmaM: Math.sqrt(varianceM2) + doubtM });
  }

  /** Takes the altitude that the identity has just accepted. A target that `isTaxiing` is surely on the ground. */
  hearAltitude(identity: Identity, stepFt: number, isTaxiing: boolean): void {
    const timeS = identity.altitudeS;
    const altitudeM = identity.recentAltitudeM(timeS) as number;
    const said = this.#heights.atAltitude(altitudeM);
    const known = this.onGround ? (isTaxiing ? this.#ground : undefined) : this.#tdoaHeight(timeS);
    const isContradicted = known !== undefined && this.#checkAltitude(said, known);
    if (!this.usesAltitude || isContradicted) return;
    if (this.#filter instanceof FlightHeight) this.#filter.measureAltitude(altitudeM, stepFt * METRES_PER_FOOT);
    else if (isTaxiing && identity.onGround && this.#sinceSlopeM >= SLOPE_INTERVAL_M) {
      this.#sinceSlopeM = 0;
      this.#heights.updateFromTaxiing(timeS, altitudeM, this.#place);
    }
  }

  /** Takes what one transmission's TDOA says of the height, as the log-likelihood η·d − ½ λ·d² of a change d. */
  absorb(lambda: number, eta: number, losCount: number, identity: Identity, timeS: number, isConfirmed: boolean): void {
    const filter = this.#filter;
    if (losCount >= CHECKED_PATHS) {
      const tdoa = this.#tdoa;
      const weight = timeS - tdoa.timeS > TDOA_HEIGHT.freshS ? 1 : TDOA_HEIGHT.smoothing;
      tdoa.lambda += weight * (lambda - tdoa.lambda);
      tdoa.eta += weight * (lambda * filter.heightM + eta - tdoa.eta);
      tdoa.timeS = timeS;
    }
    if (!(filter instanceof FlightHeight)) return filter.absorb(lambda, eta);
    if (isConfirmed && this.usesAltitude && lambda * PRESSURE_HEIGHT_SIGMA_M ** 2 > 1) {
      const measured = { valueM: filter.heightM + eta / lambda, sigmaM: TDOA_HEIGHT_SIGMA_FACTOR / Math.sqrt(lambda) };
      if (isAloft(measured, this.#ground)) this.#updatePressure(identity, timeS, measured);
    }
    filter.absorb(lambda, eta);
    filter.keepAbove(this.#ground, this.usesAltitude && identity.recentAltitudeM(timeS) !== undefined);
  }

  /** From the altitude and TDOA together, but not from the ground state, for which it is evidence. */
  aboveGround(identity: Identity, timeS: number): Height | undefined {
    const altitudeM = this.usesAltitude ? identity.recentAltitudeM(timeS) : undefined;
    let lambda = 0;
    let eta = 0;
    for (const height of [
      this.#tdoaHeight(timeS),
      altitudeM === undefined ? undefined : this.#heights.atAltitude(altitudeM),
    ]) {
      if (!height) continue;
      lambda += 1 / height.sigmaM ** 2;
      eta += height.valueM / height.sigmaM ** 2;
    }
    if (lambda === 0) return undefined;
    return { valueM: eta / lambda - this.#ground.valueM, sigmaM: Math.sqrt(1 / lambda + this.#ground.sigmaM ** 2) };
  }

  #tdoaHeight(timeS: number): Height | undefined {
    const { lambda, eta, timeS: measuredS } = this.#tdoa;
    if (timeS - measuredS > TDOA_HEIGHT.freshS || !(lambda > 0)) return undefined;
    // Seen from the ground, which is below the masts, a target that flies above them seems to be far beneath it.
    const aboveM = eta / lambda - this.#ground.valueM;
    const valueM = this.#ground.valueM + (this.onGround ? Math.abs(aboveM) : Math.max(0, aboveM));
    return { valueM, sigmaM: TDOA_HEIGHT_SIGMA_FACTOR / Math.sqrt(lambda) };
  }

  /** Whether this altitude is contradicted. */
  #checkAltitude(said: Height, known: Height): boolean {
    const offM = said.valueM - known.valueM;
    const sigmaM = hypot(said.sigmaM, known.sigmaM);
    const isContradicted = Math.abs(offM) > MISMATCH.sigmas * sigmaM + MISMATCH.slackM;
    // A vague height agrees with anything, so it does not clear an altitude that was found wrong.
    const isBorneOut =
      Math.abs(offM) < AGREEMENT.sigmas * sigmaM + AGREEMENT.slackM &&
      Math.abs(offM) < Math.abs(this.mismatchM ?? Infinity) / 2;
    this.#against = (this.usesAltitude ? isContradicted : isBorneOut) ? this.#against + 1 : 0;
    if (this.#against >= (this.usesAltitude ? MISMATCH : AGREEMENT).inARow) {
      this.#against = 0;
      this.usesAltitude = !this.usesAltitude;
      this.mismatchM = undefined;
      const height = this.usesAltitude ? said : known;
      if (!this.onGround) this.#filter = new FlightHeight(this.#heights, height);
    }
    if (!this.usesAltitude && isContradicted) this.mismatchM = offM;
    return isContradicted;
  }

  #updatePressure(identity: Identity, timeS: number, height: Height): void {
    const altitudeM = identity.recentAltitudeM(timeS);
    if (altitudeM === undefined || timeS - this.#pressureUpdatedS < PRESSURE_INTERVAL_S) return;
    this.#pressureUpdatedS = timeS;
    this.#heights.updatePressure(timeS, altitudeM + this.#filter.climbMps * (timeS - identity.altitudeS), height);
  }
}

export function isAloft(height: Height, ground: Height): boolean {
  return height.valueM - ground.valueM > FLYING_HEIGHT_M + 2 * hypot(height.sigmaM, ground.sigmaM);
}

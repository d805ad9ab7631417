import { decodeCprNear, decodeCprPair } from '@airport-mlat/ingest';
import type { CprPosition, Message, OperationalStatus } from '@airport-mlat/model';
import { horizontalDistanceM, hypot, METRES_PER_FOOT, RADIANS_PER_DEGREE, type LatLon } from '@airport-mlat/site';
import type { Association } from '../tracks/associator.ts';
import type { Identity } from '../tracks/identity.ts';
import type { Transponder } from '../tracks/transponder.ts';
import { AdsbTarget, type AdsbPosition } from './adsb-target.ts';
import type { Airfield } from './airfield.ts';
import { SLOW_SQUITTER_S } from './dead-reckoning.ts';
import { qualityOf } from './position-quality.ts';
import { Verification } from './verification.ts';

/** Standard (DO-260B): an even and an odd airborne position make a pair within this long. */
const PAIR_S = 10;
/** Physics: nothing that flies is heard from further away. */
const RADIO_HORIZON_M = 700_000;
/** Tuning: a target ends this long after its last position. A standing one is often shadowed; the contract allows 30 s. */
const COAST_S = { tentative: 11, moving: 22, standing: 28 };
/** Tuning: a parked sender's second position comes too late for the contract's 5 s, so on the airfield one will do. */
const LONE_POSITION = { afterS: 3.9, withinM: 5000 };
/** Tuning: positions that a second target needs, and how long the first must then have been silent to be replaced. */
const SECOND_TARGET = { positions: 3, afterS: 2 };
/** Limit: targets under one address, tentative ones included. */
const MAX_TARGETS = 4;
/** Tuning: an operational status is sent every few seconds, and is out of date after this long. */
const STATUS_S = 60;
/** Physics: a transponder's antennas are on the centre line, no further than this from the nose. */
const TRANSPONDER_AFT_M = 15;

/**
 * The ADS-B of one address. A position that no target can have reached starts a tentative one, which a wild position
 * never confirms. If it is confirmed, then either the sender has jumped, or two senders share the address.
 */
export class AdsbSender {
  readonly transponder: Transponder;
  readonly identity: Identity;
  /** That of all its targets, except one that has proved to be a second sender. */
  readonly verification = new Verification();
  /** The oldest first. */
  targets: AdsbTarget[] = [];
  readonly #airfield: Airfield;
  #status: OperationalStatus | undefined;
  #statusS = -Infinity;
  /** The latest even and odd airborne positions. */
  readonly #pair: ({ cpr: CprPosition; timeS: number } | undefined)[] = [undefined, undefined];

  constructor(transponder: Transponder, identity: Identity, airfield: Airfield) {
    this.transponder = transponder;
    this.identity = identity;
    this.#airfield = airfield;
  }

  /** Gives the target that the transmission's position went to. */
  hear({ message, arrivals, track }: Association): AdsbTarget | undefined {
    const { timeS } = arrivals;
    const { position, status, altitudeFt } = message;
    this.identity.hear(message, timeS, arrivals.heard);
    if (status) {
      this.#status = status;
      this.#statusS = timeS;
    }
    if (!position) {
      // Other frames do not say which of two senders they are from.
      if (this.targets.some(({ verification }) => verification !== this.verification)) return undefined;
      const altitudeM = this.identity.altitudeS === timeS ? this.identity.recentAltitudeM(timeS) : undefined;
      for (const target of this.targets) {
        if (message.velocity) target.takeVelocity(message, timeS);
        if (altitudeM !== undefined) target.height.takeAltitude(altitudeM, timeS);
      }
      return undefined;
    }
    const target =
      this.#continue(message, position, timeS) ?? this.#start(message, position, timeS, arrivals.receivers[0]);
    if (!position.surface) this.#pair[Number(position.odd)] = { cpr: position, timeS };
    if (altitudeFt !== undefined) target.height.takeAltitude(altitudeFt * METRES_PER_FOOT, timeS);
    if (track?.number !== undefined) target.track = track;
    return target;
  }

  /** Call once a second: confirms and ends targets. */
  advance(nowS: number): void {
    this.targets = this.targets.filter(({ isConfirmed, reckoning, latest }) => {
      const coastS = COAST_S[!isConfirmed ? 'tentative' : reckoning.isStanding ? 'standing' : 'moving'];
      return nowS - latest.timeS <= coastS;
    });
    for (const target of this.targets) {
      if (!target.isConfirmed) this.#review(target, nowS);
      target.weighGroundState(nowS, this.identity);
    }
  }

  /** Local decoding, in the zone of each target. The latest tentative one is likelier than an earlier one to have had a pair. */
  #continue(message: Message, cpr: CprPosition, timeS: number): AdsbTarget | undefined {
    const { targets } = this;
    const inOrder =
      targets.length < 2
        ? targets
        : [
            ...targets.filter((target) => target.isConfirmed),
            ...targets.filter((target) => !target.isConfirmed).reverse(),
          ];
    for (const target of inOrder) {
      const position = this.#positionAt(decodeCprNear(cpr, target.latest.place), message, cpr, timeS);
      if (!target.reckoning.canReach(position)) continue;
      target.takePosition(position);
      return target;
    }
    return undefined;
  }

  /** Global decoding where there is a pair. Else the zone is the receiver's, which on the surface it must be. */
  #start(message: Message, cpr: CprPosition, timeS: number, heardBy: number): AdsbTarget {
    const receiver = this.#airfield.receiver(heardBy);
    const other = cpr.surface ? undefined : this.#pair[Number(!cpr.odd)];
    let place: LatLon | undefined;
    if (other && timeS - other.timeS < PAIR_S)
      place = cpr.odd ? decodeCprPair(other.cpr, cpr, 'odd') : decodeCprPair(cpr, other.cpr, 'even');
    if (!place || horizontalDistanceM(place, receiver) > RADIO_HORIZON_M) place = decodeCprNear(cpr, receiver);

    const target = new AdsbTarget(this.#positionAt(place, message, cpr, timeS), this.verification, this.#airfield);
    if (this.targets.length >= MAX_TARGETS) {
      const tentative = this.targets.findIndex(({ isConfirmed }) => !isConfirmed);
      this.targets.splice(tentative < 0 ? MAX_TARGETS - 1 : tentative, 1);
    }
    this.targets.push(target);
    return target;
  }

  #positionAt(place: LatLon, { velocity }: Message, cpr: CprPosition, timeS: number): AdsbPosition {
    const status = timeS - this.#statusS < STATUS_S ? this.#status : undefined;
    const pointM = this.#airfield.frame.toPlane(place);
    const { speedMps, directionDeg: trueDeg } = velocity ?? {};
    const directionDeg = trueDeg === undefined ? undefined : this.#airfield.inPlaneDeg(trueDeg, place);
    const shiftM = status?.antenna && directionDeg !== undefined ? toTransponder(status, directionDeg) : [0, 0];
    const stated = speedMps === undefined ? undefined : { speedMps, directionDeg, timeS };
    return {
      x: pointM[0] + shiftM[0],
      y: pointM[1] + shiftM[1],
      timeS,
      cpr,
      place,
      quality: qualityOf(cpr, status),
      stated,
    };
  }

  #review(target: AdsbTarget, nowS: number): void {
    const { positions, hasBothFormats, bornS, latest } = target;
    const { surface } = latest.cpr;
    const others = this.targets.filter(({ isConfirmed }) => isConfirmed);
    if (others.length === 0) {
      const isAlone = this.targets.length === 1 && this.transponder.transmissions > 1;
      const oneWillDo = surface && isAlone && hypot(latest.x, latest.y) < LONE_POSITION.withinM;
      target.isConfirmed =
        (positions > 1 && (surface || hasBothFormats)) || (oneWillDo && nowS - bornS >= LONE_POSITION.afterS);
      return;
    }
    if (positions < SECOND_TARGET.positions || !(surface || hasBothFormats)) return;
    const hasGoneOn = (other: AdsbTarget): boolean => other.latest.timeS > bornS + SECOND_TARGET.afterS;
    const silent = others.find((other) => !hasGoneOn(other));
    if (!silent) {
      // Wild positions that happen to agree are rare, but do not go on.
      if (positions < 2 * SECOND_TARGET.positions) return;
      target.verification = new Verification();
    } else {
      const silentS = latest.timeS - Math.max(bornS, silent.latest.timeS);
      if (silentS < SECOND_TARGET.afterS + (silent.reckoning.isStanding ? SLOW_SQUITTER_S : 0)) return;
      this.targets = this.targets.filter((other) => other !== silent);
      target.number = silent.number;
      target.hasFlown = silent.hasFlown;
      target.verification = silent.verification;
      target.verification.restart();
    }
    target.isConfirmed = true;
  }
}

/** From the place that a sender reports to its transponder's antennas, which times of arrival locate. */
function toTransponder({ antenna, lengthM = 0 }: OperationalStatus, headingDeg: number): [number, number] {
  const { aftOfNoseM, rightM } = typeof antenna === 'object' ? antenna : { aftOfNoseM: lengthM / 2, rightM: 0 };
  const aheadM = Math.max(0, aftOfNoseM - TRANSPONDER_AFT_M);
  const [east, north] = [Math.sin(headingDeg * RADIANS_PER_DEGREE), Math.cos(headingDeg * RADIANS_PER_DEGREE)];
  return [aheadM * east - rightM * north, aheadM * north + rightM * east];
}

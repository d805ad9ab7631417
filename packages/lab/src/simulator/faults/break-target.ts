import { distanceM, type Point } from '@airport-mlat/site';
import type { Pose } from '../motion/trajectory.ts';
import { isOnGround, type Avionics, type Defects } from '../radio/avionics.ts';
import type { Transponder } from '../radio/transponder.ts';
import type { Due, Effect, TargetFault } from './fault.ts';

/** Tuning: how soon each kind of fault must raise its event. */
const DEADLINE_S = { falseAdsb: 30, sharedAddress: 30 };
/** Tuning: a false ADS-B position that drifts away slowly must be detected before it is this far off. */
const CREEP_LIMIT_M = 100;
/** Tuning: a fault is given to a target that will stay at least this long. */
const STAYING_S = 120;
/** Tuning: two targets with one address start at least this far apart, so that they can be told apart. */
const DUPLICATES_APART_M = 500;
/** Tuning: the sizes of faults that give none. */
const USUAL = { altitudeFt: 31_000, falseM: [300, 0] as Point, unsureM: [150, 0] as Point, wildShare: 0.05 };

/** Gives what undoes it. */
function addDefects(avionics: Avionics, defects: Defects): () => void {
  Object.assign(avionics.defects, defects);
  return () => Object.keys(defects).forEach((key) => (avionics.defects[key as keyof Defects] = undefined));
}

function readdress(transponder: Transponder, address: string): void {
  transponder.avionics.address = address;
  transponder.firstHeardS = Infinity;
}

/** The first in which the fault will show, and matter most. */
function chooseVictim({ type }: TargetFault, sound: Transponder[], nowS: number): Transponder | undefined {
  const poseOf = ({ target }: Transponder): Pose => target.trajectory.poseAt(nowS);
  switch (type) {
    case 'false-adsb':
    case 'no-integrity':
    case 'wild-positions':
      return sound.find(({ target }) => target.equipment === 'adsb');
    case 'stuck-on-ground':
    case 'wrong-altitude': {
      const flying = sound.filter((one) => !isOnGround(poseOf(one)));
      return flying.find((one) => poseOf(one).climbMps < 0) ?? flying[0];
    }
    case 'stuck-airborne': {
      const grounded = sound.filter((one) => isOnGround(poseOf(one)));
      return grounded.find((one) => poseOf(one).speedMps > 0) ?? grounded[0];
    }
    default:
      return sound[0];
  }
}

function giveAddress(victim: Transponder, takers: Transponder[], nowS: number, nonIcao: boolean): Effect | undefined {
  const placeOf = ({ target }: Transponder): Point => {
    const { eastM, northM } = target.trajectory.poseAt(nowS);
    return [eastM, northM];
  };
  const taker = takers.find((other) => distanceM(placeOf(other), placeOf(victim)) > DUPLICATES_APART_M);
  if (!taker) return undefined;
  const { address } = victim.avionics;
  readdress(taker, address);
  const mend = addDefects(taker.avionics, { nonIcao });
  return {
    due: nonIcao ? [] : [{ type: 'duplicate-address', addresses: [address], withinS: DEADLINE_S.sharedAddress }],
    undo() {
      mend();
      readdress(taker, taker.target.address);
    },
  };
}

/** Undefined while no target suits the fault. */
export function breakTarget(fault: TargetFault, transponders: Transponder[], nowS: number): Effect | undefined {
  const live = transponders.filter(({ target }) => target.trajectory.startS <= nowS);
  const staying = live.filter(
    ({ target, avionics: { address, callsign, defects } }) =>
      target.trajectory.endS > nowS + STAYING_S &&
      callsign === target.callsign &&
      Object.values(defects).every((defect) => defect === undefined) &&
      live.filter((other) => other.avionics.address === address).length === 1,
  );
  const sound = staying.filter(({ target }) => target.equipment !== 'vehicle');
  const victim = fault.address
    ? live.find(({ avionics }) => avionics.address === fault.address)
    : chooseVictim(fault, sound, nowS);
  if (!victim) return undefined;
  const { avionics } = victim;
  const { address, squawk, callsign } = avionics;
  const defective = (defects: Defects, ...due: Due[]): Effect => ({ due, undo: addDefects(avionics, defects) });
  switch (fault.type) {
    case 'emergency':
      avionics.squawk = fault.squawk ?? '7700';
      return { due: [], undo: () => (avionics.squawk = squawk) };
    case 'hyphenated-callsign':
      avionics.callsign = `${callsign.slice(0, 1)}-${callsign.slice(1, 7)}`;
      return { due: [], undo: () => (avionics.callsign = callsign) };
    case 'zero-padded-callsign':
      return defective({ isZeroPadded: true });
    case 'stuck-on-ground':
    case 'stuck-airborne':
      return defective({ onGround: fault.type === 'stuck-on-ground' });
    case 'wrong-altitude':
      // Whether the arrival times can contradict it depends on the geometry, so there is no deadline.
      return defective(
        { altitudeFt: fault.altitudeFt ?? USUAL.altitudeFt },
        { type: 'altitude-mismatch', addresses: [address] },
      );
    case 'no-integrity':
      return defective({ withoutIntegrity: true, falsify: () => fault.offsetM ?? USUAL.unsureM });
    case 'wild-positions':
      return defective({ wildShare: fault.share ?? USUAL.wildShare });
    case 'false-adsb': {
      const { offsetM = fault.creepMps ? [0, 0] : USUAL.falseM, creepMps = [0, 0] } = fault;
      const falsify = (timeS: number): Point => [
        offsetM[0] + creepMps[0] * (timeS - nowS),
        offsetM[1] + creepMps[1] * (timeS - nowS),
      ];
      const withinS = fault.creepMps ? CREEP_LIMIT_M / Math.hypot(...creepMps) : DEADLINE_S.falseAdsb;
      return defective({ falsify }, { type: 'adsb-mismatch', addresses: [address], withinS });
    }
    case 'shared-address':
      return giveAddress(victim, sound, nowS, false);
    case 'non-icao-twin':
      return giveAddress(
        victim,
        staying.filter(({ target }) => target.equipment === 'vehicle'),
        nowS,
        true,
      );
  }
}

import type { NextArrival, RunwayStatus } from '@airport-mlat/model';
import type { MapPicture } from '../protocol.ts';
import { milesText } from './format.ts';

/** Physics: a TDOA fix needs three receivers when the height is known. */
const FEWEST_RECEIVERS = 3;

/** What is drawn of a runway besides its pavement. */
export type RunwayLook = 'free' | 'approached' | 'occupied' | 'caution' | 'alarm';

export interface RunwayState {
  look: RunwayLook;
  closed: boolean;
  inUse: readonly string[];
}

/** What a runway reads, and where that needs it, why. */
export interface RunwayReading {
  look: RunwayLook | 'unknown';
  word: string;
  doubt?: string;
}

export function runwayStates(picture: Pick<MapPicture, 'runways' | 'alarms'>): Map<string, RunwayState> {
  return new Map(
    picture.runways.map((runway) => [
      runway.name,
      { look: lookOf(runway, picture), closed: runway.closed, inUse: runway.inUse ?? [] },
    ]),
  );
}

/** "Free" is kept for a runway on which anything with a transponder would be seen. */
export function readRunway(runway: RunwayStatus, picture: MapPicture, isStale: boolean): RunwayReading {
  const look = lookOf(runway, picture);
  const words = {
    free: 'Free',
    approached: runway.nextArrival?.shortFinal ? 'Arrival' : 'Traffic',
    occupied: 'Occupied',
    caution: 'Caution',
    alarm: 'Alarm',
  };
  const reading: RunwayReading = isStale
    ? { look: 'unknown', word: 'Unknown', doubt: 'The picture is not live' }
    : ((look === 'free' ? doubtAbout(picture) : undefined) ?? { look, word: words[look] });
  return runway.closed ? { ...reading, word: 'Closed' } : reading;
}

/** 42 s 1.6 NM, to the threshold. */
export function arrivalText({ inS, distanceM }: NextArrival): string {
  return inS > 0 ? `${Math.round(inS)} s ${milesText(distanceM)}` : 'landing';
}

function lookOf(runway: RunwayStatus, { alarms }: Pick<MapPicture, 'alarms'>): RunwayLook {
  const levels = alarms.filter((alarm) => alarm.runway === runway.name).map(({ level }) => level);
  if (levels.length > 0) return levels.includes('alarm') ? 'alarm' : 'caution';
  if (runway.occupants.length > 0) return 'occupied';
  return runway.nextArrival?.shortFinal || runway.entranceLights?.red ? 'approached' : 'free';
}

/** Why something could be on a runway and not be seen. */
function doubtAbout({ receivers, alarms, unplaced = [] }: MapPicture): RunwayReading | undefined {
  const unknown = (doubt: string): RunwayReading => ({ look: 'unknown', word: 'Unknown', doubt });
  const noneSeen = (doubt: string): RunwayReading => ({ look: 'unknown', word: 'None seen', doubt });
  if (receivers.every(({ state }) => state === 'silent')) return unknown('No receiver is heard');
  if (alarms.some(({ type }) => type === 'nothing-placed')) return unknown('Nothing can be placed');
  if (receivers.length < FEWEST_RECEIVERS) return noneSeen('Only ADS-B is seen');
  if (receivers.filter(({ state }) => state === 'ok').length < FEWEST_RECEIVERS) return unknown('Too few receivers');
  const grounded = unplaced.filter(({ onGround }) => onGround).length;
  return grounded > 0 ? noneSeen(`${grounded} on the ground not placed`) : undefined;
}

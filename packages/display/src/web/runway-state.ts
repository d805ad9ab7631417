import type { NextArrival, RunwayStatus, UnplacedSender } from '@airport-mlat/model';
import { distanceToSegmentM, METRES_PER_FOOT } from '@airport-mlat/site';
import { FEWEST_RECEIVERS, workingReceivers, type Acquiring } from '../acquisition.ts';
import type { MapPicture, PublicSite } from '../protocol.ts';
import { milesText } from './format.ts';
import type { DisplayedTarget, Traffic } from './traffic.ts';

/** Tuning: this far above the field by pressure altitude, a sender may be on short final, or on the ground in a low. */
const LOW_UNPLACED_FT = 1000;

/** While one of these stands, targets are missing from the map. */
const BLINDING_ALARMS = new Map([
  ['nothing-placed', 'Nothing can be placed'],
  ['track-limit', 'Too many targets'],
  ['overload', 'The server is overloaded'],
  ['broker-slow', 'Receptions come too late'],
]);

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
export function readRunway(
  runway: RunwayStatus,
  picture: MapPicture,
  { isStale, traffic }: { isStale: boolean; traffic?: Traffic },
): RunwayReading {
  const look = lookOf(runway, picture);
  const words = {
    free: 'Free',
    approached: runway.nextArrival?.shortFinal ? 'Arrival' : 'Traffic',
    occupied: 'Occupied',
    caution: 'Caution',
    alarm: 'Alarm',
  };
  const reading: RunwayReading =
    isStale || !traffic
      ? { look: 'unknown', word: 'Unknown', doubt: 'The picture is not live' }
      : ((look === 'free' ? doubtAbout(runway.name, picture, traffic) : undefined) ?? { look, word: words[look] });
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
function doubtAbout(name: string, picture: MapPicture & Acquiring, traffic: Traffic): RunwayReading | undefined {
  const { receivers, alarms, unplaced, acquiring } = picture;
  const unknown = (doubt: string): RunwayReading => ({ look: 'unknown', word: 'Unknown', doubt });
  const noneSeen = (doubt: string): RunwayReading => ({ look: 'unknown', word: 'None seen', doubt });
  if (receivers.every(({ state }) => state === 'silent')) return unknown('No receiver is heard');
  const blinding = alarms.map(({ type }) => BLINDING_ALARMS.get(type)).find(Boolean);
  if (blinding) return unknown(blinding);
  if (receivers.length < FEWEST_RECEIVERS) return noneSeen('Only ADS-B is seen');
  if (workingReceivers(picture) < FEWEST_RECEIVERS) return unknown('Too few receivers are ready');
  if (acquiring) return unknown('Still finding targets');
  const doubtful = mayBeOn(name, traffic);
  if (doubtful) return unknown(`${doubtful.name} is poorly placed`);
  // History does not hold the unplaced senders, so it cannot say that the tower read "Free".
  if (!unplaced) return { look: 'free', word: 'None seen' };
  const missed = unplaced.filter((sender) => mayBeLow(sender, traffic.airfield.site)).length;
  return missed > 0 ? noneSeen(`${missed} heard, not placed`) : undefined;
}

/** A target on the ground whose error circle reaches the pavement. */
function mayBeOn(name: string, { airfield, targets }: Traffic): DisplayedTarget | undefined {
  const runway = airfield.site.layout.runways.find((one) => one.name === name);
  if (!runway) return undefined;
  const [from, to] = runway.ends.map(({ point }) => point);
  const isReaching = ({ report, reported }: DisplayedTarget): boolean =>
    report.onGround && distanceToSegmentM(reported, from, to) <= runway.widthM / 2 + report.errorM;
  return [...targets.values()].find(isReaching);
}

/** Many transponders cannot tell that they are on the ground, and some say that they fly while they taxi. */
function mayBeLow({ onGround, altitudeFt }: UnplacedSender, { origin, geoidM = 0 }: PublicSite): boolean {
  if (onGround || altitudeFt === undefined) return onGround !== false;
  return altitudeFt <= (origin.heightM - geoidM) / METRES_PER_FOOT + LOW_UNPLACED_FT;
}

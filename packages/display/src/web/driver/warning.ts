import type { RunwayStatus } from '@airport-mlat/model';
import { distanceToSegmentM, type Point, type Runway } from '@airport-mlat/site';
import { kindOf } from '../../alarm-kinds.ts';
import type { MapPicture } from '../../protocol.ts';
import { arrivalText } from '../runway-state.ts';
import type { Urgency } from '../siren.ts';
import { involves, type DisplayedTarget } from '../traffic.ts';

/** Standard (ICAO Annex 14): a runway-holding position lies up to 107.5 m from the centre line. */
const NEAR_M = 107.5;
/** Tuning: time to read a warning and stop. */
const LOOK_AHEAD_S = 10;
/** Tuning: a vehicle that will come this much nearer in that time is closing, and not driving alongside. */
const CLOSING_M = 10;

export interface Warning {
  tone: 'alarm' | 'caution' | 'calm';
  title: string;
  text: string;
  sound?: Urgency;
}

type Own = Pick<DisplayedTarget, 'report' | 'reported' | 'velocityMps' | 'lost'>;

const TONES = ['alarm', 'caution', 'calm'];

/** The one thing that a driver most needs to know. It never says that a runway is free: only the tower can. */
export function warningFor(own: Own | undefined, picture: MapPicture | undefined, runways: readonly Runway[]): Warning {
  const blind = (title: string): Warning => ({
    tone: 'caution',
    title,
    text: 'You will get no warning.',
    sound: 'advisory',
  });
  if (!picture) return blind('No live picture');
  if (runways.length === 0) return blind('No runway is mapped');
  if (!own) return blind('Your vehicle is not seen');
  const nearby = runways.flatMap((runway) => {
    const status = picture.runways.find(({ name }) => name === runway.name);
    return (status && aboutRunway(own, runway, status, picture)) ?? [];
  });
  const alarms = picture.alarms
    .filter((alarm) => kindOf(alarm).isUrgent && alarm.level === 'alarm' && involves(alarm, own.report))
    // A controller's acknowledgement does not silence it: the driver has not heard of it by that.
    .map((alarm): Warning => ({ tone: 'alarm', title: kindOf(alarm).title, text: alarm.text, sound: 'urgent' }));
  const doubts = own.lost || own.report.coasting ? [blind('Your position is out of date')] : [];
  const rank = ({ tone, sound }: Warning): number => 2 * TONES.indexOf(tone) + (sound ? 0 : 1);
  const calm: Warning = {
    tone: 'calm',
    title: 'No runway near',
    text: 'An aid only. Enter a runway only when cleared.',
  };
  return [...alarms, ...nearby, ...doubts, calm].sort((a, b) => rank(a) - rank(b))[0];
}

function aboutRunway(
  own: Own,
  { name, ends, widthM }: Runway,
  status: RunwayStatus,
  { alarms }: MapPicture,
): Warning | undefined {
  const { report, reported, velocityMps } = own;
  const distancesM = Array.from({ length: LOOK_AHEAD_S + 1 }, (_, aheadS) => {
    const place: Point = [reported[0] + velocityMps[0] * aheadS, reported[1] + velocityMps[1] * aheadS];
    return distanceToSegmentM(place, ends[0].point, ends[1].point);
  });
  const [nowM, leastM] = [distancesM[0], Math.min(...distancesM)];
  const isOn = status.occupants.includes(report.track) || nowM < widthM / 2;
  if (!isOn && leastM > NEAR_M + report.errorM) return undefined;
  const title = isOn ? `On runway ${name}` : `Runway ${name} near`;
  const lostArrival = alarms.find(({ type, runway }) => type === 'arrival-lost' && runway === name);
  const traffic = trafficOf(status, report.track) || (lostArrival && `${lostArrival.text}.`);
  if (!traffic) return { tone: 'caution', title, text: isOn ? 'Listen to the tower.' : 'Enter only when cleared.' };
  if (isOn) return { tone: 'alarm', title, text: traffic, sound: 'urgent' };
  if (nowM - leastM > CLOSING_M)
    return { tone: 'alarm', title: `Stop: runway ${name}`, text: traffic, sound: 'urgent' };
  return { tone: 'alarm', title: `Keep off runway ${name}`, text: traffic, sound: 'advisory' };
}

function trafficOf({ occupants, occupiedBy, nextArrival, entranceLights }: RunwayStatus, own: number): string {
  const names = occupiedBy?.filter(({ track }) => track !== own).map(({ name }) => name) ?? [];
  const sentences = [
    nextArrival && `Arrival ${nextArrival.name}, ${arrivalText(nextArrival)}.`,
    occupants.some((track) => track !== own) && `Occupied by ${names.join(', ') || 'other traffic'}.`,
  ];
  // One's own speed on the runway can light them.
  const isLit = entranceLights?.red && !occupants.includes(own);
  return sentences.filter(Boolean).join(' ') || (isLit ? 'Fast traffic is coming.' : '');
}

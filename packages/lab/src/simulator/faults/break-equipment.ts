import type { Point, Vector3 } from '@airport-mlat/site';
import type { Beacon } from '../radio/beacon.ts';
import type { Station } from '../radio/station.ts';
import type { Due, Effect, ReceiverFault, ReferenceFault } from './fault.ts';

/** Tuning: how soon each kind of fault must raise its event. */
const DEADLINE_S = { silence: 10, clockStep: 10, wrongPosition: 300 };
/** Tuning: a drifting clock must be detected before it is this far off. */
const DRIFT_LIMIT_NS = 800;
/** Tuning: how often a dongle on a weak power supply loses samples. */
const SAMPLE_LOSS_EVERY_S = 60;

/** Moves a position, and gives what moves it back. */
function displace(position: Vector3, [eastM, northM]: Point): () => void {
  const before = [...position];
  position[0] += eastM;
  position[1] += northM;
  return () => Object.assign(position, before);
}

export function breakReceiver(fault: ReceiverFault, station: Station, nowS: number): Effect {
  const { clock, id: receiver } = station;
  const faulty = (withinS?: number): Due => ({ type: 'receiver-fault', receiver, withinS });
  const silent = (withinS?: number): Due => ({ type: 'receiver-silent', receiver, withinS });
  switch (fault.type) {
    case 'clock-step':
      clock.stepNs += fault.stepNs;
      return { due: [faulty(DEADLINE_S.clockStep)], undo: () => (clock.stepNs -= fault.stepNs) };
    case 'clock-drift':
      clock.driftNsPerS += fault.nsPerS;
      return {
        due: [faulty(DRIFT_LIMIT_NS / Math.abs(fault.nsPerS))],
        undo: () => (clock.driftNsPerS -= fault.nsPerS),
      };
    case 'counter-reset':
      clock.reset(nowS);
      return { due: [faulty()] };
    case 'lost-samples':
      clock.sampleLossesPerS = 1 / (fault.everyS ?? SAMPLE_LOSS_EVERY_S);
      return { due: [faulty()], undo: () => (clock.sampleLossesPerS = 0) };
    case 'dead-receiver':
      station.dead = true;
      return { due: [silent(DEADLINE_S.silence)], undo: () => (station.dead = false) };
    case 'wrong-position':
      return { due: [faulty(DEADLINE_S.wrongPosition)], undo: displace(station.position, fault.offsetM) };
    case 'stall':
      station.stalledUntilS = fault.untilS;
      return { due: [silent(), faulty()] };
  }
}

/** Nothing is listed as due, as scorers judge no event of a reference. */
export function breakReference(fault: ReferenceFault, beacon: Beacon): Effect {
  if (fault.type === 'displaced-reference') return { due: [], undo: displace(beacon.position, fault.offsetM) };
  beacon.silent = true;
  return { due: [], undo: () => (beacon.silent = false) };
}

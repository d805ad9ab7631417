import { isNonIcao } from '@airport-mlat/ingest';
import type { StateEstimate } from '@airport-mlat/model';
import { hypot } from '@airport-mlat/site';
import type { Track } from '../tracks/track.ts';

/** `number` is the one that it is reported under. `doubtM` is an error that the track may have on top of what its own filters know. */
export function estimateOf(
  track: Track,
  number: number,
  time: number,
  doubtM: number,
  transmissions?: number,
): StateEstimate {
  const { callsign, category, squawk, altitudeFt } = track.identity;
  const hasAltitude = track.vertical.usesAltitude && track.identity.recentAltitudeM(time) !== undefined;
  const { ident, alert, emergency } = track.identity.status(time);
  const state = track.motion.stateAt(time);
  return {
    track: number,
    address: track.hex,
    callsign,
    category,
    squawk,
    altitudeFt: hasAltitude ? altitudeFt : undefined,
    ident,
    alert,
    emergency,
    eastM: state.x,
    northM: state.y,
    heightM: track.heightM + track.climbMps * (time - track.timeS),
    eastMps: state.vx,
    northMps: state.vy,
    climbMps: track.climbMps,
    speedSigmaMps: state.speedSigmaMps,
    errorM: hypot(track.errorM(state), Math.max(doubtM, track.reflectionErrorM)),
    onGround: track.onGround,
    isStanding: track.motion.isStanding,
    actsAsAircraft: track.hasFlown || !track.onGround || squawk !== undefined || altitudeFt !== undefined,
    measuredS: track.measuredS,
    isOverdue: track.isOverdue(time),
    latest: track.latest,
    transmissions,
    nonIcao: isNonIcao(track.address) || undefined,
    isReference: (track.number as number) < 0,
  };
}

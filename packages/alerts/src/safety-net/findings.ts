import type { Condition } from '@airport-mlat/model';
import type { SafetyNetSettings, Site } from '@airport-mlat/site';
import type { RunwayUse, MonitoredTrack } from './monitored-track.ts';

export const DOING: Record<RunwayUse['phase'], string> = {
  approach: 'landing',
  'roll-out': 'rolling out',
  'take-off': 'taking off',
  climb: 'departing',
};

/** The name that the map's label shows. */
export function nameOf({ report: { address, callsign } }: MonitoredTrack, { vehicles }: Site): string {
  return vehicles[address] ?? callsign ?? address;
}

export function levelAt(urgencyS: number, { alarmS, infoS }: SafetyNetSettings): Condition['level'] | undefined {
  if (urgencyS <= alarmS) return 'alarm';
  return urgencyS <= infoS ? 'info' : undefined;
}

export function keyOf(type: string, targets: readonly MonitoredTrack[], place?: string): string {
  const tracks = targets.map(({ report }) => report.track).sort((a, b) => a - b);
  return [type, ...tracks, ...(place === undefined ? [] : [place])].join(':');
}

/** A condition about some targets. It is an alarm only if all their positions can be trusted. */
export function finding(
  targets: readonly MonitoredTrack[],
  condition: Omit<Condition, 'addresses' | 'tracks'>,
): Condition {
  return {
    ...condition,
    level: targets.every(({ isTrusted }) => isTrusted) ? condition.level : 'info',
    addresses: targets.map(({ report }) => report.address),
    tracks: targets.map(({ report }) => report.track),
  };
}

import type { Condition } from '@airport-mlat/model';
import type { Point, SafetyNetSettings, Site } from '@airport-mlat/site';
import type { RunwayUse, MonitoredTrack } from './monitored-track.ts';

/** What one second's check found, with what an inhibition needs to know of it. */
export interface Finding {
  condition: Condition;
  /** Where its target is. Of a conflict, the obstacle. */
  point: Point;
  /** The runway that each of its targets is landing on or taking off from. */
  pair: (string | undefined)[];
}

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
  const tracks = targets.map(({ id }) => id).sort((a, b) => parseFloat(a) - parseFloat(b));
  return [type, ...tracks, ...(place === undefined ? [] : [place])].join(':');
}

/**
 * A condition about some targets, of which the first is the one that is moving into danger. It is an alarm only if all
 * their positions can be trusted. On a runway, what a target was last heard doing counts too: silence ends no danger.
 */
export function finding(
  targets: readonly MonitoredTrack[],
  site: Site,
  {
    key,
    type,
    level,
    text,
    runway,
    timeLeftS,
    place,
  }: Pick<Condition, 'key' | 'type' | 'level' | 'text' | 'runway' | 'timeLeftS' | 'place'>,
): Finding {
  const lost = targets.filter(
    (target) => target.isLostOnRunway || (target.isLostOnApproach && type !== 'arrival-lost'),
  );
  const unverified = targets.filter(isUnverified);
  const isFounded = (target: MonitoredTrack, index: number): boolean =>
    target.isTrusted || (runway !== undefined && (index === 0 ? target.isCommitted : target.isLeftOnRunway));
  const doubts = [
    ...(type === 'target-lost' ? [] : lost).map((target) => `${nameOf(target, site)} is lost`),
    ...unverified.map((target) => `${nameOf(target, site)} by unverified ADS-B`),
  ];
  return {
    condition: {
      key,
      type,
      runway,
      place,
      level: targets.every(isFounded) ? level : 'info',
      text: doubts.length > 0 ? `${text} (${doubts.join(', ')})` : text,
      addresses: targets.map(({ report }) => report.address),
      tracks: targets.map(({ report }) => report.track),
      lost: lost.length > 0 || undefined,
      unverified: unverified.length > 0 || undefined,
      timeLeftS: timeLeftS !== undefined && Number.isFinite(timeLeftS) ? Math.round(timeLeftS) : undefined,
    },
    point: targets[targets.length - 1].point,
    pair: targets.map(({ use }) => use?.course.protectedArea.name),
  };
}

/** What rests on a target that is unheard on a runway rests on its last measured report. */
function isUnverified({ report, occupancy }: MonitoredTrack): boolean {
  const { source, verified } = occupancy.lastPlace?.report ?? report;
  return source === 'adsb' && !verified;
}

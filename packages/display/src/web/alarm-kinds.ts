import type { Condition } from '@airport-mlat/model';

export interface AlarmKind {
  title: string;
  /** Heads the label of each target involved. */
  tag: string;
  /** True for a danger to traffic, false for a doubt about the picture. It sounds continuously and is listed first. */
  isUrgent: boolean;
}

const KINDS = new Map<string, AlarmKind>([
  ['runway-conflict', { title: 'Runway conflict', tag: 'CONFLICT', isUrgent: true }],
  ['closed-runway', { title: 'Closed runway', tag: 'RWY CLOSED', isUrgent: true }],
  ['restricted-area', { title: 'Restricted area', tag: 'RESTRICTED', isUrgent: true }],
  ['taxiway-take-off', { title: 'Take-off on a taxiway', tag: 'TWY TAKE-OFF', isUrgent: true }],
  ['adsb-mismatch', { title: 'False ADS-B position', tag: 'FALSE ADS-B', isUrgent: false }],
  ['duplicate-address', { title: 'Shared address', tag: 'SHARED ADDR', isUrgent: false }],
]);

const EMERGENCIES = new Map([
  ['7500', 'HIJACK'],
  ['7600', 'RADIO'],
  ['7700', 'EMERGENCY'],
]);

/** A type that is not listed is shown under its own name. */
export function kindOf({ type }: Pick<Condition, 'type'>): AlarmKind {
  const words = type.replaceAll('-', ' ');
  return (
    KINDS.get(type) ?? { title: words.replace(/^./, (c) => c.toUpperCase()), tag: words.toUpperCase(), isUrgent: false }
  );
}

/** Higher is more severe. */
export function gravity(condition: Condition): number {
  return (kindOf(condition).isUrgent ? 2 : 0) + (condition.level === 'alarm' ? 1 : 0);
}

/** The alarm colour is kept for a danger to traffic. */
export function toneOf(condition: Condition): 'alarm' | 'caution' {
  return condition.level === 'alarm' && kindOf(condition).isUrgent ? 'alarm' : 'caution';
}

export function emergencyOf(squawk: string | undefined): string | undefined {
  return squawk === undefined ? undefined : EMERGENCIES.get(squawk);
}

import type { ActiveAlarm } from '@airport-mlat/model';
import { gravity, kindOf } from '../alarm-kinds.ts';
import type { Urgency } from './siren.ts';

export function needsAcknowledging({ level, acknowledged }: ActiveAlarm): boolean {
  return level === 'alarm' && !acknowledged;
}

export function urgencyOf(alarms: readonly ActiveAlarm[]): Urgency | undefined {
  const waiting = alarms.filter(needsAcknowledging);
  if (waiting.length === 0) return undefined;
  return waiting.some((alarm) => kindOf(alarm).isUrgent) ? 'urgent' : 'advisory';
}

/**
 * The most severe first, then the newest. Acknowledging does not change the order, so a second click hits the same row.
 */
export function inOrderOfGravity(alarms: readonly ActiveAlarm[]): ActiveAlarm[] {
  return alarms.toSorted((a, b) => gravity(b) - gravity(a) || b.since - a.since);
}

/** Alarms acknowledged on this page alone: in a replay, which takes no actions, or until the server has caught up. */
export class LocalAcknowledgements {
  #keys = new Set<string>();

  add({ key }: ActiveAlarm): void {
    this.#keys.add(key);
  }

  remove({ key }: ActiveAlarm): void {
    this.#keys.delete(key);
  }

  /** Also forgets those that have ended or eased, so that they sound if they come back. */
  applyTo(alarms: readonly ActiveAlarm[]): ActiveAlarm[] {
    const lasting = alarms.filter(({ level }) => level === 'alarm').map(({ key }) => key);
    this.#keys = new Set(lasting.filter((key) => this.#keys.has(key)));
    return alarms.map((alarm) => (this.#keys.has(alarm.key) ? { ...alarm, acknowledged: true } : alarm));
  }
}

import type { ActiveAlarm, Condition, Notice, SurveillanceEvent } from '@airport-mlat/model';

/** Turns what the monitors find into events: one when a condition begins or changes level, one when it ends. */
export class AlarmBoard {
  readonly #active = new Map<string, ActiveAlarm>();
  #events: SurveillanceEvent[] = [];

  /** Safe to repeat: while the level stays the same, only the wording on the board is refreshed. */
  raise(time: number, condition: Condition): void {
    const before = this.#active.get(condition.key);
    const isNews = before?.level !== condition.level;
    this.#active.set(condition.key, {
      ...condition,
      since: before?.since ?? time,
      alarmSince: condition.level === 'alarm' ? (before?.alarmSince ?? time) : undefined,
      acknowledged: !isNews && before.acknowledged,
    });
    if (isNews) this.#record(time, 'raised', condition);
  }

  clear(time: number, key: string, text?: string): void {
    const alarm = this.#active.get(key);
    if (!alarm) return;
    this.#active.delete(key);
    this.#record(time, 'cleared', { ...alarm, text: text ?? alarm.text, timeLeftS: undefined });
  }

  /** A mark in the history, which does not stay on the board. */
  mark(time: number, remark: Omit<Condition, 'level'>, user?: string): void {
    for (const state of ['raised', 'cleared'] as const) this.#record(time, state, { ...remark, level: 'info' }, user);
  }

  /** Makes these the only conditions of their type. */
  replace(time: number, type: string, conditions: readonly Condition[]): void {
    for (const alarm of this.#active.values()) {
      if (alarm.type === type && !conditions.some(({ key }) => key === alarm.key)) this.clear(time, alarm.key);
    }
    for (const condition of conditions) this.raise(time, condition);
  }

  /** The live service has at most one trouble of each type. */
  notify(time: number, { type, state, level, text }: Notice): void {
    if (state === 'raised') this.raise(time, { key: type, type, level, text });
    else this.clear(time, type, text);
  }

  /** Data time has been corrected by this much. Each alarm stays, and keeps its age. */
  correctTime(byS: number): void {
    for (const [key, alarm] of this.#active) {
      const alarmSince = alarm.alarmSince === undefined ? undefined : Math.round(alarm.alarmSince + byS);
      this.#active.set(key, { ...alarm, since: Math.round(alarm.since + byS), alarmSince });
    }
  }

  clearAll(time: number): void {
    for (const key of this.#active.keys()) this.clear(time, key);
  }

  acknowledge(time: number, key: string, user?: string): void {
    const alarm = this.#active.get(key);
    if (!alarm || alarm.acknowledged) return;
    this.#active.set(key, { ...alarm, acknowledged: true });
    const text = `Acknowledged${user === undefined ? '' : ` by ${user}`}: ${alarm.text}`;
    this.#record(time, 'raised', { key, type: 'acknowledged', level: 'info', text }, user);
  }

  active(): ActiveAlarm[] {
    return [...this.#active.values()];
  }

  /** The events since the last call. */
  drain(): SurveillanceEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  #record(time: number, state: SurveillanceEvent['state'], condition: Condition, user?: string): void {
    const { key, type, level, text, receiver, addresses, tracks, runway, lost, unverified, timeLeftS, place } =
      condition;
    const more = { lost, unverified, timeLeftS, place, user };
    this.#events.push({ time, type, state, level, text, receiver, addresses, tracks, runway, key, ...more });
  }
}

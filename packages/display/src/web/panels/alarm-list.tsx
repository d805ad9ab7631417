import type { ActiveAlarm } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { inOrderOfGravity, needsAcknowledging } from '../alarm-desk.ts';
import { kindOf, toneOf } from '../alarm-kinds.ts';
import { clockText } from '../format.ts';
import type { Controls } from '../shortcuts.ts';
import { involves } from '../traffic.ts';
import { classes } from './controls.tsx';
import { Icon } from './icon.tsx';

export function AlarmList({ position, reveal }: Controls): JSX.Element {
  const alarms = inOrderOfGravity(position.picture?.alarms ?? []);
  const isPresent = !position.playback && position.feed !== 'ended';
  const waiting = isPresent ? alarms.filter(needsAcknowledging) : [];

  /** Each click selects the next of those involved. */
  const show = (alarm: ActiveAlarm): void => {
    const involved = [...(position.traffic?.targets.values() ?? [])].filter(({ report }) => involves(alarm, report));
    if (involved.length === 0) return;
    const next = involved[(involved.findIndex((target) => target === position.selected) + 1) % involved.length];
    position.select(next);
    reveal(next);
  };

  return (
    <section class="alarms" aria-label="Alarms">
      <header>
        <h2>Alarms</h2>
        {waiting.length > 1 ? (
          <button class="link" onClick={() => waiting.forEach((alarm) => void position.acknowledge(alarm))}>
            Acknowledge all {waiting.length}
          </button>
        ) : (
          <span class="count">{position.isStale && isPresent ? 'Unknown' : alarms.length || 'None'}</span>
        )}
      </header>
      <ul aria-live="assertive">
        {alarms.map((alarm) => (
          <li key={alarm.key} class={classes('alarm-card', toneOf(alarm), needsAcknowledging(alarm) && 'waiting')}>
            <button class="what" onClick={() => show(alarm)}>
              <b>{kindOf(alarm).title}</b> <time>{clockText(alarm.since)}</time> <span>{alarm.text}</span>
            </button>
            {waiting.includes(alarm) && (
              <button class="acknowledge" onClick={() => void position.acknowledge(alarm)}>
                Acknowledge
              </button>
            )}
            {alarm.acknowledged && (
              <span class="acknowledged">
                <Icon name="tick" /> Acknowledged
              </span>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

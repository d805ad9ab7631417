import type { ActiveAlarm } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { inOrderOfGravity, needsAcknowledging } from '../alarm-desk.ts';
import { kindOf, toneOf } from '../../alarm-kinds.ts';
import { clockText } from '../format.ts';
import type { Controls } from '../shortcuts.ts';
import { involves, type DisplayedTarget } from '../traffic.ts';
import { classes } from './controls.tsx';
import { DropButton } from './drop-button.tsx';
import { Icon } from './icon.tsx';

export function AlarmList({ position, reveal, map }: Controls): JSX.Element {
  const alarms = inOrderOfGravity(position.picture?.alarms ?? []);
  const isPresent = !position.playback && position.feed !== 'ended';
  const waiting = isPresent ? alarms.filter((one) => needsAcknowledging(one) && position.mayAcknowledge(one)) : [];
  const involvedIn = (alarm: ActiveAlarm): DisplayedTarget[] =>
    [...(position.traffic?.targets.values() ?? [])].filter(({ report }) => involves(alarm, report));

  // The list may have been scrolled, and a new alarm must not sound out of sight.
  const list = useRef<HTMLUListElement>(null);
  useEffect(
    () => void list.current?.querySelector('.waiting')?.scrollIntoView({ block: 'nearest' }),
    [alarms.find(needsAcknowledging)?.key],
  );

  /** Each click selects the next of those involved. */
  const show = (alarm: ActiveAlarm): void => {
    const involved = involvedIn(alarm);
    const centre = alarm.place && position.traffic?.airfield.frame.toPlane(alarm.place);
    if (involved.length === 0) return centre && map.move((viewport) => viewport.with({ centre }));
    const next = involved[(involved.findIndex((target) => target === position.selected) + 1) % involved.length];
    position.select(next);
    reveal(next);
  };

  return (
    <section class="alarms" aria-label="Alarms">
      <header>
        <h2>Alarms</h2>
        {waiting.length > 1 && (
          <button class="link" onClick={() => waiting.forEach((alarm) => void position.acknowledge(alarm))}>
            Acknowledge all {waiting.length}
          </button>
        )}
        <span class="count">{position.isStale && isPresent ? 'Unknown' : alarms.length || 'None'}</span>
      </header>
      <ul ref={list} aria-live="assertive">
        {alarms.map((alarm) => (
          <li key={alarm.key} class={classes('alarm-card', toneOf(alarm), needsAcknowledging(alarm) && 'waiting')}>
            <button class="what" onClick={() => show(alarm)}>
              <AlarmWords alarm={alarm} isCurrent={!position.isStale} />
            </button>
            {waiting.includes(alarm) && (
              <button class="acknowledge" onClick={() => void position.acknowledge(alarm)}>
                Acknowledge
              </button>
            )}
            {alarm.type === 'target-lost' &&
              involvedIn(alarm).map((target) => <DropButton position={position} target={target} />)}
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

/** A countdown that has stopped would promise time that is not there, so it is shown only while it is current. */
function AlarmWords({ alarm, isCurrent }: { alarm: ActiveAlarm; isCurrent: boolean }): JSX.Element {
  const { text, timeLeftS, since, alarmSince, place, unverified, lost, type } = alarm;
  const doubts = [unverified && 'unverified ADS-B', lost && type !== 'target-lost' && 'a lost target'].filter(Boolean);
  return (
    <>
      <b>{kindOf(alarm).title}</b>{' '}
      {timeLeftS !== undefined && isCurrent && (
        <strong class="time-left" aria-live="off">
          {timeLeftS} s <small>left</small>
        </strong>
      )}{' '}
      <span>{text}</span>
      <span class="facts">
        {doubts.length > 0 && <em>Rests on {doubts.join(' and ')}</em>}
        {alarmSince !== undefined && (
          <span>
            Alarm at <time>{clockText(alarmSince)}</time>
          </span>
        )}
        {alarmSince !== since && (
          <span>
            {alarmSince === undefined ? 'Since' : 'First seen'} <time>{clockText(since)}</time>
          </span>
        )}
        {place && type !== 'target-lost' && (
          <span>
            At {place.lat.toFixed(5)}, {place.lon.toFixed(5)}
          </span>
        )}
      </span>
    </>
  );
}

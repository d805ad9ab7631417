import type { JSX } from 'preact';
import { inOrderOfGravity } from '../alarm-desk.ts';
import { toneOf } from '../../alarm-kinds.ts';
import { clockText, dateTimeText } from '../format.ts';
import type { WorkingPosition } from '../working-position.ts';
import { classes } from './controls.tsx';
import { Icon } from './icon.tsx';
import type { PanelProps } from './top-bar.tsx';

/** Says across the top of the map whatever makes it other than the live picture. */
export function Banners({ position }: PanelProps): JSX.Element {
  const { playback, notice } = position;
  const failure = failureOf(position);
  const liveAlarm = playback && inOrderOfGravity(position.waitingAlarms).at(0);
  return (
    <div class="banners">
      {failure && (
        <div class={`banner covers ${failure.tone}`} role="alert">
          {failure.tone !== 'recorded' && <Icon name="warning" />}
          <b>{failure.title}</b> <span>{failure.text}</span>
        </div>
      )}
      {playback && (
        <div class="banner covers recorded" role="status">
          <b>Playback</b> <time>{dateTimeText(playback.time)}</time> <span>{playbackState(position)}</span>
        </div>
      )}
      {liveAlarm && (
        <button class={`banner covers ${toneOf(liveAlarm)}`} onClick={() => position.returnToLive()}>
          <Icon name="warning" />
          <b>Alarm now</b> <span>{liveAlarm.text}</span> <u>Go to it</u>
        </button>
      )}
      <SoundOff position={position} isAlarming={position.waitingAlarms.length > 0} />
      {notice && (
        <div class="banner covers caution" role="alert">
          {notice}
        </div>
      )}
    </div>
  );
}

/** It cannot be dismissed, and it flashes while an alarm goes unheard. */
export function SoundOff({ position, isAlarming }: PanelProps & { isAlarming: boolean }): JSX.Element | null {
  if (!position.isSilent || !position.description) return null;
  return (
    <button
      class={classes('sound-off covers caution', isAlarming && 'flashing')}
      onClick={() => position.toggleSound()}
    >
      <span>
        <Icon name="muted" /> <b>Sound is off</b> Alarms are silent. <u>Turn it on</u>
      </span>
    </button>
  );
}

function failureOf({
  feed,
  live,
  playback,
  description,
}: WorkingPosition): { title: string; text: string; tone: string } | undefined {
  const frozen = live && !playback ? `Targets are shown where they were at ${clockText(live.time)}. ` : '';
  if (feed === 'lost') return { tone: 'alarm', title: 'Connection lost', text: `${frozen}Reconnecting…` };
  if (playback) return undefined;
  if (feed === 'stalled') return { tone: 'alarm', title: 'Tracking has stopped', text: frozen };
  if (feed === 'silent')
    return { tone: 'alarm', title: 'No data from the receivers', text: 'Positions are not being measured.' };
  if (feed === 'waiting' && description)
    return { tone: 'caution', title: 'Waiting for data', text: 'No receiver has been heard yet.' };
  if (feed === 'ended' && description?.source === 'archive')
    return { tone: 'recorded', title: 'Playback', text: 'Choose a time on the timeline.' };
  if (feed === 'ended')
    return { tone: 'recorded', title: 'The replay has ended', text: 'Use the timeline to see it again.' };
  return undefined;
}

function playbackState({ playback, picture }: WorkingPosition): string {
  if (playback?.trouble) return playback.trouble;
  if (playback?.isSeeking) return 'Seeking…';
  if (!picture) return 'Nothing was stored at this time';
  return playback?.isPlaying ? `${playback.speed}×` : 'Paused';
}

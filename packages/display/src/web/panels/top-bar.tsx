import type { JSX } from 'preact';
import { clockText, dateText } from '../format.ts';
import { isTrouble } from '../map/paint-sensors.ts';
import type { WorkingPosition } from '../working-position.ts';
import { classes } from './controls.tsx';
import { Icon } from './icon.tsx';
import { RunwayChips } from './runway-chips.tsx';
import { UserMenu } from './user-menu.tsx';

export interface PanelProps {
  position: WorkingPosition;
}

export function TopBar({ position }: PanelProps): JSX.Element {
  const { description, picture, playback } = position;
  const time = playback?.time ?? picture?.time;
  return (
    <header class="top-bar">
      <h1>{description?.site.name ?? 'Surface display'}</h1>
      <Mode position={position} />
      <RunwayChips position={position} />
      <Receivers position={position} />
      {description?.source !== 'archive' && <Sound position={position} />}
      <UserMenu user={description?.user} />
      <div class={classes('clock', position.isStale && 'stale')}>
        <span class="date">{time === undefined ? '' : dateText(time)}</span>
        <time>{time === undefined ? '--:--:--' : clockText(time)}</time>
        <span class="zone">UTC</span>
      </div>
    </header>
  );
}

export function Mode({ position: { playback, description, isStale, feed } }: PanelProps): JSX.Element {
  if (playback || description?.source === 'archive') return <span class="mode recorded">Playback</span>;
  if (description?.source === 'replay' && feed !== 'lost') return <span class="mode recorded">Replay</span>;
  return isStale ? <span class="mode alarm">Not live</span> : <span class="mode live">Live</span>;
}

function Receivers({ position: { picture, isStale } }: PanelProps): JSX.Element | null {
  if (!picture) return null;
  const { receivers } = picture;
  const sound = receivers.filter(({ state }) => state === 'ok').length;
  const isDegraded = receivers.some(({ state }) => isTrouble(state));
  return (
    <a
      class={classes('health', isDegraded && 'caution')}
      href="engineer"
      target="_blank"
      title="Open the engineer's page"
    >
      <span>Receivers</span>{' '}
      <b>
        {isStale ? '–' : sound}/{receivers.length}
      </b>
    </a>
  );
}

export function Sound({ position }: PanelProps): JSX.Element {
  const { isMuted, isBlocked } = position.siren;
  const isSilent = isMuted || isBlocked;
  return (
    <button
      class={classes('sound', isSilent && 'caution')}
      aria-label={isSilent ? 'Turn sound on' : 'Turn sound off'}
      title={isSilent ? 'Alarms are silent. Click to turn sound on.' : 'Turn sound off'}
      onClick={() => position.toggleSound()}
    >
      <Icon name={isSilent ? 'muted' : 'sound'} />
    </button>
  );
}

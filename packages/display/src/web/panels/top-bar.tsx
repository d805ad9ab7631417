import type { RunwayStatus } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { clockText, dateText } from '../format.ts';
import { runwayStates } from '../map/backdrop.ts';
import type { RunwayState } from '../map/paint-layout.ts';
import { isTrouble } from '../map/paint-sensors.ts';
import type { WorkingPosition } from '../working-position.ts';
import { classes, Menu } from './controls.tsx';
import { Icon } from './icon.tsx';

export interface PanelProps {
  position: WorkingPosition;
}

export function TopBar({ position }: PanelProps): JSX.Element {
  const { description, picture, playback } = position;
  const states = picture && runwayStates(picture);
  const time = playback?.time ?? picture?.time;
  return (
    <header class="top-bar">
      <h1>{description?.site.name ?? 'Surface display'}</h1>
      <Mode position={position} />
      <div class="runways">
        {picture?.runways.map((runway) => (
          <RunwayChip key={runway.name} position={position} runway={runway} state={states?.get(runway.name)} />
        ))}
      </div>
      <Receivers position={position} />
      {description?.source !== 'archive' && <Sound position={position} />}
      <div class={classes('clock', position.isStale && 'stale')}>
        <span class="date">{time === undefined ? '' : dateText(time)}</span>
        <time>{time === undefined ? '--:--:--' : clockText(time)}</time>
        <span class="zone">UTC</span>
      </div>
    </header>
  );
}

function Mode({ position: { playback, description, isStale, feed } }: PanelProps): JSX.Element {
  if (playback || description?.source === 'archive') return <span class="mode recorded">Playback</span>;
  if (description?.source === 'replay' && feed !== 'lost') return <span class="mode recorded">Replay</span>;
  return isStale ? <span class="mode alarm">Not live</span> : <span class="mode live">Live</span>;
}

function RunwayChip({
  position,
  runway,
  state,
}: PanelProps & { runway: RunwayStatus; state?: RunwayState }): JSX.Element {
  const { name, closed, occupants } = runway;
  const look = position.isStale ? 'unknown' : (state?.look ?? 'free');
  const words = { unknown: 'Unknown', free: 'Free', occupied: 'Occupied', caution: 'Caution', alarm: 'Alarm' };
  const names = occupants.map((track) => position.traffic?.targets.get(track)?.name).filter(Boolean);
  return (
    <Menu
      side="below"
      button={(toggle, isOpen) => (
        <button class={classes('runway', look, closed && 'closed')} aria-expanded={isOpen} onClick={toggle}>
          <b>{name}</b> <span>{closed ? 'Closed' : words[look]}</span>
        </button>
      )}
    >
      {(close) => (
        <>
          <h2>Runway {name}</h2>
          <p>
            {closed ? 'Closed. Traffic that uses it raises an alarm. ' : 'Open. '}
            {names.length > 0 && `On it now: ${names.join(', ')}.`}
          </p>
          {position.canAct ? (
            <button
              class="button primary"
              onClick={() => {
                close();
                void position.act({ kind: 'runway', runway: name, closed: !closed });
              }}
            >
              {closed ? 'Reopen' : 'Close'} runway {name}
            </button>
          ) : (
            <p class="hint">Runways are closed and reopened in the live picture.</p>
          )}
        </>
      )}
    </Menu>
  );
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

/** Silence is a state that a controller must know of, so it is spelled out. */
function Sound({ position }: PanelProps): JSX.Element {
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
      {isSilent && <span>Sound off</span>}
    </button>
  );
}

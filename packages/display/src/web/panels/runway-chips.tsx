import type { RunwayStatus } from '@airport-mlat/model';
import type { JSX } from 'preact';
import type { MapPicture } from '../../protocol.ts';
import { durationText } from '../format.ts';
import { arrivalText, readRunway } from '../runway-state.ts';
import type { WorkingPosition } from '../working-position.ts';
import { classes, Menu } from './controls.tsx';

interface ChipProps {
  position: WorkingPosition;
  picture: MapPicture;
  runway: RunwayStatus;
}

export function RunwayChips({ position }: { position: WorkingPosition }): JSX.Element {
  const { picture } = position;
  return (
    <div class="runways">
      {picture?.runways.map((runway) => (
        <Menu
          key={runway.name}
          side="below"
          button={(toggle, isOpen) => <Chip {...{ position, picture, runway, toggle, isOpen }} />}
        >
          {(close) => <RunwayMenu {...{ position, picture, runway, close }} />}
        </Menu>
      ))}
    </div>
  );
}

function Chip({ toggle, isOpen, ...props }: ChipProps & { toggle(): void; isOpen: boolean }): JSX.Element {
  const { position, picture, runway } = props;
  const { name, closed, inUse = [], nextArrival } = runway;
  const { look, word, doubt } = readRunway(runway, picture, position);
  const [first, ...others] = position.isStale ? [] : occupantsOf(props);
  const arrival = position.isStale ? undefined : nextArrival;
  const isInhibited = picture.inhibitions?.some(({ runways }) => runways?.includes(name));
  return (
    <button class={classes('runway', look, closed && 'closed')} aria-expanded={isOpen} onClick={toggle}>
      <span class="state-line">
        <b>{name}</b> <span class="word">{word}</span> {inUse.length > 0 && <i>{inUse.join(' ')} in use</i>}{' '}
        {isInhibited && <em>Pair inhibited</em>}
      </span>{' '}
      <span class="traffic-line">
        {first && (
          <span>
            <span class="who">{first.name}</span> {first.detail} {others.length > 0 && `+${others.length}`}
          </span>
        )}{' '}
        {doubt && !arrival && <span class="doubt">{doubt}</span>}{' '}
        {arrival && (
          <span class="next">
            <span class="who">↓{arrival.name}</span> {arrivalText(arrival)}
          </span>
        )}
      </span>
    </button>
  );
}

function RunwayMenu({ close, ...props }: ChipProps & { close(): void }): JSX.Element {
  const { position, picture, runway } = props;
  const { name, closed, nextArrival, entranceLights, takeOffHoldLights } = runway;
  const { doubt } = readRunway(runway, picture, position);
  const occupants = occupantsOf(props).map((one) => `${one.name} ${one.detail}`.trim());
  const facts = [
    occupants.length > 0 && `On it: ${occupants.join(', ')}.`,
    nextArrival && `Next arrival: ${nextArrival.name} for ${nextArrival.end}, ${arrivalText(nextArrival)}.`,
    entranceLights?.red && 'Entrance lights are red.',
    takeOffHoldLights?.red && `Take-off hold lights are red for ${takeOffHoldLights.ends.join(' and ')}.`,
  ];
  return (
    <>
      <h2>Runway {name}</h2>
      <p>{closed ? 'Closed. Traffic that uses it raises an alarm.' : 'Open.'}</p>
      {doubt && <p class="hint caution">{doubt}, so it may not be free.</p>}
      {!position.isStale && facts.map((fact) => fact && <p>{fact}</p>)}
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
        <p class="hint">{position.whyNoActions}</p>
      )}
    </>
  );
}

/** The earliest first. What the first release stored has no times. */
function occupantsOf({ position, picture, runway }: ChipProps): { name: string; detail: string }[] {
  const nameOf = (track: number): string | undefined => position.traffic?.targets.get(track)?.name;
  if (!runway.occupiedBy) return runway.occupants.map((track) => ({ name: nameOf(track) ?? '?', detail: '' }));
  return runway.occupiedBy.map(({ track, name, since, lost }) => ({
    name: nameOf(track) ?? name,
    detail: `for ${durationText(picture.time - since)}${lost ? ', lost' : ''}`,
  }));
}

import type { OperatorAction, Situation } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { kindOf } from '../../alarm-kinds.ts';
import type { PanelProps } from './top-bar.tsx';

interface Entry {
  tag: 'Closed' | 'Inhibited';
  text: string;
  user?: string;
  undo: OperatorAction;
}

/** Closures and inhibitions stay in sight, so that none is forgotten. */
export function InForce({ position }: PanelProps): JSX.Element | null {
  const entries = position.picture ? entriesOf(position.picture) : [];
  if (entries.length === 0) return null;
  return (
    <section class="in-force" aria-label="In force">
      <header>
        <h2>In force</h2>
        <span class="count">{entries.length}</span>
      </header>
      <ul>
        {entries.map(({ tag, text, user, undo }) => {
          const verb = tag === 'Closed' ? 'Reopen' : 'Restore';
          return (
            <li key={text}>
              <p>
                <em class={tag.toLowerCase()}>{tag}</em> {text} {user && <span class="hint">by {user}</span>}
              </p>
              {position.canAct && (
                <button
                  class="link"
                  aria-label={`${verb} ${text}`}
                  // The next entry moves under the pointer, and a double click must not undo that too.
                  onClick={({ detail }) => detail < 2 && void position.act(undo)}
                >
                  {verb}
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function entriesOf({ inhibitions = [], closedTaxiways = [], workAreas = [] }: Situation): Entry[] {
  return [
    ...inhibitions.map(({ alert, runways, area, user }): Entry => ({
      tag: 'Inhibited',
      text: `${kindOf({ type: alert }).title} ${runways ? `between ${runways.join(' and ')}` : `in ${area?.name}`}`,
      user,
      undo: { kind: 'inhibit', alert, inhibited: false, runways, area: area && { name: area.name } },
    })),
    ...closedTaxiways.map((taxiway): Entry => ({
      tag: 'Closed',
      text: `Taxiway ${taxiway}`,
      undo: { kind: 'taxiway', taxiway, closed: false },
    })),
    ...workAreas.map(({ name, user }): Entry => ({
      tag: 'Closed',
      text: name,
      user,
      undo: { kind: 'work-area', name, closed: false },
    })),
  ];
}

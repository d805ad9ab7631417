import type { Movement } from '@airport-mlat/model';
import type { Period } from '@airport-mlat/store';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SiteDescription } from '../../protocol.ts';
import { apiUrl, getJson } from '../api.ts';
import { clockText, dateText, durationText, parseTime } from '../format.ts';
import { IconButton } from '../panels/icon.tsx';
import { UserMenu } from '../panels/user-menu.tsx';
import { usePolled } from '../use-polled.ts';
import { BarChart } from './bar-chart.tsx';
import { MovementTable } from './movement-table.tsx';
import { DAY_S, histogram, perHour, taxiTimeS } from './tallies.ts';

/** Tuning: how often the log is fetched. */
const REFRESH_MS = 10_000;

const startOf = (day: string | null): number | undefined => parseTime(`${day} 00:00`, 0);

/** One UTC day: the one in the address, or else the last that is stored. */
export function MovementsPage(): JSX.Element {
  const description = usePolled(() => getJson<SiteDescription>('api/site'), REFRESH_MS).value;
  const stored = usePolled(() => getJson<Partial<Period>>('api/history'), REFRESH_MS).value;
  const [chosen, setChosen] = useState(startOf(new URLSearchParams(location.search).get('day')));
  const start = chosen ?? (stored?.to === undefined ? undefined : startOf(dateText(stored.to)));
  const choose = (day: number | undefined): void => {
    if (day === undefined) return;
    setChosen(day);
    history.replaceState(null, '', apiUrl('', { day: dateText(day) }));
  };
  return (
    <div class="engineer-page movements-page">
      <header class="top-bar">
        <h1>{description?.site.name}</h1>
        <h2>Movements</h2>
        {start !== undefined && (
          <div class="field">
            <IconButton icon="back" label="The day before" onClick={() => choose(start - DAY_S)} />
            <input
              type="date"
              aria-label="Day, UTC"
              value={dateText(start)}
              onChange={({ currentTarget }) => choose(startOf(currentTarget.value))}
            />
            <IconButton icon="on" label="The day after" onClick={() => choose(start + DAY_S)} />
          </div>
        )}
        <span class="spring" />
        <a class="link" href="./">
          Map
        </a>
        <UserMenu user={description?.user} />
      </header>
      {description?.hasHistory === false ? (
        <p class="hint">The movement log needs a database. Start the server with --db.</p>
      ) : start === undefined ? (
        stored && <p class="hint">Nothing has been stored yet.</p>
      ) : (
        <Day key={start} start={start} />
      )}
    </div>
  );
}

function Day({ start }: { start: number }): JSX.Element {
  const period = { from: start, to: start + DAY_S - 1 };
  const { value: movements, hasFailed } = usePolled(() => getJson<Movement[]>('api/movements', period), REFRESH_MS);
  if (!movements) return <p class="hint">{hasFailed ? 'The server has not answered yet.' : 'Loading…'}</p>;
  const count = (kind: Movement['movement']): number => movements.filter(({ movement }) => movement === kind).length;
  const durations = (title: string, durationOf: (one: Movement) => number | undefined): JSX.Element => {
    const { tallies } = histogram(movements, durationOf);
    const known = tallies.reduce((sum, { arrivals, departures }) => sum + arrivals + departures, 0);
    return (
      <BarChart
        title={title}
        note={`min:s, known for ${known} of ${count('arrival') + count('departure')}`}
        tallies={tallies}
        labelEvery={2}
        label={(fromS, isLast) => durationText(fromS) + (isLast ? '+' : '')}
      />
    );
  };
  const tiles = [
    ['arrival', 'Arrivals', count('arrival')],
    ['departure', 'Departures', count('departure')],
    ['', 'Go-arounds', count('go-around')],
    ['', 'Touch-and-gos', movements.filter((one) => one.touchAndGo && one.movement === 'arrival').length],
  ] as const;
  return (
    <main>
      <section class="card summary">
        <dl>
          {tiles.map(([key, term, value]) => (
            <div>
              <dt>
                {key && <i class={key} />} {term}
              </dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        {hasFailed && (
          <p class="hint caution" role="alert">
            Connection lost. Later movements are missing.
          </p>
        )}
      </section>
      <BarChart
        title="Movements an hour"
        note="UTC"
        tallies={perHour(movements, start)}
        labelEvery={3}
        label={(fromS) => clockText(fromS).slice(0, 5)}
      />
      {durations('Taxi times', taxiTimeS)}
      {durations('Runway occupancy', ({ runwayOccupancyS }) => runwayOccupancyS)}
      <section class="card table">
        <header>
          <h2>{dateText(start)}</h2>
          <a class="link" href={apiUrl('api/movements', { ...period, format: 'csv' }).href} download>
            Download CSV
          </a>
        </header>
        {movements.length > 0 ? <MovementTable movements={movements} /> : <p class="hint">No movement was seen.</p>}
      </section>
    </main>
  );
}

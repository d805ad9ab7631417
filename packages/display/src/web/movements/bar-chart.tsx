import type { JSX } from 'preact';
import type { Tally } from './tallies.ts';

interface BarChartProps {
  title: string;
  note: string;
  tallies: readonly Tally[];
  /** Every so many bars have their start written under them. */
  labelEvery: number;
  label(fromS: number, isLast: boolean): string;
}

/** Departures, striped, are stacked on arrivals, with their sum on top. */
export function BarChart({ title, note, tallies, labelEvery, label }: BarChartProps): JSX.Element {
  const most = Math.max(1, ...tallies.map(({ arrivals, departures }) => arrivals + departures));
  const height = (count: number): { height: string } => ({ height: `${(85 * count) / most}%` });
  return (
    <figure class="card bar-chart" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <span class="hint">{note}</span>
      </header>
      {tallies.length === 0 && <p class="hint">None is known for this day.</p>}
      <ol hidden={tallies.length === 0}>
        {tallies.map(({ fromS, arrivals, departures }, index) => {
          const from = label(fromS, index === tallies.length - 1);
          return (
            <li title={`${from}: ${arrivals} in, ${departures} out`}>
              <b>{arrivals + departures || ''}</b>
              <i class="departure" style={height(departures)} />
              <i class="arrival" style={height(arrivals)} />
              {index % labelEvery === 0 && <span>{from}</span>}
            </li>
          );
        })}
      </ol>
    </figure>
  );
}

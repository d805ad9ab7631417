import type { Movement } from '@airport-mlat/model';
import type { ComponentChildren, JSX } from 'preact';
import { clockText, durationText } from '../format.ts';
import { addressOf } from '../traffic.ts';

/** Tuning: playback opens this long before the movement. */
const LEAD_S = 30;

const WORDS = { arrival: '↓ Arrival', departure: '↑ Departure', 'go-around': 'Go-around' };

const clock = (time: number | undefined): string => (time === undefined ? '' : clockText(time));
const duration = (seconds: number | undefined): string => (seconds === undefined ? '' : durationText(seconds));

const COLUMNS: [title: string, meaning: string, cell: (one: Movement) => ComponentChildren][] = [
  [
    'Time',
    'UTC',
    (one) => (
      <a class="link" title="Play it back" href={`./?time=${one.time - LEAD_S}&select=${addressOf(one)}`}>
        {clock(one.time)}
      </a>
    ),
  ],
  ['Callsign', '', ({ callsign }) => callsign],
  [
    'Movement',
    '',
    ({ movement, touchAndGo }) => (
      <span class={movement}>
        {WORDS[movement]}
        {touchAndGo && ', touch-and-go'}
      </span>
    ),
  ],
  ['Runway', '', ({ runway }) => runway],
  ['Occupancy', 'of the runway', ({ runwayOccupancyS }) => duration(runwayOccupancyS)],
  ['Exit', 'or entry', ({ exit, entry }) => exit ?? entry],
  ['Stand', '', ({ stand }) => stand],
  ['ALDT', 'landing', ({ aldt }) => clock(aldt)],
  ['AIBT', 'in-block', ({ aibt }) => clock(aibt)],
  ['AXIT', 'taxi-in', ({ axitS }) => duration(axitS)],
  ['AOBT', 'off-block', ({ aobt }) => clock(aobt)],
  ['ATOT', 'take-off', ({ atot }) => clock(atot)],
  ['AXOT', 'taxi-out', ({ axotS }) => duration(axotS)],
  ['Address', '', addressOf],
];

/** The latest first. What was not seen is empty. */
export function MovementTable({ movements }: { movements: readonly Movement[] }): JSX.Element {
  return (
    <table class="receivers movement-table">
      <thead>
        <tr>
          {COLUMNS.map(([title, meaning]) => (
            <th>
              {title} <span>{meaning}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {movements.toReversed().map((one) => (
          <tr key={`${one.time} ${one.track} ${one.movement}`}>
            {COLUMNS.map(([, , cell]) => (
              <td>{cell(one)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

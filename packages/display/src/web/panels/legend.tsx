import type { ComponentChildren, JSX } from 'preact';
import { SHORTCUTS } from '../shortcuts.ts';
import { IconButton } from './icon.tsx';
import { BadgeMark, Swatch } from './swatch.tsx';

/** A small drawing on a 32 × 20 grid, coloured by the style sheet. */
function Sample({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <svg class="sample" viewBox="0 0 32 20" aria-hidden="true">
      {children}
    </svg>
  );
}

function drawn(...strokes: [style: string, path: string][]): JSX.Element {
  return (
    <Sample>
      {strokes.map(([style, path]) => (
        <path class={`as-${style}`} d={path} />
      ))}
    </Sample>
  );
}

const RING = 'M8 10a8 8 0 0 0 16 0a8 8 0 0 0-16 0';
const RUNWAY_SHAPE = 'M1 5.5h30v9h-30z';
const MAST = 'M16 4.5l5.5 10h-11z';

const TARGETS: [JSX.Element, string][] = [
  [<Swatch shape="aircraft" role="arrival" />, 'Arrival, marked ↓'],
  [<Swatch shape="aircraft" role="departure" />, 'Departure, marked ↑'],
  [<Swatch shape="aircraft" role="aircraft" />, 'Other aircraft'],
  [<Swatch shape="disc" role="aircraft" />, 'Aircraft, heading unknown'],
  [<Swatch shape="vehicle" role="vehicle" />, 'Vehicle'],
  [<Swatch shape="unknown" role="unknown" />, 'Unknown'],
  [<Swatch shape="aircraft" role="aircraft" isHollow />, 'Coasting: position predicted'],
  [drawn(['trail', 'M2 10h12'], ['line', 'M17 10h14']), 'Trail and speed vector'],
  [drawn(['alarm', RING]), 'Alarm or emergency'],
  [<Swatch shape="pointer" role="alarm" />, 'The same, beyond the edge'],
  [drawn(['doubt', RING]), 'Caution, or doubtful data'],
  [
    drawn(['line', 'M8 6V2h4M20 2h4v4M24 14v4h-4M12 18H8v-4M12 10a4 4 0 0 0 8 0a4 4 0 0 0-8 0']),
    'Selected, with 95% error circle',
  ],
];

const SOURCES: [JSX.Element, string][] = [
  [<Swatch shape="aircraft" role="aircraft" />, 'No mark: located by times of arrival'],
  [<BadgeMark badge="verified" />, 'ADS-B, verified by times of arrival'],
  [<BadgeMark badge="unverified" />, 'ADS-B, unverified: may be false'],
  [<BadgeMark badge="lost" />, 'Lost on a runway, and held there'],
  [drawn(['line', RING]), 'IDENT, or ALERT for a new squawk'],
  [<code>+400</code>, 'Feet above the field'],
  [<code>~</code>, 'Not an ICAO address'],
];

const GROUND: [JSX.Element, string][] = [
  [drawn(['runway', RUNWAY_SHAPE]), 'Runway, nothing seen on it'],
  [drawn(['occupied', RUNWAY_SHAPE]), 'Runway, occupied'],
  [drawn(['approached', RUNWAY_SHAPE]), 'Runway, traffic about to arrive'],
  [drawn(['runway', RUNWAY_SHAPE], ['line', 'M5 7l3 3l-3 3M10 7l3 3l-3 3']), 'Runway in use, this way'],
  [drawn(['taxiway', 'M1 10h30'], ['light', 'M16 4v12']), 'Entrance lights: do not enter'],
  [drawn(['runway', RUNWAY_SHAPE], ['light', 'M4 8h25M4 12h25']), 'Take-off hold lights: do not roll'],
  [drawn(['conflict', RUNWAY_SHAPE]), 'Runway in an alarm'],
  [drawn(['runway', RUNWAY_SHAPE], ['caution', 'M12 6l8 8M20 6l-8 8']), 'Runway, closed'],
  [drawn(['taxiway', 'M1 10h30'], ['hold', 'M16 3v14']), 'Taxiway and holding position'],
  [drawn(['hatch', 'M4 3h24v14H4zM4 11l8-8M6 17L20 3M14 17L28 3M22 17l6-6']), 'Restricted area or work area'],
  [drawn(['taxiway', 'M1 10h30'], ['caution', 'M12 6l8 8M20 6l-8 8']), 'Taxiway, closed'],
  [drawn(['inhibited', 'M4 3h24v14H4z']), 'An alert is inhibited here'],
  [drawn(['building', 'M6 4.5h20v11H6z']), 'Building'],
  [drawn(['sensor', MAST]), 'Receiver'],
  [drawn(['sensor', 'M12 10a4 4 0 0 0 8 0a4 4 0 0 0-8 0M9 10h14M16 3v14']), 'Reference transponder'],
  [drawn(['caution', MAST], ['caution', 'M9 3l14 14M23 3L9 17']), 'Silent or faulty'],
  [drawn(['line', RING], ['sensor', 'M16 5.5l4 7.5h-8z']), 'Used for the selected target'],
];

export function Legend({ onClose }: { onClose(): void }): JSX.Element {
  const column = (title: string, entries: [ComponentChildren, string][]): JSX.Element => (
    <section>
      <h3>{title}</h3>
      <dl>
        {entries.map(([sign, meaning]) => (
          <div>
            <dt>{sign}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
  return (
    <div class="legend" role="dialog" aria-label="Legend">
      <IconButton icon="close" label="Close the legend" onClick={onClose} />
      {column('Targets', [...TARGETS, ...SOURCES])}
      {column('Ground', GROUND)}
      {column(
        'Keys',
        SHORTCUTS.map(({ shown, does }) => [shown.map((key) => <kbd>{key}</kbd>), does]),
      )}
      <p class="hint">
        Drag to pan, with Shift to rotate. Drag a label to move it, and double-click it to let it go. Not certified for
        operational air traffic control.
      </p>
    </div>
  );
}

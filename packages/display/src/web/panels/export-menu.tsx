import type { Period } from '@airport-mlat/store';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LONGEST_EXPORT_S } from '../../protocol.ts';
import { apiUrl } from '../api.ts';
import { dateTimeText, parseTime } from '../format.ts';
import { Menu } from './controls.tsx';
import { IconButton } from './icon.tsx';

const FORMATS = { csv: 'CSV', geojson: 'GeoJSON', kml: 'KML' };

export function ExportLinks(selection: Period & { track?: number }): JSX.Element {
  return (
    <div class="choice">
      {Object.entries(FORMATS).map(([format, name]) => (
        <a href={apiUrl('api/history/export', { format, ...selection }).href} download>
          {name}
        </a>
      ))}
    </div>
  );
}

/** Starts from the period that the timeline shows. */
export function ExportMenu({ shown }: { shown: Period }): JSX.Element {
  return (
    <Menu side="above" button={(toggle) => <IconButton icon="download" label="Export a period" onClick={toggle} />}>
      {() => <ExportForm shown={shown} />}
    </Menu>
  );
}

function ExportForm({ shown }: { shown: Period }): JSX.Element {
  const [texts, setTexts] = useState({ From: dateTimeText(shown.from), To: dateTimeText(shown.to) });
  const [from, to] = [parseTime(texts.From, shown.to), parseTime(texts.To, shown.to)];
  const outcome = (): JSX.Element | string => {
    if (from === undefined || to === undefined) return `Write times as ${dateTimeText(shown.to)}.`;
    if (to < from) return 'The period ends before it begins.';
    if (to - from > LONGEST_EXPORT_S) return 'At most 24 hours from here. "mlat export" has no limit.';
    return <ExportLinks from={from} to={to} />;
  };
  const result = outcome();
  return (
    <>
      <h2>Export all tracks in a period</h2>
      {(['From', 'To'] as const).map((end) => (
        <label class="field">
          <span>{end}</span>
          <input
            value={texts[end]}
            onInput={({ currentTarget }) => setTexts({ ...texts, [end]: currentTarget.value })}
          />
          <span>UTC</span>
        </label>
      ))}
      {typeof result === 'string' ? <p class="hint caution">{result}</p> : result}
    </>
  );
}

import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { EngineeringView, ReceiverMeasure, SiteDescription, Trends } from '../../protocol.ts';
import { inOrderOfGravity } from '../alarm-desk.ts';
import { kindOf } from '../../alarm-kinds.ts';
import { hasRole } from '../../roles.ts';
import { getJson } from '../api.ts';
import { clockText, dateText } from '../format.ts';
import { Airfield } from '../map/airfield.ts';
import { isTrouble } from '../map/paint-sensors.ts';
import { applyPalette, type PaletteName } from '../map/palette.ts';
import { classes } from '../panels/controls.tsx';
import { IconButton } from '../panels/icon.tsx';
import { UserMenu } from '../panels/user-menu.tsx';
import { usePolled } from '../use-polled.ts';
import { MaintenanceBar } from './maintenance-bar.tsx';
import { QualityPanel } from './quality-panel.tsx';
import { ReasonBars } from './reason-bars.tsx';
import { figure, ReceiverTable, StateWord } from './receiver-table.tsx';
import { SurveyTable } from './survey-table.tsx';
import { TrendChart, type Line } from './trend-chart.tsx';

/** Tuning: how often the figures are fetched. */
const REFRESH_MS = 2000;

/** Tuning: the site seldom changes. */
const SITE_REFRESH_MS = 30_000;

const CHARTS: { measure: ReceiverMeasure; title: string; unit: string; scale?: number; isFromZero?: boolean }[] = [
  { measure: 'offsetNs', title: 'Clock offset', unit: 'ns' },
  { measure: 'residualNs', title: 'Mean residual', unit: 'ns' },
  { measure: 'messagesPerS', title: 'Messages', unit: 'per second', isFromZero: true },
  { measure: 'rejectedShare', title: 'Paths rejected', unit: '%', scale: 100, isFromZero: true },
];

const FEED_TROUBLE: Partial<Record<EngineeringView['feed'], string>> = {
  waiting: 'No receiver has been heard yet',
  silent: 'No data from the receivers',
  stalled: 'Tracking has stopped',
};

export function EngineerPage({ firstPalette }: { firstPalette: PaletteName }): JSX.Element {
  const description = usePolled(() => getJson<SiteDescription>('api/site'), SITE_REFRESH_MS).value;
  const { value: view, hasFailed } = usePolled(() => getJson<EngineeringView>('api/engineering'), REFRESH_MS);
  const [paletteName, setPaletteName] = useState(firstPalette);
  const palette = useMemo(() => applyPalette(paletteName), [paletteName]);
  const airfield = useMemo(() => description && new Airfield(description.site), [description]);
  const trouble = hasFailed ? 'Connection lost' : view && FEED_TROUBLE[view.feed];
  const time = view?.latest?.time;
  const canAct = description?.takesActions === true && hasRole(description.user, 'engineer');
  const isDay = paletteName === 'day';
  return (
    <div class="engineer-page">
      <header class="top-bar">
        <h1>{description?.site.name}</h1>
        <h2>Engineer's page</h2>
        {description && description.source !== 'live' && <span class="mode recorded">Recorded</span>}
        {trouble && (
          <span class="mode alarm" role="alert">
            {trouble}
          </span>
        )}
        <span class="spring" />
        <a class="link" href="./">
          Map
        </a>
        <IconButton
          icon={isDay ? 'night' : 'day'}
          label={isDay ? 'Night colours' : 'Day colours'}
          onClick={() => setPaletteName(isDay ? 'night' : 'day')}
        />
        <UserMenu user={description?.user} />
        {time !== undefined && (
          <div class={classes('clock', hasFailed && 'stale')}>
            <span class="date">{dateText(time)}</span> <time>{clockText(time)}</time> <span>UTC</span>
          </div>
        )}
      </header>
      {view && airfield && (
        <main>
          <Summary view={view} />
          <Receivers view={view} canAct={canAct} />
          <SurveyTable receivers={view.latest?.receivers ?? []} />
          {view.latest?.counts && (
            <>
              <QualityPanel airfield={airfield} view={view} palette={palette} />
              <Losses view={view} />
            </>
          )}
        </main>
      )}
    </div>
  );
}

function Summary({ view: { latest, trends, alarms } }: { view: EngineeringView }): JSX.Element {
  const { receivers = [], references = [], counts } = latest ?? {};
  const inOrder = (sensors: readonly { state: string }[]): string =>
    `${sensors.filter(({ state }) => state === 'ok').length} of ${sensors.length}`;
  const p99Ms = trends.latencyMs.p99.at(-1) ?? undefined;
  const tiles = [
    ['Receivers in use', inOrder(receivers)],
    ['References in order', references.length > 0 ? inOrder(references) : '–'],
    ['Messages per second', figure(receivers.reduce((total, { messagesPerS }) => total + messagesPerS, 0))],
    [
      'Transmissions located',
      counts?.transmissions ? `${figure((100 * counts.fixes) / counts.transmissions, 1)}%` : '–',
    ],
    ['Latency, 99%', p99Ms === undefined ? '–' : `${figure(p99Ms)} ms`],
  ];
  return (
    <section class="card summary">
      <dl>
        {tiles.map(([term, value]) => (
          <div>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ul>
        {inOrderOfGravity(alarms)
          .filter((alarm) => !kindOf(alarm).isUrgent)
          .map((alarm) => (
            <li key={alarm.key}>
              <time>{clockText(alarm.since)}</time> <b>{kindOf(alarm).title}</b> {alarm.text}
            </li>
          ))}
      </ul>
    </section>
  );
}

function Receivers({ view: { latest, trends }, canAct }: { view: EngineeringView; canAct: boolean }): JSX.Element {
  const { receivers = [], references = [] } = latest ?? {};
  const [picked, setPicked] = useState<string>();
  const status =
    receivers.find(({ id }) => id === picked) ??
    receivers.find(({ state }) => isTrouble(state) || state === 'maintenance') ??
    receivers.at(0);
  const chosen = status?.id;
  return (
    <>
      <section class="card table">
        <ReceiverTable receivers={receivers} chosen={chosen} onChoose={setPicked} />
        {status && <MaintenanceBar key={chosen} receivers={receivers} chosen={status} canAct={canAct} />}
        <ul class="references">
          {references.map(({ address, state, offM }) => (
            <li>
              Reference <b>{address}</b> <StateWord state={state} />{' '}
              {offM !== undefined && `(${figure(offM, 1)} m off)`}
            </li>
          ))}
        </ul>
      </section>
      <section class="card charts">
        <header>
          <h2>Over time</h2>
          <span class="hint">The receiver chosen in the table, against the others</span>
        </header>
        {CHARTS.map(({ measure, scale = 1, ...chart }) => (
          <TrendChart {...chart} times={trends.times} lines={linesOf(trends, measure, scale, chosen)} />
        ))}
      </section>
    </>
  );
}

/** The chosen one last, to be drawn on top. Its offset is shown alone: the others' cable delays would flatten it. */
function linesOf({ receivers }: Trends, measure: ReceiverMeasure, scale: number, chosen?: string): Line[] {
  return Object.entries(receivers)
    .filter(([name]) => name === chosen || measure !== 'offsetNs')
    .sort(([a], [b]) => Number(a === chosen) - Number(b === chosen))
    .map(([name, series]) => ({
      name,
      values: series[measure].map((value) => value && value * scale),
      colour: name === chosen ? 'departure' : undefined,
    }));
}

function Losses({ view: { latest, trends, reasons } }: { view: EngineeringView }): JSX.Element | null {
  if (!latest?.counts) return null;
  const { noFix, transmissions, dropped, receptions } = latest.counts;
  const { median, p99 } = trends.latencyMs;
  return (
    <section class="card losses">
      <header>
        <h2>Why transmissions gave no fix</h2>
        <span class="hint">of {figure(transmissions)} since the start</span>
      </header>
      <ReasonBars countByReason={noFix} total={transmissions} meanings={reasons} />
      <header>
        <h2>Why receptions were dropped</h2>
        <span class="hint">of {figure(receptions)}</span>
      </header>
      <ReasonBars countByReason={dropped} total={receptions} meanings={reasons} />
      {p99.some((value) => value !== null) && (
        <TrendChart
          title="Latency"
          unit="ms, from the last copy to the track"
          isFromZero
          times={trends.times}
          lines={[
            { name: 'median', values: median, colour: 'departure' },
            { name: '99%', values: p99, colour: 'arrival' },
          ]}
        />
      )}
    </section>
  );
}

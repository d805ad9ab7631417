import type { Evidence } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';
import type { JSX } from 'preact';
import { LONGEST_EXPORT_S } from '../../protocol.ts';
import { distanceText, knots } from '../format.ts';
import { basisOf, roleOf } from '../map/symbols.ts';
import type { Controls } from '../shortcuts.ts';
import { addressOf, type DisplayedTarget, type Traffic } from '../traffic.ts';
import { Switch } from './controls.tsx';
import { DropButton } from './drop-button.tsx';
import { ExportLinks } from './export-menu.tsx';
import { IconButton } from './icon.tsx';
import { Swatch } from './swatch.tsx';

const BASES = {
  located: 'Located by times of arrival.',
  verified: 'Its own ADS-B position, which times of arrival bear out.',
  unverified: 'Its own ADS-B position, unverified: it may be false.',
};

export function TargetDetails({ position, map }: Controls): JSX.Element | null {
  const { selected, traffic, evidence, settings, playback, description } = position;
  if (!selected || !traffic) return null;
  const { report, name, lost } = selected;
  const role = roleOf(report);
  const period = { from: report.time - LONGEST_EXPORT_S / 2, to: report.time + LONGEST_EXPORT_S / 2 };
  return (
    <section class="details" aria-label="Selected target">
      <header>
        <Swatch shape={report.kind} role={role} isHollow={report.coasting} />
        <h2 class={role}>{name}</h2>
        <span class="kind">{lost ? 'lost' : report.coasting ? 'coasting' : role}</span>
        <IconButton icon="centre" label="Centre on it (C)" onClick={() => map.centreOn(selected)} />
        <IconButton icon="close" label="Deselect (Esc)" onClick={() => position.select(undefined)} />
      </header>
      <dl>
        {factsOf(selected, traffic).map(([term, value]) => (
          <div>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <p class={basisOf(report) === 'unverified' ? 'hint caution' : 'hint'}>{BASES[basisOf(report)]}</p>
      {lost ? (
        <DropButton position={position} target={selected} />
      ) : playback ? (
        <p class="hint">Which receivers were used is not stored.</p>
      ) : (
        (evidence || report.source !== 'adsb') && (
          <>
            <HeardBy evidence={evidence} />
            <Switch
              label="Hyperbolas"
              isOn={settings.hyperbolas}
              onToggle={() => position.set({ hyperbolas: !settings.hyperbolas })}
            />
          </>
        )
      )}
      {description?.hasHistory && (
        <div class="export-row">
          <span>Export track</span>
          <ExportLinks {...period} track={report.track} />
        </div>
      )}
    </section>
  );
}

function factsOf({ report, isMoving, noseDeg }: DisplayedTarget, traffic: Traffic): [string, string][] {
  const { squawk, category, speedMps, trackDeg, onGround, climbMps, errorM, ageS } = report;
  const climbFtPerMin = Math.round(((climbMps ?? 0) * 60) / METRES_PER_FOOT / 50) * 50;
  const aboveFt = onGround ? undefined : traffic.aboveFieldFt(report);
  return [
    ['Address', addressOf(report)],
    ['Squawk', squawk ?? '–'],
    ['Category', category ?? '–'],
    ['Speed', `${isMoving ? knots(speedMps) : 0} kt`],
    ['Track', noseDeg === undefined || !isMoving ? '–' : `${String(Math.round(trackDeg) || 360).padStart(3, '0')}°`],
    aboveFt !== undefined
      ? ['Above field', `${aboveFt} ft`]
      : ['Altitude', onGround ? 'ground' : `${traffic.altitudeFt(report)} ft`],
    ['Error, 95%', distanceText(errorM)],
    ['Age', `${ageS.toFixed(1)} s`],
    ['Climb', onGround || climbMps === undefined ? '–' : `${climbFtPerMin > 0 ? '+' : ''}${climbFtPerMin} ft/min`],
  ];
}

function HeardBy({ evidence }: { evidence?: Evidence }): JSX.Element {
  const used = evidence?.used.map(({ receiver }) => receiver).sort() ?? [];
  const leftOut = evidence?.leftOut.toSorted() ?? [];
  return (
    <div class="heard-by">
      <h3>
        Receivers <span>{evidence ? `${used.length} used, ${leftOut.length} left out` : '…'}</span>
      </h3>
      <ul>
        {leftOut.map((id) => (
          <li title="Heard it, and was left out">
            <del>{id}</del>
          </li>
        ))}
        {used.map((id) => (
          <li>{id}</li>
        ))}
      </ul>
    </div>
  );
}

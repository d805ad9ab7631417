// The plan's tables, a heading row first, for the terminal and for the page alike.
import type { Approach } from './approaches.ts';
import type { AreaFigures } from './coverage.ts';
import type { Proposal } from './propose.ts';
import type { WarningProfile, WarningTime } from './warning-time.ts';

export const AREA_NAMES = { runways: 'Runways', taxiways: 'Taxiways', aprons: 'Aprons', airfield: 'Airfield' };

/** Neither nearly all nor nearly none is shown as all or none. */
export function percent(share: number): string {
  if (share === 0 || share === 1) return `${share * 100}%`;
  return share < 0.001 ? '<0.1%' : `${(Math.floor(share * 1000 + 1e-6) / 10).toFixed(1)}%`;
}

function metres(errorM: number | null | undefined): string {
  return typeof errorM === 'number' ? `${errorM.toFixed(errorM < 100 ? 1 : 0)} m` : '-';
}

export function areaTable(areas: readonly AreaFigures[]): string[][] {
  return [
    ['Area', 'Limit', 'Typical error', 'Meets limit', 'With worst loss', 'Lost', 'Ambiguous', 'No fix'],
    ...areas.map(({ area, limitM, medianErrorM, meetsShare, worstLoss, ambiguousShare, noFixShare }) => [
      AREA_NAMES[area],
      `${limitM} m`,
      metres(medianErrorM),
      percent(meetsShare),
      percent(worstLoss.meetsShare),
      worstLoss.receiver ?? '-',
      percent(ambiguousShare),
      percent(noFixShare),
    ]),
  ];
}

export function approachTable(approaches: readonly Approach[]): string[][] {
  return [
    ['Approach', 'Meets limit', 'Error at 5 NM', 'Meets, interrogating', 'Error, interrogating'],
    ...approaches.map(({ runway, passive, withInterrogator }) => [
      `Runway ${runway}`,
      percent(passive.meetsShare),
      metres(passive.errorsM.at(-1)),
      percent(withInterrogator.meetsShare),
      metres(withInterrogator.errorsM.at(-1)),
    ]),
  ];
}

export const WARNING_HEADING = 'Predicted warning of an occupied runway, before an arrival reaches its threshold';

export function warningTable(times: readonly WarningTime[]): string[][] {
  const cells = (profile: WarningProfile | null): string[] =>
    profile ? [`${profile.warningS} s`, percent(profile.runwayShare)] : ['-', '-'];
  return [
    ['Runway end', 'With ADS-B', 'Runway heard', 'Mode S only', 'Runway located'],
    ...times.map(({ runway, adsb, mlat }) => [`Runway ${runway}`, ...cells(adsb), ...cells(mlat)]),
  ];
}

export function proposalTable(added: readonly Proposal[]): string[][] {
  return [
    ['Receiver', 'lat', 'lon', 'heightM', 'Mounting'],
    ...added.map(({ id, lat, lon, heightM, aboveGroundM, onRoof }) => [
      id,
      lat.toFixed(7),
      lon.toFixed(7),
      heightM.toFixed(1),
      `${onRoof ? 'edge of a roof' : 'mast'}, ${Math.round(aboveGroundM)} m above the ground`,
    ]),
  ];
}

// The words and figures that the terminal and the page share.
import { AREA_NAMES, SURFACE, type Area } from './areas.ts';
import type { Check, Evaluation } from './score.ts';
import { JUDGED_SOURCES } from './sources.ts';
import type { Verdict } from './verdict.ts';

export const formatCount = (count: number): string => count.toLocaleString('en');

export function formatMetres(metres: number): string {
  return Number.isFinite(metres) ? `${metres.toFixed(metres < 100 ? 1 : 0)} m` : '-';
}

/** Rounded down, so that nearly all is never shown as all. */
export function formatShare(share: number): string {
  return Number.isFinite(share) ? `${Math.floor(share * 10_000 + 1e-6) / 100}%` : '-';
}

/** Small shares are clearer as odds. */
function formatFaults(share: number): string {
  if (!Number.isFinite(share)) return '-';
  if (share === 0) return 'none';
  return share > 0.1 ? formatShare(share) : `1 in ${formatCount(Math.floor(1 / share + 1e-6))}`;
}

function areasText(areas: readonly Area[]): string {
  if (areas.length === 1) return AREA_NAMES[areas[0]];
  return SURFACE.includes(areas[0]) ? 'Whole surface' : 'Air, to 5 NM';
}

export const CHECK_HEAD = ['Measure', 'Where', 'Required', 'Found', 'Samples', 'Result'];

/** All of a check's row but its result. */
export function checkCells({ measure, areas, form, limit, value, samples }: Check): string[] {
  const format = { error: formatMetres, success: formatShare, fault: formatFaults }[form];
  const required = `${form === 'success' ? '≥' : '≤'} ${form === 'error' ? `${limit} m` : format(limit)}`;
  return [measure, areasText(areas), required, format(value), formatCount(samples)];
}

export function resultText({ verdict, samples, samplesNeeded }: Check): string {
  if (verdict !== 'too-few') return verdict === 'pass' ? 'Pass' : 'Fail';
  return samples === 0 ? 'No samples' : `Too few: needs ${formatCount(samplesNeeded)}`;
}

/** Such as "ED-117 is not met: 9 passed, 2 failed, 3 with too few samples to judge". */
export function standardText({ name, verdict, checks }: Evaluation['standards'][number]): string {
  const words: Record<Verdict, string> = { pass: 'passed', fail: 'failed', 'too-few': 'with too few samples to judge' };
  const parts = Object.entries(words).flatMap(([kind, word]) => {
    const count = checks.filter((check) => check.verdict === kind).length;
    return count > 0 ? `${count} ${word}` : [];
  });
  const state = { pass: 'is met', fail: 'is not met', 'too-few': 'is not yet proven' }[verdict];
  return `${name} ${state}: ${parts.join(', ')}`;
}

/** What was judged, and for how much of the airport the result speaks. */
export function scopeText({ source, sampledSurface }: Evaluation): string {
  const { withinM, whole, runway, taxiway, apron, stand } = sampledSurface;
  const judged = `Judged: ${JUDGED_SOURCES[source]}.`;
  if (Number.isNaN(whole)) return `${judged} Without a layout, how much of the surface the samples cover is not known.`;
  const percent = (share: number): string => (share > 0 && share < 0.01 ? 'under 1%' : `${Math.floor(100 * share)}%`);
  const parts = Object.entries({ runways: runway, taxiways: taxiway, aprons: apron, stands: stand })
    .filter(([, share]) => !Number.isNaN(share))
    .map(([name, share]) => `${name} ${percent(share)}`);
  const rest = whole < 1 ? ' The result says nothing of the rest.' : '';
  return `${judged} The samples cover ${percent(whole)} of the paved surface, to within ${withinM} m: ${parts.join(', ')}.${rest}`;
}

function visitedAreas({ areas }: Evaluation): Area[] {
  return (Object.keys(areas) as Area[]).filter(
    (area) => areas[area].reports + areas[area].dueS + areas[area].falseReports > 0,
  );
}

/** With its heading row. */
export function areaFigureTable(evaluation: Evaluation): string[][] {
  const rows = visitedAreas(evaluation).map((area) => {
    const figures = evaluation.areas[area];
    const errors = [figures.p50M, figures.p95M, figures.p99M, figures.worstM].map(formatMetres);
    const shares = [figures.updatedShare, figures.measuredShare, figures.withinStatedErrorShare].map(formatShare);
    return [AREA_NAMES[area], formatCount(figures.reports), ...errors, ...shares];
  });
  return [['Area', 'Reports', 'Median', '95%', '99%', 'Worst', 'Updated', 'Measured', 'As stated'], ...rows];
}

/** With its heading row. */
export function checkTable(checks: readonly Check[]): string[][] {
  return [CHECK_HEAD, ...checks.map((check) => [...checkCells(check), resultText(check)])];
}

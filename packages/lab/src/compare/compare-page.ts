import { DEFAULT_METHOD } from '@airport-mlat/solver';
import {
  banner,
  barChart,
  bullets,
  columns,
  formatFigure,
  lineChart,
  paragraph,
  renderPage,
  section,
  table,
  tiles,
  type Html,
} from '../page/index.ts';
import type { Comparison, Condition } from './compare.ts';
import { METHOD_NOTES } from './method-notes.ts';
import { boundOf, metres, rankingKey, rankingOf, rankingTable, type MethodScores } from './ranking.ts';
import { REFLECTIONS } from './trials.ts';

/** Tuning: a 95th percentile from a few hundred trials is itself uncertain by about this share. */
const TIE_SHARE = 0.1;
/** One of each family, for the charts that have no room for all. */
const REPRESENTATIVES = [DEFAULT_METHOD, 'chan', 'fang', 'residual-weighting', 'wang'];
/** Limit: lines that one chart can show legibly. */
const MOST_LINES = 6;
const ERROR_AXIS = { label: 'Error that 95% of fixes stay within (m)', log: true };

export function comparePage(comparison: Comparison): string {
  const ranking = rankingOf(comparison);
  const [head, ...rows] = rankingTable(comparison);
  return renderPage({
    title: `Position estimators compared: ${comparison.name}`,
    subtitle: `${ranking.length} ways to turn arrival times into a position, tried on the same ${comparison.trials} ${comparison.simulated ? 'simulated' : 'recorded'} transmissions.`,
    body: [
      conclusion(comparison, ranking),
      section('Accuracy', accuracyChart(comparison, ranking)),
      comparison.simulated &&
        section(
          'As the receivers get noisier',
          columns(noiseChart(comparison, 'clean'), noiseChart(comparison, 'reflected')),
        ),
      section('Failures and speed', columns(failureChart(ranking), speedChart(ranking))),
      section(
        'Every method',
        paragraph(rankingKey(comparison)),
        table(
          [head[0], 'What it is', ...head.slice(1)],
          rows.map(([method, ...figures]) => [method, METHOD_NOTES[method], ...figures]),
        ),
      ),
      section('How to read this', bullets(glossary(comparison))),
    ],
    footer: comparison.simulated ? `These are simulation results, from seed ${comparison.seed}.` : undefined,
  });
}

function conclusion(comparison: Comparison, ranking: MethodScores[]): Html[] {
  const [best] = ranking;
  if (!Number.isFinite(best.screened.p95M)) {
    return [
      banner('fail', 'No method gave a fix', 'The receivers are placed so that they do not determine a position.'),
    ];
  }
  const inUse = ranking.find(({ method }) => method === (comparison.site?.method ?? DEFAULT_METHOD));
  const isTied =
    inUse &&
    inUse.screened.p95M <= (1 + TIE_SHARE) * best.screened.p95M &&
    inUse.screened.failedPct <= best.screened.failedPct + 1;
  const { method, plain, screened } = isTied ? inUse : best;
  const role = comparison.site ? 'the method that this site uses' : 'the default';
  const headline = isTied
    ? `Keep ${method}: no other method is clearly more accurate`
    : `${method} is the most accurate of those tried`;
  const where = comparison.simulated ? 'With reflections, ' : 'On this file, ';
  const against = inUse && !isTied ? `, against ${metres(inUse.screened.p95M)} for ${inUse.method}, ${role}` : '';
  const status = isTied ? `It is ${role}. ` : '';
  return [
    banner('pass', headline, `${status}${where}95% of its single fixes are within ${metres(screened.p95M)}${against}.`),
    tiles([
      { value: metres(plain.p95M), label: `${method}, 95% of fixes${comparison.simulated ? ', clean paths' : ''}` },
      { value: metres(boundOf(comparison)), label: 'the bound: the best that the noise allows' },
      { value: `${formatFigure(screened.failedPct)}%`, label: 'of transmissions gave no fix' },
      { value: formatFigure(1e6 / (plain.microseconds ?? NaN)), label: 'fixes a second, on one core' },
    ]),
  ];
}

function accuracyChart(comparison: Comparison, ranking: MethodScores[]): Html {
  return barChart({
    title: 'Error against the bound: shorter is better',
    caption:
      'The bound is the least error that the noise allows. Screening leaves late receivers out before the method runs; chan-taylor always does so.',
    x: ERROR_AXIS,
    names: comparison.simulated
      ? ['Clean paths', 'With reflections', 'With reflections, screened as in the live system']
      : ['As published', 'Screened for stray receivers'],
    bars: ranking.map(({ method, plain, reflected, screened }) => ({
      label: method,
      values: [plain, reflected, screened].flatMap((each) => each?.p95M ?? []),
    })),
    limit: Number.isFinite(boundOf(comparison)) ? { label: 'Bound', x: boundOf(comparison) } : undefined,
  });
}

function noiseChart({ conditions, site }: Comparison, paths: Condition['paths']): Html {
  const levels = conditions
    .filter((each) => each.paths === paths && !each.screened)
    .sort((a, b) => (a.noiseNs ?? 0) - (b.noiseNs ?? 0));
  const tried = levels[0].scores.map(({ method }) => method);
  const shown =
    tried.length <= MOST_LINES
      ? tried
      : tried.filter((method) => method === site?.method || REPRESENTATIVES.includes(method));
  const along = (valueOf: (level: Condition) => number): [number, number][] =>
    levels.map((level) => [level.noiseNs ?? NaN, valueOf(level)]);
  return lineChart({
    title: paths === 'clean' ? 'Clean paths' : 'With reflections',
    half: true,
    x: { label: 'Timing noise (ns)', log: true },
    y: { label: '95% error (m)', log: true },
    series: [
      ...(shown.length > 0 ? shown : tried.slice(0, MOST_LINES)).map((method) => ({
        name: method,
        points: along(({ scores }) => scores[tried.indexOf(method)].p95M),
      })),
      { name: 'Bound', reference: true, points: along(({ boundM }) => boundM) },
    ],
  });
}

function failureChart(ranking: MethodScores[]): Html {
  return barChart({
    title: `Transmissions that gave no fix${ranking[0].reflected ? ', with reflections' : ''}`,
    half: true,
    x: { label: 'Share (%)' },
    bars: ranking.map(({ method, plain, reflected }) => ({
      label: method,
      values: [(reflected ?? plain).failedPct],
    })),
  });
}

function speedChart(ranking: MethodScores[]): Html {
  return barChart({
    title: `Processor time for one ${ranking[0].reflected ? 'clean ' : ''}fix`,
    half: true,
    x: { label: 'Microseconds', log: true, least: 1 },
    bars: ranking.map(({ method, plain }) => ({ label: method, values: [plain.microseconds ?? NaN] })),
  });
}

function glossary({ simulated, medianReceivers }: Comparison): string[] {
  const { share, leastM, mostM } = REFLECTIONS;
  const source = simulated
    ? [
        `Transmissions come from random places on the pavement, and reach the receivers that no building hides: typically ${medianReceivers}. Clocks are taken to be calibrated.`,
        `Reflected: ${100 * share}% of paths arrive ${leastM} to ${mostM} m late. Clean: none does.`,
      ]
    : [
        `A transmission typically has ${medianReceivers} usable receivers. Their offsets and noise are learned from the file without its positions.`,
        "The file's positions are what each aircraft said of itself, which lags by up to a few hundred metres. That is counted as error, so no method can reach the bound.",
      ];
  return [
    ...source,
    'Screened: late or stray receivers are left out before the method runs, as the live system does for every method. Other figures are for each method as it was published.',
    'The bound (Cramér-Rao) is the least error that any unbiased method can have, given the noise and where the receivers stand. "× bound" is 1 for a method that reaches it.',
    'No fix: the method refused, or positions far apart fitted equally well. Errors are over the remaining fixes.',
    `Errors are those of single fixes; a track, which combines many, is more accurate. Differences under ${100 * TIE_SHARE}% may be chance.`,
  ];
}

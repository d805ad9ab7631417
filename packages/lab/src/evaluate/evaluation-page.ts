import { boxOf, type Point, type Site } from '@airport-mlat/site';
import {
  airportMap,
  banner,
  bullets,
  distributionChart,
  MAP_COLOURS,
  mark,
  markup,
  paragraph,
  renderPage,
  section,
  table,
  tiles,
  type Html,
  type MapLayer,
  type Outcome,
} from '../page/index.ts';
import { AREA_NAMES, SURFACE, type Area } from './areas.ts';
import type { Matches } from './match.ts';
import { dueIn, errorsIn, isUpdated } from './measures.ts';
import { formatUtc } from './samples.ts';
import type { Evaluation, Scored } from './score.ts';
import { ED117_FALSE_M } from './standards.ts';
import type { Verdict } from './verdict.ts';
import {
  areaFigureTable,
  CHECK_HEAD,
  checkCells,
  formatCount,
  formatMetres,
  formatShare,
  resultText,
  scopeText,
  standardText,
} from './wording.ts';

const OUTCOMES: Record<Verdict, Outcome> = { pass: 'pass', fail: 'fail', 'too-few': 'unknown' };

/** The upper two bounds are the limits of ED-117 and ED-117A on runways and taxiways. */
const ERROR_BANDS = [
  { upToM: 3, label: 'Within 3 m', colour: MAP_COLOURS.best },
  { upToM: 7.5, label: '3 to 7.5 m', colour: MAP_COLOURS.good },
  { upToM: 12, label: '7.5 to 12 m', colour: MAP_COLOURS.poor },
  { upToM: Infinity, label: 'Over 12 m, or false', colour: MAP_COLOURS.bad },
];

/** Tuning: fewer samples give no meaningful distribution. */
const FEWEST_FOR_A_CURVE = 20;

const METHOD = [
  'Each report is compared with where its target was at that second. Errors are horizontal.',
  'A second is updated if it has a report that is neither false nor coasting, which is a prediction made after the target ' +
    'has gone unheard for too long. It is measured if that report rests on a signal of the last second: a parked ' +
    'transponder may be silent for five.',
  'A report is false if it is further off than the stated distance, doubles another, or is of no target at all.',
  'A requirement passes only with enough samples to show it: 60 for 95%, and 30,000 for 1 in 10,000. Successive ' +
    'seconds are not independent, so these are the least that will do.',
  'The limits are taken from published summaries of EUROCAE ED-117 and ED-117A, not from the standards themselves. ' +
    'Latency, capacity and Mode A identification are not assessed.',
];

function verdictBanner(standard: Evaluation['standards'][number]): Html {
  const failures = standard.checks.filter(({ verdict }) => verdict === 'fail').map(checkCells);
  const details = failures.map(
    ([measure, where, required, found]) => `${where}. ${measure}: ${found}, against ${required}.`,
  );
  const unshown =
    standard.verdict === 'too-few' &&
    'Nothing failed. The rest needs a longer run, or one that visits more of the airport.';
  const lines = details.map((line) => markup`${line}<br>`);
  return banner(OUTCOMES[standard.verdict], standardText(standard), failures.length > 0 ? lines : unshown);
}

function headlineTiles({ areas }: Evaluation): Html {
  const total = (key: 'reports' | 'falseReports'): number => SURFACE.reduce((sum, area) => sum + areas[area][key], 0);
  return tiles([
    { value: formatMetres(areas.manoeuvring.p95M), label: 'error on runways and taxiways, at 95%' },
    { value: formatShare(areas.manoeuvring.updatedShare), label: 'of seconds updated there' },
    { value: formatCount(total('falseReports')), label: 'false reports on the surface' },
    { value: formatCount(total('reports')), label: 'surface reports scored' },
  ]);
}

function errorMap(site: Site, matches: Matches): Html {
  const onSurface = matches.placed.filter(({ area }) => SURFACE.includes(area));
  const layers: MapLayer[] = ERROR_BANDS.map((band) => ({
    ...band,
    points: onSurface
      .filter(({ errorM }) => ERROR_BANDS.find(({ upToM }) => errorM <= upToM) === band)
      .map(({ point }) => point),
  }));
  const missed = dueIn(matches, SURFACE).filter((second) => !isUpdated(second, Infinity));
  layers.push({ label: 'No update', colour: MAP_COLOURS.none, points: missed.map(({ point }) => point) });
  const visited: Point[] = layers.flatMap(({ points }) => points);
  return airportMap({
    title: 'Error of each surface report',
    caption: 'Each dot is one second of one target, at its true place. Worse results are drawn over better ones.',
    site,
    layers,
    box: site.layout.runways.length === 0 && visited.length > 0 ? boxOf(visited, ED117_FALSE_M) : undefined,
  });
}

function errorDistribution(matches: Matches): Html | false {
  const series = ([...SURFACE, 'nearAir', 'farAir'] as Area[])
    .map((area) => ({ name: AREA_NAMES[area], values: errorsIn(matches, [area]) }))
    .filter(({ values }) => values.length >= FEWEST_FOR_A_CURVE);
  return (
    series.length > 0 &&
    distributionChart({
      title: 'Share of reports within each error',
      caption:
        'Higher is better. The curve for runways and taxiways must pass above the diamond at 7.5 m for ED-117, ' +
        'and above that at 12 m for ED-117A.',
      x: { label: 'Error (m)', log: true, least: 0.1, most: 100 },
      series,
      limits: [
        { label: '7.5 m', x: 7.5, y: 95 },
        { label: '12 m', x: 12, y: 95 },
      ],
    })
  );
}

/** A report for someone who has not read the manual. */
export function evaluationPage(site: Site, { figures, matches }: Scored): string {
  const source = figures.truth === 'simulation' ? 'Simulated traffic and radio' : 'Test drive, against its GPS log';
  const targets = `${formatCount(figures.targets)} target${figures.targets === 1 ? '' : 's'}`;
  const [head, ...areaRows] = areaFigureTable(figures);
  return renderPage({
    title: `Surveillance performance at ${site.name}`,
    subtitle: `${source}: ${targets}, ${formatUtc(figures.from)} to ${formatUtc(figures.until)} UTC.`,
    body: [
      figures.standards.map(verdictBanner),
      paragraph(scopeText(figures)),
      figures.notes.length > 0 && section('Bear in mind', bullets(figures.notes)),
      headlineTiles(figures),
      section('Where the errors are', errorMap(site, matches)),
      section(
        'How large they are',
        errorDistribution(matches),
        table(head, areaRows),
        paragraph(
          'Updated is the share of seconds with a current position, and measured the share with a new signal behind it. ' +
            'As stated is the share of reports that lay within the error they claimed, which should be near 95%.',
        ),
      ),
      figures.standards.map(({ name, checks }) =>
        section(
          `${name}, requirement by requirement`,
          table(
            CHECK_HEAD,
            checks.map((check) => [...checkCells(check), mark(OUTCOMES[check.verdict], resultText(check))]),
          ),
        ),
      ),
      section('How this was judged', bullets(METHOD)),
    ],
  });
}

import { LocalFrame, type Site } from '@airport-mlat/site';
import { airportMap, banner, bullets, columns, lineChart, MAP_COLOURS, paragraph } from '../page/index.ts';
import { receiverMarkers, renderPage, section, table, tiles } from '../page/index.ts';
import type { Content, Html, MapLayer, MapMarker, Series } from '../page/index.ts';
import { APPROACH_LIMITS, type Approach } from './approaches.ts';
import { mostNeeded, type AreaFigures, type CellResult } from './coverage.ts';
import { capabilityOf } from './geometry-check.ts';
import { CLEARANCE_M } from './mast-sites.ts';
import type { Plan } from './plan.ts';
import { ASSUMED, LEAST_RECEIVERS, meets } from './predictor.ts';
import { USUAL_HEIGHT_M } from './sight.ts';
import { AIRFIELD_RADIUS_M, REQUIRED_M } from './surface.ts';
import { approachTable, AREA_NAMES, areaTable, percent, proposalTable, warningTable } from './tables.ts';
import { AIRBORNE_LIMIT_M, APPROACH_SPEED_MPS } from './warning-time.ts';

/** Tuning: the page calls an area covered from here up: what is left is corners and the foot of walls. */
const COVERED_SHARE = 0.99;
const AMBIGUOUS_COLOUR = '#cc79a7';

type Shade = [label: string, colour: string, applies: (result: CellResult) => boolean];

/** Each cell takes the first shade that applies to it. */
function layersOf(results: readonly CellResult[], cellM: number, shades: Shade[]): MapLayer[] {
  const shadeOf = results.map((result) => shades.findIndex(([, , applies]) => applies(result)));
  const pointsOf = (shade: number): MapLayer['points'] =>
    results.filter((_, i) => shadeOf[i] === shade).map(({ cell }) => cell.point);
  return shades.map(([label, colour], i) => ({ label, colour, cellM, points: pointsOf(i) }));
}

function within(times: number): Shade[2] {
  return (result) => meets(result, times * result.cell.limitM);
}

const ACCURACY_SHADES: Shade[] = [
  ['Within half the limit', MAP_COLOURS.best, within(0.5)],
  ['Within the limit', MAP_COLOURS.good, within(1)],
  ['Up to twice the limit', MAP_COLOURS.poor, within(2)],
  ['Worse', MAP_COLOURS.bad, ({ errorM, ambiguous }) => errorM < Infinity && !ambiguous],
  ['Ambiguous', AMBIGUOUS_COLOUR, ({ ambiguous }) => ambiguous],
  ['No fix', MAP_COLOURS.none, () => true],
];

function tableOf([head, ...rows]: string[][]): Html {
  return table(head, rows);
}

function namesOf(areas: readonly AreaFigures[]): string {
  return new Intl.ListFormat('en-GB').format(areas.map(({ area }) => area));
}

function conclusion(areas: readonly AreaFigures[], receivers: number): Html {
  const short = areas.filter(({ meetsShare }) => meetsShare < COVERED_SHARE);
  const covered = areas.filter((area) => !short.includes(area));
  const fragile = covered.filter(({ worstLoss }) => worstLoss.meetsShare < COVERED_SHARE);
  const clauses = [
    covered.length > 0 && `the ${namesOf(covered)} can be covered`,
    short.length > 0 && `there are gaps on the ${namesOf(short)}`,
  ];
  const headline = `With ${receivers} ${receivers === 1 ? 'receiver' : 'receivers'} ${clauses.filter(Boolean).join(', but ')}`;
  return banner(short.length > 0 ? 'fail' : 'pass', headline, [
    `An area counts as covered where ${COVERED_SHARE * 100}% of it is expected to meet its accuracy limit. `,
    fragile.length > 0 && `The loss of one receiver could open gaps on the ${namesOf(fragile)}.`,
    fragile.length === 0 && covered.length > 0 && 'What is covered stays so if any one receiver fails.',
  ]);
}

function accuracySection({ site, figures, results }: Plan): Html {
  return section(
    'Expected accuracy',
    paragraph(
      'The error is the distance within which 95 of 100 single measurements fall. A place is ambiguous where a second ',
      'place fits the same measurement, and has no fix where too few receivers see it. ',
      `The European standard ED-117 allows ${REQUIRED_M.manoeuvring} m on runways and taxiways.`,
    ),
    airportMap({
      title: 'With every receiver working',
      site,
      layers: layersOf(results, figures.assumed.cellM, ACCURACY_SHADES),
    }),
    tableOf(areaTable(figures.areas)),
    paragraph(
      '“With worst loss” is the share that still meets the limit without the receiver named under “Lost”, the one that this area can least spare.',
    ),
  );
}

function lossSection({ site, figures, results }: Plan): Html {
  const lost = mostNeeded(results);
  if (!lost)
    return section(
      'If a receiver fails',
      paragraph(
        results.some(within(1))
          ? 'No place that meets its limit depends on a single receiver.'
          : 'No place meets its limit even with all of them.',
      ),
    );
  const layers = layersOf(results, figures.assumed.cellM, [
    ['Meets the limit whichever fails', MAP_COLOURS.best, (result) => within(1)(result) && result.needs.length === 0],
    [`Misses it without ${lost.id}`, MAP_COLOURS.bad, ({ needs }) => needs.includes(lost)],
    ['Misses it without one of the others', MAP_COLOURS.poor, within(1)],
    ['Misses it already', MAP_COLOURS.none, () => true],
  ]);
  const rows = figures.receivers
    .toSorted((a, b) => b.neededShare - a.neededShare)
    .map(({ id, seesShare, neededShare }) => [id, percent(seesShare), percent(neededShare)]);
  const half = Math.ceil(rows.length / 2);
  return section(
    'If a receiver fails',
    paragraph(`Over the whole surface, ${lost.id} is the receiver that would be missed most.`),
    airportMap({ title: 'Places that depend on a single receiver', site, layers }),
    columns(
      [rows.slice(0, half), rows.slice(half)]
        .filter((some) => some.length > 0)
        .map((some) => table(['Receiver', 'Surface it sees', 'Surface that needs it'], some)),
    ),
  );
}

function approachCharts(approaches: readonly Approach[]): Html {
  const limit: Series = {
    name: 'Limit',
    reference: true,
    points: APPROACH_LIMITS.flatMap(({ withinNm, limitM }, i) => [
      [APPROACH_LIMITS[i - 1]?.withinNm ?? 0, limitM] as const,
      [withinNm, limitM] as const,
    ]),
  };
  const errorsM = approaches.flatMap(({ passive }) => passive.errorsM.map((errorM) => errorM ?? 0));
  const y = { label: 'Error (m)', log: true, least: 1, most: 10 ** Math.ceil(Math.log10(Math.max(100, ...errorsM))) };
  const chart = (title: string, profile: 'passive' | 'withInterrogator'): Html => {
    const series = approaches.map((approach): Series => ({
      name: approach.runway,
      points: approach.distancesNm.map((nm, i) => [nm, approach[profile].errorsM[i] ?? NaN]),
    }));
    return lineChart({
      title,
      half: true,
      x: { label: 'Distance from the runway (NM)' },
      y,
      series: [...series, limit],
    });
  };
  return columns(chart('Listening only', 'passive'), chart('With an interrogator', 'withInterrogator'));
}

function approachSection({ figures: { approaches, interrogator } }: Plan): Content {
  if (approaches.length === 0) return undefined;
  const limits = APPROACH_LIMITS.map(({ withinNm, limitM }) => `${limitM} m out to ${withinNm} NM`).join(' and ');
  return section(
    'Approaches, and what an interrogator would add',
    paragraph(
      `On a 3° glide path ED-117’s limit is ${limits}. Outside the ring of receivers, direction is measured well and distance `,
      `poorly. An interrogator, here on the mast of ${interrogator}, would time each reply and so measure the distance. `,
      'What error remains comes from not knowing exactly how long a transponder takes to reply. airport-mlat itself only listens.',
    ),
    approachCharts(approaches),
    tableOf(approachTable(approaches)),
  );
}

function warningSection({ site, figures: { warningTimes } }: Plan): Content {
  if (warningTimes.length === 0) return undefined;
  return section(
    'Warning of an occupied runway',
    paragraph(
      `The time from the first alert until an arrival at ${APPROACH_SPEED_MPS} m/s reaches the threshold, which the site `,
      `file limits to ${site.safetyNet.infoS} s. A target with ADS-B needs one receiver in sight. One without must be `,
      `located to ${AIRBORNE_LIMIT_M} m in the air, and to ${site.safetyNet.runwayMarginM} m on the runway.`,
    ),
    tableOf(warningTable(warningTimes)),
  );
}

function proposalSection({ site, figures: { proposed, assumed }, proposedResults }: Plan): Content {
  if (!proposed || !proposedResults) return undefined;
  const frame = new LocalFrame(site.origin);
  const added = proposed.added.map((one): MapMarker => ({
    point: frame.toPlane(one),
    label: one.id,
    kind: 'proposed',
  }));
  const layers = layersOf(proposedResults, assumed.cellM, ACCURACY_SHADES);
  return section(
    `Proposed: ${added.length} more ${added.length === 1 ? 'receiver' : 'receivers'}`,
    conclusion(proposed.areas, proposed.receivers.length),
    airportMap({ title: 'With the proposed receivers', site, layers, markers: [...receiverMarkers(site), ...added] }),
    tableOf(areaTable(proposed.areas)),
    proposed.warningTimes.length > 0 && tableOf(warningTable(proposed.warningTimes)),
    tableOf(proposalTable(proposed.added)),
    paragraph(
      `Each place is at least ${CLEARANCE_M.runway} m from a runway’s centre line and ${CLEARANCE_M.taxiway} m from a `,
      'taxiway’s. Obstacle limits, roads, water, power and ownership are not known here: have each place surveyed.',
    ),
  );
}

function buildingsNote({ layout: { buildings } }: Site): string {
  if (buildings.length === 0)
    return 'The layout has no buildings, so nothing blocks the line of sight. Real coverage will be poorer.';
  const guessed = buildings.filter(({ heightM }) => heightM === undefined).length;
  const usual = Object.entries(USUAL_HEIGHT_M).map(([kind, heightM]) => `${kind} ${heightM} m`);
  const guess =
    guessed > 0 ? ` For ${guessed} of them it gives no height, so these are assumed: ${usual.join(', ')}.` : '';
  return `The layout’s ${buildings.length} buildings block the line of sight.${guess}`;
}

function assumptionsSection({ site, figures: { areas } }: Plan): Html {
  const noises = [...new Set(site.receivers.map(({ sigmaNs }) => sigmaNs))].sort((a, b) => a - b);
  const notes = [
    'This is a calculation of the best that one measurement can do (the Cramér-Rao bound). Reflections and clock errors make real measurements worse, and tracking, which combines many, makes positions better. Prove the installed system with a test drive.',
    `Timing noise is ${noises.length > 1 ? `${noises[0]} to ${noises.at(-1)}` : noises[0]} ns, as the site file says.`,
    site.receivers.some(({ surveyM }) => surveyM)
      ? 'Each antenna’s surveyM is added to its noise. The server learns some of that error away, which is left out here.'
      : 'The site file gives no surveyM, so every antenna’s place is taken as exact.',
    buildingsNote(site),
    `The ground is level, and a transponder’s antenna is ${ASSUMED.antennaM} m above it. Hills, trees and parked aircraft are left out.`,
    areas.some(({ area }) => area === 'airfield') &&
      `The site has no layout, so the airfield is taken to be a circle of ${AIRFIELD_RADIUS_M} m radius about its origin.`,
  ];
  return section('What this assumes', bullets(notes.filter(Boolean)));
}

export function planPage(plan: Plan): string {
  const { site, figures } = plan;
  return renderPage({
    title: `Receiver plan: ${site.name}`,
    subtitle:
      'How accurately aircraft and vehicles can be located from a single transmission. Predicted from the geometry, not measured.',
    body: [
      site.receivers.length < LEAST_RECEIVERS
        ? banner('unknown', `This site gives ${capabilityOf(site)}`, 'The accuracy below is that of multilateration.')
        : conclusion(figures.areas, site.receivers.length),
      tiles(
        figures.areas.map(({ area, meetsShare, limitM }) => ({
          value: percent(meetsShare),
          label: `${AREA_NAMES[area]} within ${limitM} m`,
        })),
      ),
      accuracySection(plan),
      warningSection(plan),
      proposalSection(plan),
      lossSection(plan),
      approachSection(plan),
      assumptionsSection(plan),
    ],
  });
}

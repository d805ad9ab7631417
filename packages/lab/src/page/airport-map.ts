import { boxOf, distanceM, LocalFrame, type Box, type Layout, type Point, type Site } from '@airport-mlat/site';
import { colourSwatch, figure, px, type FigureText, type LegendEntry } from './figure.ts';
import { markup, type Html } from './html.ts';
import { MapView, pavementBox } from './map-view.ts';
import { formatFigure, roundUp } from './scale.ts';
import { INK } from './style.ts';

/** Blues for good and oranges for bad, each darker as it worsens, so the order survives colour blindness. */
export const MAP_COLOURS = {
  best: '#a8d4ee',
  good: '#3f93c9',
  poor: '#f5b041',
  bad: '#d55e00',
  none: '#4a1230',
} as const;

/** Points in one colour, with their line in the legend. Later layers lie on top. */
export interface MapLayer {
  label: string;
  colour: string;
  points: readonly Point[];
  /** Draws each point as a square cell of a grid with this pitch. Without it points are dots. */
  cellM?: number;
}

export interface MapMarker {
  point: Point;
  label: string;
  kind: keyof typeof MARKERS;
}

export interface AirportMap extends FigureText {
  site: Site;
  layers?: readonly MapLayer[];
  /** By default the site's receivers. */
  markers?: readonly MapMarker[];
  /** By default the pavement and the receivers near it; without a layout, the receivers and the layers. */
  box?: Box;
}

const WIDTH = 990;
/** Tuning: a receiver this close to the pavement's box widens the map to show it. */
const NEAR_M = 700;
const PAVEMENT = { apron: '#e3e6e9', taxiway: '#cdd2d7', runway: '#aab1b9', building: '#6f7a86' };

const MARKERS = {
  receiver: { label: 'Receiver', path: 'm0 -7l6.5 11h-13z', fill: INK, stroke: '#fff' },
  proposed: { label: 'Proposed receiver', path: 'm0 -9l9 9l-9 9l-9 -9z', fill: '#f0e442', stroke: INK },
  interrogator: { label: 'Interrogator', path: 'm-5 -5h10v10h-10z', fill: '#fff', stroke: INK },
};

export function receiverMarkers({ origin, receivers }: Site): MapMarker[] {
  const frame = new LocalFrame(origin);
  return receivers.map((receiver) => ({ point: frame.toPlane(receiver), label: receiver.id, kind: 'receiver' }));
}

function defaultBox(layout: Layout, markers: readonly MapMarker[], layers: readonly MapLayer[]): Box {
  const marked = markers.map(({ point }) => point);
  const pavement = pavementBox(layout);
  if (!pavement) return boxOf([[0, 0], ...marked, ...layers.flatMap(({ points }) => points)]);
  const [west, south, east, north] = pavement;
  const near = marked.filter(([x, y]) => Math.max(west - x, x - east, south - y, y - north) < NEAR_M);
  return boxOf([[west, south], [east, north], ...near]);
}

function drawPavement({ aprons, taxiways, runways }: Layout, view: MapView): Html {
  const stroke = (line: Point[], widthM: number): Html =>
    markup`<path d="${view.line(line)}" stroke-width="${Math.max(0.5, px(widthM * view.unitsPerM))}"/>`;
  return markup`<g fill="${PAVEMENT.apron}" fill-rule="evenodd">${aprons.map(({ polygon }) => markup`<path d="${view.outline(polygon)}"/>`)}</g>
<g fill="none" stroke="${PAVEMENT.taxiway}" stroke-linecap="round" stroke-linejoin="round">${taxiways.map(({ line, widthM }) => stroke(line, widthM))}</g>
<g stroke="${PAVEMENT.runway}">${runways.map(({ ends, widthM }) => stroke([ends[0].point, ends[1].point], widthM))}</g>`;
}

/** Neighbouring cells of a row become one stroke, and dots on one spot become one dot: the page stays small. */
function drawLayer({ points, colour, cellM }: MapLayer, view: MapView): Html {
  const shown = points.filter((point) => view.shows(point));
  if (cellM === undefined) {
    const dots = new Set(shown.map((point) => `M${view.place(point).map(Math.round).join(' ')}h0`));
    return markup`<path d="${[...dots]}" stroke="${colour}" stroke-width="4" stroke-linecap="round"/>`;
  }
  shown.sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const joins = (a?: Point, b?: Point): boolean => !!a && !!b && a[1] === b[1] && b[0] - a[0] < 1.5 * cellM;
  const runs = shown.map(([x, y], i) => [
    !joins(shown[i - 1], shown[i]) && `M${view.place([x - cellM / 2, y]).join(' ')}`,
    !joins(shown[i], shown[i + 1]) && `H${view.place([x + cellM / 2, y])[0]}`,
  ]);
  // A little overlap hides the seams between rows.
  return markup`<path d="${runs}" stroke="${colour}" stroke-width="${px(cellM * view.unitsPerM + 0.6)}"/>`;
}

/** Sets each label at the first of several spots around its point that is clear of all that came before. */
class Labels {
  readonly #taken: Box[];
  readonly #view: MapView;

  constructor(view: MapView, symbols: Point[]) {
    this.#view = view;
    this.#taken = symbols.map((place) => boxOf([place], 6));
  }

  /** Nothing where there is no room. `towards` is the side to try first. */
  draw(text: string, [x, y]: Point, bold: boolean, towards: Point = [1, 0]): Html | undefined {
    const [halfWide, halfHigh] = [(bold ? 4.6 : 3.9) * text.length + 2, 7];
    for (const [right, down] of [towards, [-1, 0], [0, -1], [0, 1], [1, -1], [-1, 1], [1, 1], [-1, -1]]) {
      const [cx, cy] = [x + right * (halfWide + 8), y + down * (halfHigh + 8)];
      const box: Box = [cx - halfWide, cy - halfHigh, cx + halfWide, cy + halfHigh];
      if (box[0] < 0 || box[1] < 0 || box[2] > this.#view.width || box[3] > this.#view.height) continue;
      if (this.#taken.some((other) => box[0] < other[2] && box[2] > other[0] && box[1] < other[3] && box[3] > other[1]))
        continue;
      this.#taken.push(box);
      return markup`<text class="halo" x="${px(cx)}" y="${px(cy + 4)}" text-anchor="middle" font-size="12" font-weight="${bold ? 700 : 400}">${text}</text>`;
    }
    return undefined;
  }
}

function drawSymbol(kind: MapMarker['kind'], [x, y]: Point): Html {
  const { path, fill, stroke } = MARKERS[kind];
  return markup`<path d="M${x} ${y}${path}" fill="${fill}" stroke="${stroke}" stroke-width="1.3"/>`;
}

function drawNames({ runways }: Layout, markers: readonly MapMarker[], view: MapView): Html {
  const labels = new Labels(
    view,
    markers.map(({ point }) => view.place(point)),
  );
  const designators = runways.flatMap(({ ends }) =>
    ends.map(({ designator, point }, i) => {
      const other = ends[1 - i].point;
      const lengthM = distanceM(point, other);
      return labels.draw(designator, view.place(point), true, [
        (point[0] - other[0]) / lengthM,
        (other[1] - point[1]) / lengthM,
      ]);
    }),
  );
  const names = markers
    .toReversed()
    .map(({ label, point, kind }) => labels.draw(label, view.place(point), kind !== 'receiver'));
  return markup`${markers.map(({ kind, point }) => drawSymbol(kind, view.place(point)))}${designators}${names}`;
}

function drawScaleAndNorth(view: MapView, attribution?: string): Html {
  const lengthM = roundUp(80 / view.unitsPerM);
  const text = lengthM >= 1000 ? `${formatFigure(lengthM / 1000)} km` : `${lengthM} m`;
  const y = px(view.height - 14);
  return markup`<path d="M16 ${y - 5}v5h${px(lengthM * view.unitsPerM)}v-5M24 46V26m-4 6l4 -7l4 7" fill="none" stroke="${INK}" stroke-width="1.5"/>
<text class="halo" x="22" y="${y - 6}">${text}</text><text class="halo" x="24" y="20" text-anchor="middle">N</text>
<text class="halo" x="${view.width - 8}" y="${y + 6}" text-anchor="end" font-size="11">${attribution}</text>`;
}

/** The airport from above, with coloured layers over its pavement and under its buildings. */
export function airportMap(map: AirportMap): Html {
  const { site, layers = [], markers = receiverMarkers(site) } = map;
  const { layout } = site;
  const view = new MapView(map.box ?? defaultBox(layout, markers, layers), WIDTH);
  const shown = markers.filter(({ point }) => view.shows(point));
  const buildings = layout.buildings.map(({ polygon }) => markup`<path d="${view.outline(polygon)}"/>`);
  const content = [
    drawPavement(layout, view),
    layers.map((layer) => drawLayer(layer, view)),
    markup`<g fill="${PAVEMENT.building}" fill-rule="evenodd">${buildings}</g>`,
    drawNames(layout, shown, view),
    drawScaleAndNorth(view, layout.attribution),
  ];
  const legend: LegendEntry[] = [
    ...layers.map(({ label, colour }) => ({ label, swatch: colourSwatch(colour) })),
    ...(buildings.length > 0 ? [{ label: 'Building', swatch: colourSwatch(PAVEMENT.building) }] : []),
    ...[...new Set(shown.map(({ kind }) => kind))].map((kind) => ({
      label: MARKERS[kind].label,
      swatch: markup`<g transform="translate(20 7.5) scale(0.8)">${drawSymbol(kind, [0, 0])}</g>`,
    })),
  ];
  const beyond = markers.filter((marker) => !shown.includes(marker)).map(({ label }) => label);
  const caption = [map.caption, beyond.length > 0 && ` Beyond the map: ${beyond.join(', ')}.`];
  return figure({ ...map, caption }, { kind: 'map', width: WIDTH, height: view.height, content }, legend);
}

// X-Plane's apt.dat, versions 850 to 1200. Each row starts with a code:
//      1  elevation(ft) 0 0 id name             an airport begins; 16 and 17 begin a seaplane base and a heliport
//    100  width surface … then for each end, from field 8 and from field 17: designator lat lon …
//    110  surface smoothness heading name       pavement: an outline and then its holes, as nodes
//    120  name                                  a painted line, as nodes
//    111  lat lon [paint]                       a node; 113 closes a ring and 115 ends a line
//    112  lat lon controlLat controlLon [paint] a Bezier node; 114 closes a ring and 116 ends a line
//   1201  lat lon usage id                      a junction of the taxi routes
//   1202  id id direction class name            a taxi route between two junctions
//   1300  lat lon heading type aircraft name    a stand; the older 15 is lat lon heading name
//   1302  key value                             metadata
import { horizontalDistanceM, type LatLon } from '../geodesy.ts';
import { METRES_PER_FOOT } from '../units.ts';
import { curveBetween, type PathNode } from './bezier.ts';
import { encloses, placeOf, placesOf, tagsOf, wholeLine, type Feature, type FeatureSet } from './feature.ts';

type Row = string[];

interface Path {
  nodes: (PathNode & { paint: number })[];
  closed: boolean;
}

/** Standard (ICAO Annex 14): taxiway widths, by the route's aircraft code. */
const WIDTHS_M = new Map(Object.entries({ A: 7.5, B: 10.5, C: 15, D: 23, E: 23, F: 25 }));
const HOLDS = new Map([
  [4, 'runway'],
  [5, 'intermediate'],
  [6, 'ILS'],
]);
const CENTRE_LINES = [1, 7];
/** Standard (X-Plane apt.dat): paint 51 to 59 is paint 1 to 9 with a black border. */
const BORDERED = 50;
/** Standard (X-Plane apt.dat): node rows from this code upwards end a path. */
const FIRST_CLOSING_NODE = 113;
/** Standard (X-Plane apt.dat): node rows from this code upwards leave the path open. */
const FIRST_ENDING_NODE = 115;

export function isAptDat(text: string): boolean {
  return /^\s*([IA]\s+\d{3,4}\b|1[ \t]+-?\d+[ \t]+\d[ \t]+\d[ \t])/.test(text);
}

function placeAt(row: Row, field: number): LatLon | undefined {
  return placeOf(Number(row[field]), Number(row[field + 1]));
}

function fieldsOf(line: string): Row {
  return line.trim().split(/\s+/);
}

/** The file may hold every airport in the world. */
function nearestAirport(text: string, near: LatLon): string {
  const awayM = (airport: string): number => {
    const place = placeAt(fieldsOf(/^100[ \t].*/m.exec(airport)?.[0] ?? ''), 9);
    return place ? horizontalDistanceM(place, near) : Infinity;
  };
  const airports = text.split(/\n(?=(?:1|16|17)[ \t])/).map((airport) => ({ airport, awayM: awayM(airport) }));
  return airports.reduce((best, next) => (next.awayM < best.awayM || best.awayM === Infinity ? next : best)).airport;
}

/** The paths in the node rows that follow a row. Undefined where a node is broken. */
function pathsAfter(rows: Row[], start: number): Path[] | undefined {
  const paths: Path[] = [];
  let nodes: Path['nodes'] = [];
  for (let i = start + 1; /^11[1-6]$/.test(rows[i]?.[0]); i++) {
    const code = Number(rows[i][0]);
    const curved = code % 2 === 0;
    const [place, control] = [placeAt(rows[i], 1), curved ? placeAt(rows[i], 3) : undefined];
    if (!place || (curved && !control)) return undefined;
    const paint = Number(rows[i][curved ? 5 : 3] ?? 0);
    nodes.push({ place, control, paint: paint > BORDERED ? paint - BORDERED : paint });
    if (code < FIRST_CLOSING_NODE) continue;
    paths.push({ nodes, closed: code < FIRST_ENDING_NODE });
    nodes = [];
  }
  return nodes.length === 0 && paths.length > 0 ? paths : undefined;
}

/** The stretches of a path that are painted alike. A node's paint runs to the next node. */
function stretchesOf({ nodes, closed }: Path): { paint: number; line: LatLon[] }[] {
  const stretches: { paint: number; line: LatLon[] }[] = [];
  for (const [i, node] of (closed ? nodes : nodes.slice(0, -1)).entries()) {
    const line = curveBetween(node, nodes[(i + 1) % nodes.length]);
    const last = stretches.at(-1);
    if (last?.paint === node.paint) last.line.push(...line.slice(1));
    else stretches.push({ paint: node.paint, line });
  }
  return stretches;
}

/** The format does not tell aprons from other pavement, so the name and the stands do. */
function pavementOf(row: Row, paths: Path[], stands: LatLon[]): Feature[] {
  const rings = paths.map((path) => stretchesOf({ ...path, closed: true }).flatMap(({ line }) => line));
  const isApron = /apron|ramp/i.test(row.join(' ')) || stands.some((stand) => encloses(rings[0], [stand]));
  return [{ tags: { aeroway: isApron ? 'apron' : 'taxiway' }, shape: 'area', rings }];
}

function paintOf(paths: Path[], hasRoutes: boolean): Feature[] {
  return paths.flatMap(stretchesOf).flatMap(({ paint, line }): Feature[] => {
    const hold = HOLDS.get(paint);
    if (hold) return [{ tags: { aeroway: 'holding_position', 'holding_position:type': hold }, shape: 'line', line }];
    return CENTRE_LINES.includes(paint) && !hasRoutes ? [{ tags: { aeroway: 'taxiway' }, shape: 'line', line }] : [];
  });
}

/** Routes that follow on from each other under one name become one line. Undefined stands for a broken one. */
function routesOf(rows: Row[]): (Feature | undefined)[] {
  const junctions = new Map(rows.filter(([code]) => code === '1201').map((row) => [row[4], placeAt(row, 1)]));
  const chains: { key: string; row: Row; ids: string[] }[] = [];
  for (const row of rows.filter(([code, , , , kind]) => code === '1202' && kind !== 'runway')) {
    const key = row.slice(4).join(' ');
    const ends = [row[1], row[2]];
    const chain = chains.find(
      (one) => one.key === key && ends.some((id) => id === one.ids[0] || id === one.ids.at(-1)),
    );
    if (!chain) {
      chains.push({ key, row, ids: ends });
      continue;
    }
    if (ends.includes(chain.ids[0])) chain.ids.reverse();
    chain.ids.push(ends[0] === chain.ids.at(-1) ? ends[1] : ends[0]);
  }
  return chains.map(({ row, ids }) => {
    const line = wholeLine(ids.map((id) => junctions.get(id)));
    const tags = tagsOf({ aeroway: 'taxiway', ref: row.slice(5).join(' '), width: WIDTHS_M.get(row[4]?.slice(-1)) });
    return line && { tags, shape: 'line', line };
  });
}

function runwayOf(row: Row): Feature | undefined {
  const line = wholeLine([placeAt(row, 9), placeAt(row, 18)]);
  return line && { tags: { aeroway: 'runway', ref: `${row[8]}/${row[17]}`, width: row[1] }, shape: 'line', line };
}

function standOf(row: Row): Feature | undefined {
  const point = placeAt(row, 1);
  const ref = row.slice(row[0] === '15' ? 4 : 6).join(' ');
  return point && { tags: tagsOf({ aeroway: 'parking_position', ref }), shape: 'point', point };
}

function aerodromeOf(rows: Row[]): Feature[] {
  const [[, feet, , , id, ...name]] = rows;
  const data = new Map(rows.filter(([code]) => code === '1302').map(([, key, value]) => [key, value]));
  const ends = rows.filter(([code]) => code === '100').map((row) => placeAt(row, 9));
  const point = placeOf(Number(data.get('datum_lat')), Number(data.get('datum_lon'))) ?? ends[0];
  const ele = (Number(feet) * METRES_PER_FOOT).toFixed(1);
  const tags = tagsOf({ aeroway: 'aerodrome', icao: data.get('icao_code') ?? id, name: name.join(' '), ele });
  return point ? [{ tags, shape: 'point', point }] : [];
}

/** The airport nearest a place. The format has no buildings. */
export function aptDatFeatures(text: string, near: LatLon): FeatureSet {
  const lines = nearestAirport(text, near).split('\n').map(fieldsOf);
  const rows = lines.filter(([code], i) => i === 0 || /^\d+$/.test(code));
  const garbled = lines.filter(([code]) => !/^(\d*|#.*)$/.test(code)).length;
  const stands = rows.filter(([code]) => code === '1300' || code === '15').map(standOf);
  const standPlaces = stands.flatMap((stand) => (stand ? placesOf(stand) : []));
  const routes = routesOf(rows);
  const drawn = rows.flatMap((row, i): (Feature | undefined)[] => {
    if (row[0] === '100') return [runwayOf(row)];
    if (row[0] !== '110' && row[0] !== '120') return [];
    const paths = pathsAfter(rows, i);
    if (!paths) return [undefined];
    return row[0] === '110' ? pavementOf(row, paths, standPlaces) : paintOf(paths, routes.length > 0);
  });
  const all = [...aerodromeOf(rows), ...drawn, ...routes, ...stands];
  const features = all.filter((feature) => feature !== undefined);
  const doubt = /\n99\s*$/.test(text.slice(-1000)) ? undefined : 'it lacks the closing row 99, so may be cut off';
  return { features, broken: all.length - features.length + garbled, doubt };
}

/** Text formats that people bring, by how their start looks. */
const FORMATS: [name: string, start: RegExp][] = [
  ['AIXM', /^\s*<[^]*aixm/i],
  ['KML', /^\s*<[^]*<kml[\s>]|^\s*<kml[\s>]/],
  ['GPX', /<gpx[\s>]/],
  ['LandXML', /<LandXML[\s>]/],
  ['Trimble JobXML', /<JOBFile[\s>]/],
  ['Garmin TCX', /<TrainingCenterDatabase[\s>]/],
  ['GML', /^\s*<[^]*opengis\.net\/gml/],
  ['a web page', /^\s*<(!doctype html|html)|^\s*<\?xml[^]*<html[\s>]/i],
  ['XML', /^\s*<[?!a-z]/i],
  ['TopoJSON', /^\s*\{[^]*"type"\s*:\s*"Topology"/],
  ['Esri JSON', /^\s*\{[^]*"esriGeometry/],
  ['GeoJSON', /^\s*\{[^]*"type"\s*:\s*"Feature/],
  ['JSON', /^\s*(\{\s*"|\[\s*[[{])/],
  ['a DXF drawing', /^ *0\n *SECTION\n/m],
  ['RINEX, which holds raw observations', /RINEX VERSION/],
  ['a Leica GSI file', /^\*?11\d{4}\+\w{8}/],
  ['an NMEA log', /^\$G[A-Z]{4},/m],
];

/** Limit: a format shows within this much of a file's start. */
const HEAD_CHARACTERS = 2_000;

/** So that a refusal can name what it was given. */
export function formatOf(text: string): string | undefined {
  const head = text.slice(0, HEAD_CHARACTERS);
  return FORMATS.find(([, start]) => start.test(head))?.[0];
}

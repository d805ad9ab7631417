import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../input-error.ts';
import { quoted } from '../text/escape.ts';
import { childrenOf, XmlFile } from '../text/xml.ts';
import type { FeatureSet } from './feature.ts';
import { overpassFeatures } from './overpass.ts';

function figureOf(element: XmlElement, attribute: string): number | undefined {
  const text = element.attributes[attribute];
  return text ? Number(text) : undefined;
}

function placeIn(element: XmlElement): { lat?: number; lon?: number } {
  return { lat: figureOf(element, 'lat'), lon: figureOf(element, 'lon') };
}

/** A node, way, relation or member in the shape that Overpass JSON gives it. */
function asJson(element: XmlElement): Record<string, unknown> {
  const nodes = childrenOf(element, 'nd');

  return {
    type: element.attributes.type ?? element.name,
    role: element.attributes.role,
    id: figureOf(element, 'id'),
    ref: figureOf(element, 'ref'),
    ...placeIn(element),
    tags: Object.fromEntries(childrenOf(element, 'tag').map(({ attributes }) => [attributes.k, attributes.v])),
    nodes: nodes.map((node) => figureOf(node, 'ref')),
    geometry: nodes.some(({ attributes }) => attributes.lat) ? nodes.map(placeIn) : undefined,
    members: element.name === 'relation' ? childrenOf(element, 'member').map(asJson) : [],
  };
}

/** From openstreetmap.org's Export, Overpass or JOSM, which keeps what was deleted and marks it so. */
export function osmXmlFeatures(text: string, file: string): FeatureSet {
  const { root } = new XmlFile(text, file);
  if (root.name !== 'osm') {
    const advice = root.name === 'html' ? 'It is a web page, perhaps a server’s error: download again' : 'Give OSM XML';
    throw new InputError(`${file}: this starts with ${quoted(root.name)}, not "osm". ${advice}.`);
  }
  const live = childrenOf(root, 'node', 'way', 'relation').filter(
    ({ attributes }) => attributes.action !== 'delete' && attributes.visible !== 'false',
  );
  return overpassFeatures(live.map(asJson), childrenOf(root, 'remark')[0]?.text);
}

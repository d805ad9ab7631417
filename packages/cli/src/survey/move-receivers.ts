import { isDeepStrictEqual } from 'node:util';
import { InputError, parseSite, type GeoPoint, type Site } from '@airport-mlat/site';

const RECEIVERS_KEY = /^(?:[^#\n]*[ \t{,])?["']?receivers["']?[ \t]*:/m;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
/** Up to a comment, a brace, the line's end or a comma that is no decimal comma. */
const PLAIN = String.raw`(?:[^\s,}]|,(?=\d)|[^\S\r\n]+(?=[^\s#,}]))+`;
/** A comment, or a coordinate's key and then its value. */
const COORDINATE = new RegExp(
  String.raw`(?<=^|\s)#.*|(?<=^|[\s{,])(["']?(lat|lon|heightM)["']?[ \t]*:\s*)(?:${QUOTED}|${PLAIN})`,
  'gm',
);

/**
 * A site file's text with new places for some receivers, given in their order. Only those values are replaced, so every
 * comment and all formatting stay. The result is read again, to prove that nothing else has changed.
 */
export function moveReceivers(text: string, path: string, places: readonly (GeoPoint | undefined)[]): string {
  const start = Math.max(0, text.search(RECEIVERS_KEY));
  const seen = { lat: 0, lon: 0, heightM: 0 };
  const moved = text.replace(COORDINATE, (match, lead: string, key: keyof GeoPoint | undefined, at: number) => {
    const place = key && at >= start ? places[seen[key]++] : undefined;
    return key && place ? `${lead}${place[key]}` : match;
  });

  const site = parseSite(text, path, () => undefined);
  const expected = { ...site, receivers: site.receivers.map((receiver, i) => ({ ...receiver, ...places[i] })) };
  if (isDeepStrictEqual(tryToParse(moved, path), expected)) return moved;
  throw new InputError(
    `${path}: the receivers' places cannot be replaced. Give each its own lat, lon and heightM, with no YAML anchors.`,
  );
}

function tryToParse(text: string, path: string): Site | undefined {
  try {
    return parseSite(text, path, () => undefined);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

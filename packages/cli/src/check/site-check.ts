import { parseSource } from '@airport-mlat/ingest';
import { capabilityOf, checkGeometry } from '@airport-mlat/lab';
import { InputError, loadGeoidModel, parseSite, quoted, roundTo, type LatLon, type Site } from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';

/** A problem stops the site from working. A warning is probably a mistake. */
export interface Findings {
  problems: string[];
  warnings: string[];
}

/** NATS refuses a topic with a space, and before 2.10 one with a dot. */
function idWarnings({ id, receivers }: Site): string[] {
  const published = receivers.filter(({ source }) => source === undefined).map((receiver) => receiver.id);
  return [id, ...published].flatMap((one, i) => {
    if (!/[\s.]/.test(one)) return [];
    const fault = /\s/.test(one) ? 'a space, which a NATS broker refuses' : 'a dot, which NATS before 2.10 refuses';
    const better = one.replace(/[\s.]+/g, '-');
    return `the ${i === 0 ? 'site' : 'receiver'} id ${quoted(one)} has ${fault} in a topic. Write ${better}`;
  });
}

/** The site file's schema does not know the settings that may follow a source's address. */
function sourceProblems({ receivers }: Site): string[] {
  return receivers.flatMap(({ id, source }) => {
    try {
      if (source !== undefined) parseSource(source);
      return [];
    } catch (error) {
      if (error instanceof InputError) return `the source of ${id}: ${error.message}`;
      throw error;
    }
  });
}

function hasDecimals({ lat, lon }: LatLon, most: number): boolean {
  return roundTo(lat, most) === lat && roundTo(lon, most) === lon;
}

/** A spreadsheet saves what its cells show. One place with three decimals may be chance, but a whole list is not. */
function roundingWarnings({ receivers, references }: Site): string[] {
  // A single receiver's place hardly matters.
  if (receivers.length < 2) return [];
  const stations = [...receivers, ...references.map((one) => ({ ...one, id: one.address }))];
  const roughest = stations.filter((one) => hasDecimals(one, 2)).map(({ id }) => id);
  const advice = 'Times of arrival need six. Was the list saved with rounded cells?';
  if (roughest.length > 0) return [`lat and lon of ${roughest.join(', ')} have two decimals, or about 1 km. ${advice}`];
  return stations.every((one) => hasDecimals(one, 3))
    ? [`every lat and lon has three decimals, or about 100 m. ${advice}`]
    : [];
}

/** All that can be told of a site without its receivers. A file that is not valid throws. */
export async function checkSiteFile(path: string, text: string): Promise<Findings & { site: Site }> {
  const problems: string[] = [];
  const warnings: string[] = [];
  const options = {
    methods,
    geoidModel: await loadGeoidModel(),
    onSerious: (message: string) => problems.push(message),
  };
  let site: Site;
  try {
    site = parseSite(text, path, (message) => warnings.push(message), options);
  } catch (error) {
    // An unknown key may be why another is missing.
    throw error instanceof InputError ? new InputError([error.message, ...warnings].join('\n')) : error;
  }
  for (const text of [...idWarnings(site), ...roundingWarnings(site)])
    warnings.push(`${path}: ${text.replace(/[^?]$/, '$&.')}`);
  // Misplaced receivers make any geometry poor.
  const geometry = problems.length === 0 ? checkGeometry(site) : [];
  for (const { text, serious } of geometry) (serious ? problems : warnings).push(`${path}: ${text}.`);
  problems.push(...sourceProblems(site).map((text) => `${path}: ${text}`));
  return { site, problems, warnings };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What was understood, for the engineer to compare with what was meant. */
export function describeSite(site: Site): string {
  const { id, name, origin, receivers, references, layout } = site;
  const free = receivers.filter(({ clock }) => clock === 'free').length;
  const some = (count: number, what: string): string => (count > 0 ? `; ${count} ${what}` : '');
  const sampled = some(receivers.filter(({ timing }) => timing === 'pulses').length, 'timed from raw samples');
  const read = some(receivers.filter(({ source }) => source).length, 'read by mlat run itself');
  const outlines = layout.aprons.filter(({ taxiway }) => taxiway).length;
  const noReferences = receivers.length > 1 ? 'none, so clocks are learned from passing traffic' : 'none';
  const parts = [
    layout.runways.length > 0 ? `runways ${layout.runways.map((runway) => runway.name).join(', ')}` : 'no runways',
    counted(layout.taxiways.length, 'taxiway line'),
    ...(outlines > 0 ? [counted(outlines, 'taxiway outline')] : []),
    counted(layout.stands.length, 'stand'),
    counted(layout.buildings.length, 'building'),
  ];
  return `Site        ${name} (${id}), at lat ${origin.lat.toFixed(5)}, lon ${origin.lon.toFixed(5)}
Receivers   ${receivers.length}: ${receivers.length - free} gps, ${free} free${sampled}${read}
References  ${references.length || noReferences}
Layout      ${parts.join('; ')}
Gives       ${capabilityOf(site)}
`;
}

import { checkGeometry } from '@airport-mlat/lab';
import { InputError, loadGeoidModel, parseSite, type Site } from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';

/** A problem stops the site from working. A warning is probably a mistake. */
export interface Findings {
  problems: string[];
  warnings: string[];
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
  // Misplaced receivers make any geometry poor.
  const geometry = problems.length === 0 ? checkGeometry(site) : [];
  for (const { text, serious } of geometry) (serious ? problems : warnings).push(`${path}: ${text}.`);
  return { site, problems, warnings };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What was understood, for the engineer to compare with what was meant. */
export function describeSite({ id, name, origin, receivers, references, layout }: Site): string {
  const free = receivers.filter(({ clock }) => clock === 'free').length;
  const parts = [
    layout.runways.length > 0 ? `runways ${layout.runways.map((runway) => runway.name).join(', ')}` : 'no runways',
    counted(layout.taxiways.length, 'taxiway line'),
    counted(layout.stands.length, 'stand'),
    counted(layout.buildings.length, 'building'),
  ];
  return `Site        ${name} (${id}), at lat ${origin.lat.toFixed(5)}, lon ${origin.lon.toFixed(5)}
Receivers   ${receivers.length}: ${receivers.length - free} gps, ${free} free
References  ${references.length || 'none, so clocks are learned from passing traffic'}
Layout      ${parts.join('; ')}
`;
}

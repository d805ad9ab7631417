import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  checkSources,
  draftSiteFile,
  fetchOverpass,
  HEIGHT_DATUMS,
  InputError,
  loadGeoidModel,
  OVERPASS_URL,
  SCHEMA_FILE,
  siteJsonSchema,
  SURVEY_LIMITS_M,
  type DraftOptions,
} from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';
import { InvalidArgumentError, Option, type Command } from 'commander';
import manifest from '../../../../package.json' with { type: 'json' };
import { checkSiteFile, describeSite } from '../check/site-check.ts';
import { numberBetween } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { printWarning } from '../site-option.ts';

interface InitOptions extends DraftOptions {
  overpass: string;
}

function icaoCode(text: string): string {
  if (/^[A-Z][A-Z0-9]{3}$/i.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Give its ICAO code of four letters, such as EFHK. The IATA code has three.');
}

function serverUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return text;
  throw new InvalidArgumentError(`Give an address without a login, such as ${OVERPASS_URL}.`);
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a commented site file, from an airport and its receivers or from a survey')
    .argument('[receivers]', 'a list of their ids, places and heights: CSV, xlsx, KML, KMZ or GPX')
    .option('--airport <icao>', 'fetch this airport’s layout from OpenStreetMap, and keep it as ICAO.json', icaoCode)
    .option('--overpass <url>', 'the server to fetch it from', serverUrl, OVERPASS_URL)
    .option('--receiver <source>', 'tcp://host:port for Beast, or rtltcp://host:port; repeat it for each', repeated)
    .option('--at <lat,lon[,height]>', 'the place of each --receiver, in order; metres above the ground (10)', repeated)
    .option('--layout <file>', 'Overpass JSON, GeoJSON, OSM XML or X-Plane apt.dat')
    .option('--references <file>', 'a list of reference transponders: address, lat, lon and heightM')
    .option('--id <id>', "the site's id in MQTT topics (default: the airport's ICAO code, where the layout gives it)")
    .option('--name <name>', "the airport's name")
    .option(
      '--elevation <metres>',
      "the airport's ground above sea level (default: from the layout)",
      numberBetween(-500, 5_000),
    )
    .addOption(new Option('--heights <datum>', 'what the listed heights are measured from').choices(HEIGHT_DATUMS))
    .addOption(new Option('--clock <kind>', 'for receivers that the list gives none').choices(['gps', 'free']))
    .addOption(
      new Option('--timing <kind>', 'pulses where the listed receivers are timed from raw samples').choices([
        'edge',
        'pulses',
      ]),
    )
    .option(
      '--survey <metres>',
      'how well the places are known, 1 sigma (default: 5 for a source)',
      numberBetween(...SURVEY_LIMITS_M),
    )
    .option('--crs <system>', "the lists' coordinates: an EPSG code, a UTM zone such as 31N, or a PROJ string")
    .option('--out <file>', 'where to write it; - is standard output', 'site.yaml')
    .action(init);
}

function printProgress(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** A layout that is there already is not asked for again: the server is shared, and the file may have been edited. */
async function obtainLayout(airport: string, { out, overpass }: InitOptions): Promise<string> {
  const path = join(dirname(out), `${airport}.json`);
  refuseOverwrite([path], { '--out': out });
  if (existsSync(path)) {
    printProgress(`Using ${path}. Remove it to fetch the layout again.`);
    return path;
  }
  const userAgent = `${manifest.name}/${manifest.version} (mlat init)`;
  const text = await fetchOverpass(airport, { url: overpass, userAgent, path, onProgress: printProgress });
  mkdirSync(dirname(path), { recursive: true });
  const unfinished = `${path}.${process.pid}.part`;
  writeFileSync(unfinished, text);
  renameSync(unfinished, path);
  printProgress(`Wrote ${path}. Its data is © OpenStreetMap contributors, under the ODbL.`);
  return path;
}

async function init(receivers: string | undefined, options: InitOptions): Promise<void> {
  const { out, airport } = options;
  const schemaPath = join(dirname(out), SCHEMA_FILE);
  checkSources(options);
  if (receivers === undefined && !options.receiver) {
    throw new InputError('Give a list of receivers, or --receiver tcp://127.0.0.1:30005 --at LAT,LON for each.');
  }
  refuseOverwrite([receivers, options.layout, options.references], { '--out': out, 'The schema': schemaPath });
  if (out !== '-' && existsSync(out)) throw new InputError(`${out} already exists. Remove it, or give another --out.`);
  const layout = options.layout ?? (airport && (await obtainLayout(airport, options)));
  const text = await draftSiteFile(receivers, { ...options, layout }, await loadGeoidModel(), printWarning);
  const { site, problems, warnings } = await checkSiteFile(out, text);
  for (const finding of [...problems, ...warnings]) printWarning(finding);
  if (out === '-') return void process.stdout.write(text);
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, text, { flag: 'wx' });
  writeFileSync(schemaPath, `${JSON.stringify(siteJsonSchema(methods), null, 2)}\n`);
  const next = site.receivers.every(({ source }) => source) ? 'run' : 'plan';
  printProgress(`${describeSite(site)}Wrote ${out} and ${schemaPath}. Next: mlat ${next} --site ${out}`);
}

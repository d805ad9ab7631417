import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  draftSiteFile,
  HEIGHT_DATUMS,
  InputError,
  loadGeoidModel,
  SCHEMA_FILE,
  siteJsonSchema,
  type DraftOptions,
} from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';
import { Option, type Command } from 'commander';
import { checkSiteFile, describeSite } from '../check/site-check.ts';
import { numberBetween } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { printWarning } from '../site-option.ts';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a commented site file from a list of receivers and a layout')
    .argument('<receivers.csv>', 'columns id, lat, lon and heightM; optionally clock and sigmaNs')
    .option('--layout <file>', 'Overpass JSON, GeoJSON, OSM XML or X-Plane apt.dat')
    .option('--references <file>', 'CSV of reference transponders: address, lat, lon and heightM')
    .option('--id <id>', "the site's id in MQTT topics (default: the airport's ICAO code, where the layout gives it)")
    .option('--name <name>', "the airport's name")
    .option(
      '--elevation <metres>',
      "the airport's ground above sea level (default: from the layout)",
      numberBetween(-500, 5_000),
    )
    .addOption(new Option('--heights <datum>', 'what the listed heights are measured from').choices(HEIGHT_DATUMS))
    .addOption(new Option('--clock <kind>', 'for receivers that the list gives none').choices(['gps', 'free']))
    .option('--out <file>', 'where to write it; - is standard output', 'site.yaml')
    .action(init);
}

async function init(receivers: string, options: DraftOptions): Promise<void> {
  const { out } = options;
  const schemaPath = join(dirname(out), SCHEMA_FILE);
  refuseOverwrite([receivers, options.layout, options.references], { '--out': out, 'The schema': schemaPath });
  if (out !== '-' && existsSync(out)) throw new InputError(`${out} already exists. Remove it, or give another --out.`);
  const text = await draftSiteFile(receivers, options, await loadGeoidModel(), printWarning);
  const { site, problems, warnings } = await checkSiteFile(out, text);
  for (const finding of [...problems, ...warnings]) printWarning(finding);
  if (out === '-') return void process.stdout.write(text);
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, text, { flag: 'wx' });
  writeFileSync(schemaPath, `${JSON.stringify(siteJsonSchema(methods), null, 2)}\n`);
  process.stderr.write(`${describeSite(site)}Wrote ${out} and ${schemaPath}. Next: mlat plan --site ${out}\n`);
}

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { OutputFile } from '@airport-mlat/ingest';
import { InputError, layoutPathOf, readText } from '@airport-mlat/site';
import type { Command } from 'commander';
import { refuseOverwrite } from '../overwrite.ts';
import { printWarning, readSite } from '../site-option.ts';
import { learnedCalibration } from '../survey/learned-calibration.ts';
import { moveReceivers } from '../survey/move-receivers.ts';
import { describeProposal, propose } from '../survey/proposal.ts';

interface SurveyOptions {
  site: string;
  out: string;
  adsb: boolean;
}

export function addSurveyCommand(program: Command): void {
  program
    .command('survey')
    .description("propose a site file with the receivers' places as the traffic has shown them")
    .argument('<input...>', 'a database of mlat run, or recordings to replay')
    .requiredOption('--site <file>', 'the site file, with surveyM for each receiver whose place may be corrected')
    .option('--out <file>', 'where to write the proposal; - is standard output', '-')
    .option('--no-adsb', 'make no use of ADS-B positions in a recording')
    .action(survey);
}

async function survey(inputs: string[], { site: sitePath, out, adsb }: SurveyOptions): Promise<void> {
  const site = readSite(sitePath);
  const layoutPath = layoutPathOf(sitePath);
  if (out !== '-') {
    refuseOverwrite([...inputs, sitePath, layoutPath], { '--out': out });
    if (existsSync(out)) throw new InputError(`${out} already exists. Remove it, or give another --out.`);
  }
  if (!site.receivers.some(({ surveyM }) => surveyM)) {
    throw new InputError(
      `${sitePath}: no receiver has surveyM, so every place is taken as exact. Add it, such as 2 for a hand-held GPS.`,
    );
  }

  const proposal = propose(site, await learnedCalibration(inputs, site, adsb));
  process.stderr.write(describeProposal(proposal));
  const places = proposal.map(({ place }) => place);
  if (!places.some(Boolean))
    throw new InputError(`${inputs[0]}: no receiver's place has been learned, so nothing is proposed.`);
  const text = moveReceivers(readText(sitePath), sitePath, places);
  const file = new OutputFile(out);
  file.write(text);
  file.close();
  if (out === '-') return;
  if (layoutPath !== undefined && resolve(dirname(out)) !== resolve(dirname(sitePath)))
    printWarning(`${out} is not beside ${sitePath}, so check that its paths, such as layout, still hold.`);
  process.stderr.write(`Wrote ${out}. Compare it with ${sitePath}, and use it in its place if you agree.\n`);
}

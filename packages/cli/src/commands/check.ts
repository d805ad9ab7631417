import { WARNING_HEADING, warningTable, warningTimes } from '@airport-mlat/lab';
import { InputError, readText } from '@airport-mlat/site';
import type { Command } from 'commander';
import { addBrokerOptions, brokerSettings, type BrokerOptions } from '../broker-options.ts';
import { listen } from '../check/listen.ts';
import { checkReception } from '../check/reception-check.ts';
import { checkSiteFile, counted, describeSite, type Findings } from '../check/site-check.ts';
import { numberBetween } from '../options.ts';
import { formatTable } from '../table.ts';

interface CheckOptions extends BrokerOptions {
  site?: string;
  seconds: number;
  listen: boolean;
}

/** Tuning: twice the 5 s for which a parked aircraft may be silent. */
const LISTEN_S = 10;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('validate a site file, warn of likely mistakes, and say what the receivers hear')
    .argument('[site]', 'the site file')
    .option('--site <file>', 'the same, as the other commands take it')
    .option('--seconds <seconds>', 'how long to listen', numberBetween(0.1, 600), LISTEN_S)
    .option('--no-listen', 'check the file alone, and connect to no source or broker');
  addBrokerOptions(command, 'listen here to the receivers that have no source').action(check);
}

async function check(argument: string | undefined, options: CheckOptions): Promise<void> {
  const path = options.site ?? argument;
  if (path === undefined || (options.site && argument))
    throw new InputError('Name one site file: mlat check --site site.yaml');
  const broker = brokerSettings(options);
  const { site, problems, warnings } = await checkSiteFile(path, readText(path));
  process.stdout.write(describeSite(site));
  const times = warningTimes(site);
  if (times.length > 0) process.stdout.write(`\n${WARNING_HEADING}\n${formatTable(warningTable(times))}`);
  printFindings({ problems, warnings });
  if (options.listen && (broker || site.receivers.some(({ source }) => source))) {
    const reception = checkReception(site, await listen(site, broker, options.seconds));
    process.stdout.write(`\n${reception.table}`);
    printFindings(reception);
    problems.push(...reception.problems);
    warnings.push(...reception.warnings);
  }
  const found = `${counted(problems.length, 'problem')}, ${counted(warnings.length, 'warning')}.`;
  process.stdout.write(`\n${problems.length + warnings.length > 0 ? found : 'All is in order.'}\n`);
  if (problems.length > 0) process.exitCode = 1;
}

function printFindings({ problems, warnings }: Findings): void {
  const lines = [...problems.map((text) => `problem: ${text}\n`), ...warnings.map((text) => `warning: ${text}\n`)];
  if (lines.length > 0) process.stdout.write(`\n${lines.join('')}`);
}

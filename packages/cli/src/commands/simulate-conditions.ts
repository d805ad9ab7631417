import { ATMOSPHERES, FAULT_TYPES, parseFault, RECEIVER_KINDS, type Conditions, type Fault } from '@airport-mlat/lab';
import { InputError } from '@airport-mlat/site';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerBetween, numberBetween } from '../options.ts';

/** Limit: more than any airport has. */
const MOST_MASTS = 1000;
/** Limit: as the site file's `surveyM`. */
const MOST_SURVEY_ERROR_M = 100;
/** Standard (ICAO Annex 14): no runway is steeper. */
const MOST_SLOPE_PERCENT = 2;

function addFault(text: string, earlier: Fault[] = []): Fault[] {
  try {
    return [...earlier, parseFault(text)];
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
  }
}

export function addConditionOptions(command: Command): void {
  command
    .option('--realistic', '--rays and --real-transponders, with survey errors, a slope and unmapped buildings')
    .option('--rays', "trace shadows, diffraction and echoes from the layout's buildings and other aircraft")
    .option('--real-transponders', 'rates, lags, gaps and flags as in real recordings')
    .addOption(new Option('--receivers <kind>', 'make every receiver of this kind').choices(RECEIVER_KINDS))
    .option('--masts <n>', "keep this many of the site's receivers, and move them", integerBetween(1, MOST_MASTS))
    .option(
      '--survey-error <metres>',
      'how far antennas are from where the site file says, 1 sigma',
      numberBetween(0, MOST_SURVEY_ERROR_M),
    )
    .option('--slope <percent>', 'tilt the ground', numberBetween(0, MOST_SLOPE_PERCENT))
    .option('--unmapped <share>', 'leave this share of the buildings out of the written layout', numberBetween(0, 1))
    .addOption(new Option('--atmosphere <kind>', 'the temperature aloft').choices(Object.keys(ATMOSPHERES)))
    .option(
      '--fault <type,key=value,...>',
      `such as jamming,at=60,until=120; may be repeated. Types: ${FAULT_TYPES.join(', ')}`,
      addFault,
    );
}

/** The first option given after which a server with the original site file would misread the receivers. */
export function siteChangingOption({ receivers, masts, slope, realistic }: Conditions): string | undefined {
  const changing = {
    '--receivers': receivers,
    '--masts': masts,
    '--slope': slope,
    '--realistic': realistic && slope === undefined,
  };
  return Object.entries(changing).find(([, value]) => value)?.[0];
}

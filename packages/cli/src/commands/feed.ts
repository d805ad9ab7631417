import { ID_PATTERN, ID_PROBLEM, InputError, type ClockKind } from '@airport-mlat/site';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addBrokerOptions, brokerSettings, type BrokerOptions } from '../broker-options.ts';
import { feedFromFile, feedFromReceiver, type Destination } from '../feed/feed.ts';
import { addInputOptions, inputOf, isIq, type InputOptions } from '../feed/input.ts';
import { instant } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';

interface FeedOptions extends BrokerOptions, InputOptions {
  from: string;
  rx: string;
  clock: ClockKind;
  siteId?: string;
  out?: string;
  start?: number;
}

function id(text: string): string {
  if (!ID_PATTERN.test(text)) throw new InvalidArgumentError(`It ${ID_PROBLEM}.`);
  return text;
}

function destination(options: FeedOptions): Destination {
  const { out, siteId } = options;
  const broker = brokerSettings(options);
  if (broker && out !== undefined) throw new InputError('Give --broker or --out, not both. Run two feeds for both.');
  if (out !== undefined) return { out };
  if (!broker) throw new InputError('Give --broker URL with --site-id ID to publish, or --out FILE to record.');
  if (siteId === undefined) throw new InputError('--broker needs --site-id, the "id" in the site file.');
  return { broker, siteId };
}

async function feed(options: FeedOptions): Promise<void> {
  const { start, clock } = options;
  const from = inputOf(options.from, options);
  if (isIq(from) && clock !== 'free') throw new InputError('A dongle counts its samples, so give --clock free.');
  const receiver = { id: options.rx, clock };
  const to = destination(options);
  if ('path' in from) {
    refuseOverwrite([from.path], { '--out': options.out });
    await feedFromFile(from, receiver, to, start);
  } else {
    if (start !== undefined) throw new InputError("--start is for a file. Live, this computer's clock gives the time.");
    await feedFromReceiver(from, receiver, to);
  }
}

export function addFeedCommand(program: Command): void {
  const command = program
    .command('feed')
    .description("pass one receiver's frames to the broker, or into a recording")
    .requiredOption(
      '--from <source>',
      'Beast or AVR from tcp://host:port or a file; raw I/Q from rtltcp://host:port, a .cu8 file or - for standard input',
    )
    .requiredOption('--rx <id>', 'its id in the site file', id)
    .addOption(
      new Option(
        '--clock <kind>',
        'its timestamps: GPS time as from a Radarcape, or a free-running count of 12 MHz ticks or samples',
      )
        .choices(['gps', 'free'])
        .makeOptionMandatory(),
    )
    .option('--site-id <id>', 'the id of the site, with --broker', id)
    .option('--out <file>', 'write a recording in place of publishing (.gz is gzipped, - is standard output)')
    .option(
      '--start <time>',
      "for a file: when its first frame came, in UTC or Unix seconds (default: it ends at the file's modification time)",
      instant,
    );
  addInputOptions(command)
    .option('--beast-port <port>', 'also serve the receptions as Beast, for other feeders')
    .option('--beast-host <address>', 'where that port listens (default: 127.0.0.1)');
  addBrokerOptions(command, 'the broker to publish to').action(feed);
}

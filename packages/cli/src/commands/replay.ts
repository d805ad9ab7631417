import { Option, type Command } from 'commander';
import { addHttpOptions } from '../http-options.ts';
import { numberBetween } from '../options.ts';
import { DEFAULT_TOLERANCE_M } from '../replay/baseline.ts';
import { replay } from '../replay/replay.ts';

export function addReplayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description('run recordings through the pipeline of the live service')
    .argument('<recording...>', 'files, plain or gzipped, or folders of them; several are merged by time')
    .option('--site <file>', 'the site file (default: the site that the recording carries)')
    .option('--reports <file>', 'write the reports, one JSON object a line (- for standard output)')
    .option('--events <file>', 'write the events')
    .option('--fixes <file>', 'write a fix for each located transmission')
    .option('--asterix <file>', 'write CAT020 and CAT019 data blocks')
    .addOption(
      new Option('--asterix-category <number>', 'write another category to --asterix').choices(['10', '20', '21']),
    )
    .option('--db <file>', 'store the history in this SQLite database')
    .option('--baseline <reports>', 'compare with earlier reports, and exit 1 if they differ')
    .option(
      '--tolerance-m <metres>',
      'how far a report may be from its baseline',
      numberBetween(0, 1e6),
      DEFAULT_TOLERANCE_M,
    )
    .option('--no-adsb', 'make no use of ADS-B positions')
    .option('--speed <times>', 'go at this multiple of real time (default: 1 with --serve)', numberBetween(0.01, 1e6))
    .option('--serve', 'show it on the map, which stays up for playback until Ctrl-C');
  addHttpOptions(command).action(replay);
}

import { fstatSync } from 'node:fs';
import {
  beastOutOf,
  openCapture,
  openIqCapture,
  parseSource,
  sampleRateOf,
  type Capture,
  type FeedReceiver,
  type NetworkSource,
  type SourceSettings,
  type StreamSource,
} from '@airport-mlat/ingest';
import { InputError, type StreamOptions } from '@airport-mlat/site';
import { Option, type Command } from 'commander';

export interface InputOptions {
  format?: 'beast' | 'iq';
  sampleRate?: string;
  gain?: string;
  biasTee?: boolean;
  beastPort?: string;
  beastHost?: string;
}

/** I/Q at this rate, or else Beast or AVR. */
export interface FileSource {
  path: string;
  sampleRate?: number;
}

export type Input = NetworkSource | StreamSource | FileSource;

export function addInputOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <kind>', 'of a file or standard input (default: iq for - and .cu8)').choices([
        'beast',
        'iq',
      ]),
    )
    .option('--sample-rate <rate>', 'of I/Q, in samples a second (default: 2400000)')
    .option('--gain <dB>', "with rtltcp://, the tuner's gain (default: 40.2)")
    .option('--bias-tee', 'with rtltcp://, put power on the antenna cable, for an amplifier');
}

export function isIq(input: Input): boolean {
  return 'host' in input ? input.dongle !== undefined : input.sampleRate !== undefined;
}

/** What a URL, a path or - stands for. */
export function inputOf(text: string, options: InputOptions): Input {
  const { format, sampleRate, gain, biasTee, beastPort, beastHost } = options;
  const all = {
    gain,
    'bias-tee': biasTee ? 'on' : undefined,
    'sample-rate': sampleRate,
    'beast-port': beastPort,
    'beast-host': beastHost,
  };
  const settings: SourceSettings = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  if (text.includes('://') || /^[\w.-]+:\d+$/.test(text)) {
    if (format)
      throw new InputError('--format is for a file or standard input. tcp:// is Beast or AVR, and rtltcp:// is I/Q.');
    return parseSource(text, settings);
  }
  if (gain !== undefined || biasTee)
    throw new InputError('--gain and --bias-tee are for rtltcp://, where mlat sets the dongle.');
  const hasSamples = format ? format === 'iq' : text === '-' || sampleRate !== undefined || /\.cu8(\.gz)?$/i.test(text);
  if (!hasSamples && sampleRate !== undefined) throw new InputError('--sample-rate is for I/Q.');
  const source = { sampleRate: hasSamples ? sampleRateOf(settings) : undefined };
  const beastOut = beastOutOf(settings);
  if (text !== '-') {
    if (beastOut) throw new InputError('--beast-port is for a live receiver.');
    return { ...source, path: text };
  }
  if (fstatSync(0).isCharacterDevice()) {
    throw new InputError(
      'Nothing is piped in. Write: rtl_sdr -f 1090000000 -s 2400000 -g 40.2 - | mlat feed --from - …',
    );
  }
  return { ...source, stream: process.stdin, beastOut };
}

export function openFile(
  { path, sampleRate }: FileSource,
  receiver: FeedReceiver,
  options: StreamOptions & { startS?: number },
): Promise<Capture> {
  return sampleRate
    ? openIqCapture(path, receiver.id, { ...options, sampleRate })
    : openCapture(path, receiver, options);
}

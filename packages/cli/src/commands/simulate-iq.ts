import { join } from 'node:path';
import { IQ_RADIO, iqFileOf, IqSink, isSampled, withExactTimes, type SimulationOptions } from '@airport-mlat/lab';
import { InputError, type Site } from '@airport-mlat/site';
import type { Command } from 'commander';
import { numberBetween, port } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { formatTable } from '../table.ts';

export interface IqOptions {
  iq?: boolean;
  iqPort?: number;
  iqEcho?: number;
  out?: string;
  duration?: number;
  seed: number;
}

const wantsIq = ({ iq, iqPort }: IqOptions): boolean => iq === true || iqPort !== undefined;

export function addIqOptions(command: Command): void {
  command
    .option('--iq', 'also write the raw samples of each receiver with timing: pulses, as ID.cu8')
    .option('--iq-port <n>', 'serve those samples live as rtl_tcp does, on loopback ports from this one up', port)
    .option('--iq-echo <ratio>', 'give each sender an echo of this relative amplitude in them', numberBetween(0, 1));
}

/** What to simulate: with I/Q, the samples make the timing noise. */
export function forIq(site: Site, simulation: SimulationOptions, options: IqOptions): [Site, SimulationOptions] {
  if (!wantsIq(options)) {
    if (options.iqEcho !== undefined) throw new InputError('--iq-echo needs --iq or --iq-port.');
    return [site, simulation];
  }
  const count = site.receivers.filter(isSampled).length;
  if (count === 0) throw new InputError('No receiver has timing: pulses. Give --receivers raw-samples for I/Q.');
  if (options.iq && (options.out === undefined || options.duration === undefined)) {
    throw new InputError(
      `--iq writes ${Math.round(4.8 * count)} MB for each second. Give --out FOLDER and --duration.`,
    );
  }
  return [withExactTimes(site), { ...simulation, radio: { ...simulation.radio, ...IQ_RADIO } }];
}

export async function openIq(
  site: Site,
  options: IqOptions,
  inputs: (string | undefined)[],
): Promise<IqSink | undefined> {
  if (!wantsIq(options)) return undefined;
  const { iq, out, iqPort: firstPort, iqEcho: echo = 0, seed } = options;
  const folder = iq ? out : undefined;
  for (const receiver of site.receivers)
    refuseOverwrite(inputs, { '--out': folder && join(folder, iqFileOf(receiver)) });
  const sink = await IqSink.open(site.receivers, { folder, firstPort, seed, dongle: { echo } });
  if (firstPort !== undefined) process.stdout.write(formatTable([['receiver', 'source'], ...sink.urls]));
  return sink;
}

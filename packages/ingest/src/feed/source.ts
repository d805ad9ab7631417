import type { Readable } from 'node:stream';
import { InputError, type Endpoint } from '@airport-mlat/site';
import { SAMPLE_RATES, USUAL_SAMPLE_RATE } from '../iq/format.ts';
import type { DongleSettings } from '../iq/rtl-tcp.ts';

/** Tuning: a step of the R820T tuner that suits a plain antenna. The feed's status says if it does not. */
const USUAL_GAIN_DB = 40.2;
/** Standard (R820T): its highest gain is 49.6 dB. */
const MOST_GAIN_DB = 50;

interface Output {
  /** Where the receptions are also served as Beast. */
  beastOut?: Endpoint;
}

/** A receiver on the network: a dongle behind rtl_tcp, or else Beast or AVR. */
export type NetworkSource = Endpoint & Output & { dongle?: DongleSettings };

/** I/Q at this rate, or else Beast or AVR. */
export type StreamSource = Output & { stream: Readable; sampleRate?: number };

/** As `mlat feed` takes them for options, and a source's URL after a `?`. */
export const SOURCE_SETTINGS = ['gain', 'bias-tee', 'sample-rate', 'beast-port', 'beast-host'] as const;
export type SourceSettings = Partial<Record<(typeof SOURCE_SETTINGS)[number], string>>;

function numberOf(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

/** In samples a second, which may be written as rtl_sdr takes it: 2400000, 2.4e6, 2400k or 2.4M. */
export function sampleRateOf({ 'sample-rate': text }: SourceSettings): number {
  if (text === undefined) return USUAL_SAMPLE_RATE;
  const rate = Math.round(numberOf(text.replace(/k$/i, 'e3').replace(/m$/i, 'e6')));
  if (rate >= SAMPLE_RATES.least && rate <= SAMPLE_RATES.most) return rate;
  throw new InputError(
    `The sample-rate must be from ${SAMPLE_RATES.least} to ${SAMPLE_RATES.most}. ${USUAL_SAMPLE_RATE} is best.`,
  );
}

export function beastOutOf({ 'beast-port': text, 'beast-host': host }: SourceSettings): Endpoint | undefined {
  if (text === undefined && host === undefined) return undefined;
  const port = numberOf(text ?? '');
  if (Number.isInteger(port) && port > 0 && port < 2 ** 16) return { host: host || '127.0.0.1', port };
  throw new InputError('Give a beast-port from 1 to 65535, such as 30005.');
}

function dongleOf(settings: SourceSettings): DongleSettings {
  const gainDb = settings.gain === undefined ? USUAL_GAIN_DB : numberOf(settings.gain);
  if (!(gainDb >= 0 && gainDb <= MOST_GAIN_DB)) {
    throw new InputError(`The gain must be from 0 to ${MOST_GAIN_DB} dB. An automatic gain would spoil the timing.`);
  }
  const biasTee = settings['bias-tee'] ?? 'off';
  if (biasTee !== 'on' && biasTee !== 'off') throw new InputError('Write bias-tee=on, or leave it out.');
  return { sampleRate: sampleRateOf(settings), gainDb, biasTee: biasTee === 'on' };
}

/** Throws an InputError that says how to write one. `given` overrides the settings in the URL. */
export function parseSource(text: string, given: SourceSettings = {}): NetworkSource {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if ((url?.protocol !== 'tcp:' && url?.protocol !== 'rtltcp:') || !Number(url.port)) {
    throw new InputError('Give tcp://host:port, such as tcp://127.0.0.1:30005, or rtltcp://host:port for a dongle.');
  }
  const settings: SourceSettings = { ...Object.fromEntries(url.searchParams), ...given };
  const isDongle = url.protocol === 'rtltcp:';
  const known: readonly string[] = SOURCE_SETTINGS.filter((name) => isDongle || name.startsWith('beast'));
  const stranger = Object.keys(settings).find((name) => !known.includes(name));
  if (stranger !== undefined) {
    throw new InputError(`"${stranger}" is no setting of ${url.protocol}//, which takes ${known.join(', ')}.`);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port),
    dongle: isDongle ? dongleOf(settings) : undefined,
    beastOut: beastOutOf(settings),
  };
}

// rtl_tcp serves one client. It sends a header, then samples, and takes commands that it does not answer:
//
//   header    "RTL0"   tuner: 4 bytes   number of gain steps: 4 bytes
//   command   code: 1 byte   value: 4 bytes, big-endian
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { FeedReport, LiveReader } from '../feed/report.ts';
import type { LiveIq } from './live-iq.ts';

const RTL_TCP_MAGIC = 'RTL0';
const RTL_TCP_HEADER_BYTES = 12;
const COMMANDS = { frequency: 0x01, sampleRate: 0x02, manualGain: 0x03, gain: 0x04, digitalAgc: 0x08, biasTee: 0x0e };

/** Standard (ICAO Annex 10, volume IV). */
const MODE_S_HZ = 1_090_000_000;
/** Tuning: nothing marks where commands take effect, so the first few blocks are left out. An even number. */
const SETTLING_BYTES = 4 * 262_144;
/** Tuning: samples never pause, so a connection that is silent this long is made again. */
const SILENCE_TIMEOUT_MS = 5_000;

export interface DongleSettings {
  sampleRate: number;
  gainDb: number;
  /** Puts power on the antenna cable. */
  biasTee: boolean;
}

function commandsFor({ sampleRate, gainDb, biasTee }: DongleSettings): Buffer {
  const commands = [
    [COMMANDS.sampleRate, sampleRate],
    [COMMANDS.frequency, MODE_S_HZ],
    [COMMANDS.digitalAgc, 0],
    [COMMANDS.manualGain, 1],
    [COMMANDS.gain, Math.round(10 * gainDb)],
    ...(biasTee ? [[COMMANDS.biasTee, 1]] : []),
  ];
  const bytes = Buffer.alloc(5 * commands.length);
  for (const [i, [code, value]] of commands.entries()) bytes.writeInt32BE(value, bytes.writeUInt8(code, 5 * i));
  return bytes;
}

/** Sets a dongle up, and passes its samples on. */
export class RtlTcpClient implements LiveReader {
  readonly #settings: DongleSettings;
  readonly #samples: LiveIq;
  #socket: Socket | undefined;
  #header = '';
  #bytes = 0;
  #reviews = 0;

  constructor(settings: DongleSettings, samples: LiveIq) {
    this.#settings = settings;
    this.#samples = samples;
  }

  begin(socket: Readable): void {
    this.#socket = socket as Socket;
  }

  push(bytes: Buffer): void {
    const before = this.#bytes;
    this.#bytes += bytes.length;
    if (before < RTL_TCP_MAGIC.length) {
      this.#header += bytes.toString('latin1', 0, RTL_TCP_MAGIC.length - before);
      if (this.#isDongle && this.#socket) {
        this.#socket.setTimeout(SILENCE_TIMEOUT_MS).write(commandsFor(this.#settings));
        this.#samples.begin(this.#socket);
      }
    }
    const unwanted = RTL_TCP_HEADER_BYTES + SETTLING_BYTES - before;
    if (this.#isDongle && bytes.length > unwanted) this.#samples.push(bytes.subarray(Math.max(0, unwanted)));
  }

  end(): void {
    this.#samples.end();
    this.#socket = undefined;
    this.#header = '';
    this.#bytes = this.#reviews = 0;
  }

  finish(): void {
    this.#samples.end();
  }

  review(): void {
    this.#samples.review();
    if (this.#socket) this.#reviews++;
  }

  report(): FeedReport {
    const report = this.#samples.report();
    if (this.#isDongle) return report;
    const problems =
      this.#header.length === RTL_TCP_MAGIC.length
        ? ['this port is not that of rtl_tcp, which is 1234 unless told. For Beast or AVR, write tcp://']
        : this.#reviews > 1
          ? ['rtl_tcp sends nothing. It serves one client at a time, so another may have the dongle']
          : [];
    return { ...report, problems, connected: false };
  }

  get #isDongle(): boolean {
    return this.#header === RTL_TCP_MAGIC;
  }
}

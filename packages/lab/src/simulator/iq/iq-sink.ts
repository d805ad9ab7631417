import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BroadcastServer } from '@airport-mlat/ingest';
import { stampS, type Reception } from '@airport-mlat/model';
import type { Receiver, Site } from '@airport-mlat/site';
import { groupBy } from '../../group-by.ts';
import type { Sink } from '../output/sink.ts';
import type { RadioSettings } from '../radio/settings.ts';
import type { SimulationStep } from '../simulate.ts';
import { Dongle, type DongleSettings } from './dongle.ts';

const HOST = '127.0.0.1';
/** As rtl_tcp greets its client, for an R820T tuner with 29 steps of gain. */
const GREETING = Buffer.from('RTL0\0\0\0\x05\0\0\0\x1d', 'latin1');
/** Limit: seven seconds of samples. */
const MOST_UNSENT_BYTES = 32 << 20;
/** Tuning: samples follow the simulation by this much, so that every frame in them is known. */
const LAG_S = 0.02;
/** Tuning: a receiver's clock is followed over about this many receptions, and begun afresh after a jump this long. */
const MEMORY_RECEPTIONS = 50;
const JUMP_S = 1;

/** Frames must reach the sink within LAG_S, and the samples make their own bit errors. */
export const IQ_RADIO: Partial<RadioSettings> = { networkDelayS: 0.003, levelEffects: true, corruptedShare: 0 };

export const isSampled = ({ timing }: Receiver): boolean => timing === 'pulses';

export const iqFileOf = ({ id }: Receiver): string => `${id}.cu8`;

/** The site to simulate. The timing noise of its sampled receivers is then that of their samples alone. */
export function withExactTimes(site: Site): Site {
  return { ...site, receivers: site.receivers.map((one) => (isSampled(one) ? { ...one, sigmaNs: 0 } : one)) };
}

export interface IqOutputs {
  /** Gets a file for each receiver. */
  folder?: string;
  /** Receivers take consecutive ports on loopback from this one, or any free ones if it is 0. */
  firstPort?: number;
  seed?: number;
  dongle?: Partial<DongleSettings>;
}

/** One receiver's samples. They are counted by its own clock, so they run a little fast or slow. */
class Stream {
  server: BroadcastServer | undefined;
  path: string | undefined;
  readonly #dongle: Dongle;
  /** The receiver's clock at the first sample, and how far the samples have since run ahead of the simulation. */
  #origin: { sec: number; fractionS: number } | undefined;
  #aheadS = 0;

  constructor(dongle: Dongle) {
    this.#dongle = dongle;
  }

  write(receptions: readonly Reception[], startS: number, nowS: number): void {
    const isWanted = this.path !== undefined || this.server?.hasClients;
    for (const reception of receptions) {
      const timeS = this.#place(reception, Number(reception.at) - startS);
      if (isWanted) this.#dongle.hear(timeS, reception.hex, reception.rssi ?? 0);
    }
    const untilS = nowS - startS + this.#aheadS - LAG_S;
    if (!isWanted) return this.#dongle.skipUntil(untilS);
    const bytes = this.#dongle.takeUntil(untilS);
    this.server?.write(bytes);
    if (this.path !== undefined) appendFileSync(this.path, bytes);
  }

  /** The reception's time among the samples. */
  #place(reception: Reception, arrivedS: number): number {
    const { sec, ns } = reception;
    const expectedS = arrivedS + this.#aheadS;
    if (!this.#origin || Math.abs(stampS(reception) - this.#origin.sec - this.#origin.fractionS - expectedS) > JUMP_S) {
      this.#origin = { sec, fractionS: ns / 1e9 - expectedS };
    }
    const timeS = sec - this.#origin.sec + ns / 1e9 - this.#origin.fractionS;
    this.#aheadS += (timeS - expectedS) / MEMORY_RECEPTIONS;
    return timeS;
  }
}

/** Writes the I/Q of a site's sampled receivers to files, and serves it as rtl_tcp does. Commands are ignored. */
export class IqSink implements Sink {
  readonly #streams = new Map<string, Stream>();
  #startS: number | undefined;

  static async open(
    receivers: readonly Receiver[],
    { folder, firstPort, seed = 1, dongle }: IqOutputs,
  ): Promise<IqSink> {
    const sink = new IqSink();
    try {
      for (const [i, receiver] of receivers.filter(isSampled).entries()) {
        const stream = new Stream(new Dongle(1000 * seed + i, dongle));
        sink.#streams.set(receiver.id, stream);
        if (firstPort !== undefined) {
          const options = {
            purpose: `${receiver.id}'s samples`,
            greeting: GREETING,
            mostUnsentBytes: MOST_UNSENT_BYTES,
          };
          stream.server = await BroadcastServer.listen({ host: HOST, port: firstPort && firstPort + i }, options);
        }
        if (folder === undefined) continue;
        mkdirSync(folder, { recursive: true });
        stream.path = join(folder, iqFileOf(receiver));
        writeFileSync(stream.path, '');
      }
    } catch (error) {
      sink.close();
      throw error;
    }
    return sink;
  }

  /** By receiver id. */
  get urls(): Map<string, string> {
    return new Map(
      [...this.#streams].flatMap(([id, { server }]) => (server ? [[id, `rtltcp://${HOST}:${server.port}`]] : [])),
    );
  }

  write({ receptions, time }: SimulationStep): void {
    // A simulation starts at a whole second.
    const startS = (this.#startS ??= Math.floor(time));
    const heard = groupBy(receptions, ({ rx }) => rx);
    for (const [id, stream] of this.#streams) stream.write(heard.get(id) ?? [], startS, time);
  }

  close(): void {
    for (const { server } of this.#streams.values()) server?.close();
  }
}

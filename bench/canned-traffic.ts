import { setTimeout as sleep } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { formatPayload, receptionTopic } from '../packages/ingest/src/index.ts';
import { simulate, SIMULATION_DEFAULTS, type SimulationOptions } from '../packages/lab/src/index.ts';
import type { Reception } from '../packages/model/src/index.ts';
import type { Site } from '../packages/site/src/index.ts';

/** How long `mlat feed` gathers receptions before it publishes them. */
const BATCH_S = 0.01;
const NETWORK_DELAY_S = 0.003;

interface Publication {
  dueS: number;
  topic: string;
  payload: Buffer;
  /** The values of `sec` in it. */
  seconds: number[];
}

/** Traffic that is simulated beforehand, so that the simulator takes no CPU from the server that is measured. */
export class CannedTraffic {
  receptions = 0;
  readonly #publications: Publication[] = [];

  constructor(site: Site, options: SimulationOptions) {
    for (const { time, receptions } of simulate(site, { ...options, radio: { networkDelayS: NETWORK_DELAY_S } })) {
      this.receptions += receptions.length;
      const batches = new Map<string, { dueS: number; rx: string; batch: Reception[] }>();
      for (const reception of receptions) {
        const { rx, at = time } = reception;
        const dueS = Math.ceil((at - SIMULATION_DEFAULTS.start) / BATCH_S) * BATCH_S;
        const entry = batches.get(`${dueS} ${rx}`) ?? { dueS, rx, batch: [] };
        batches.set(`${dueS} ${rx}`, entry);
        entry.batch.push(reception);
      }
      for (const { dueS, rx, batch } of batches.values()) {
        const seconds = [...new Set(batch.map(({ sec }) => sec))];
        this.#publications.push({
          dueS,
          topic: receptionTopic(site.id, rx),
          payload: Buffer.from(formatPayload(batch)),
          seconds,
        });
      }
    }
  }

  /** In real time, with its timestamps moved to now. Gives the most that it fell behind, in seconds. */
  async publish(client: MqttClient): Promise<number> {
    const start = Math.ceil(Date.now() / 1000);
    const shiftS = start - SIMULATION_DEFAULTS.start;
    let mostLateS = 0;
    for (const { dueS, topic, payload, seconds } of this.#publications) {
      const earlyS = start + dueS - Date.now() / 1000;
      if (earlyS > 0) await sleep(earlyS * 1000);
      mostLateS = Math.max(mostLateS, -earlyS);
      client.publish(
        topic,
        seconds.reduce((text, sec) => text.replaceAll(`"sec":${sec}`, `"sec":${sec + shiftS}`), String(payload)),
      );
    }
    return mostLateS;
  }
}

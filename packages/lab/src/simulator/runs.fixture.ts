import { decodeFrame } from '@airport-mlat/ingest';
import type { Message, Reception } from '@airport-mlat/model';
import { emptyLayout, LocalFrame, METRES_PER_NS, type GeoPoint, type Site } from '@airport-mlat/site';
import { groupBy } from '../group-by.ts';
import { demoSite } from './demo/demo-site.ts';
import { sampleMotion } from './motion/trajectory.ts';
import { CLEAN_RADIO } from './radio/settings.ts';
import { simulate, type ScriptedTarget, type SimulationOptions } from './simulate.ts';

/** The built-in airport's receivers on bare ground. */
export const SITE: Site = { ...demoSite(), layout: emptyLayout() };
export const PERFECT_RADIO = { ...CLEAN_RADIO, noiseScale: 0 };

export function scripted(address: string, place: (timeS: number) => number[], more = {}): ScriptedTarget {
  return { address, callsign: 'TEST1', keyframes: sampleMotion(place, 0, 1000), ...more };
}

export function run(options: SimulationOptions, site = SITE) {
  const steps = [...simulate(site, { start: 1000, durationS: 20, scripted: [], ...options })];
  const receptions = steps.flatMap((step) => step.receptions);
  const byReceiver = groupBy(receptions, ({ rx }) => rx);
  return {
    receptions,
    truth: steps.flatMap((step) => step.truth),
    expected: steps.flatMap((step) => step.expected),
    /** What one receiver decoded of one address. */
    heard: (rx: string, address: string) =>
      (byReceiver.get(rx) ?? []).flatMap((reception) => {
        const message = decodeFrame(reception.hex) as Message;
        return message.address === parseInt(address, 16) ? Object.assign(message, reception) : [];
      }),
  };
}

export const clockS = ({ sec, ns }: Reception) => sec + ns / 1e9;

export function flightNs(from: GeoPoint, to: GeoPoint) {
  return Math.hypot(...new LocalFrame(from).toLocal(to)) / METRES_PER_NS;
}

/** For each frame that both heard, how much later the first did than geometry explains. */
export function excessNs(
  result: ReturnType<typeof run>,
  sender: GeoPoint & { address: string },
  late: number,
  other: number,
  site = SITE,
) {
  const [a, b] = [site.receivers[late], site.receivers[other]];
  const others = result.heard(b.id, sender.address);
  return result.heard(a.id, sender.address).flatMap((reception) => {
    const matches = others.filter(({ hex, at }) => hex === reception.hex && Math.abs(at! - reception.at!) < 0.1);
    if (matches.length !== 1) return [];
    const measuredNs = (reception.sec - matches[0].sec) * 1e9 + reception.ns - matches[0].ns;
    return { atS: reception.at! - 1000, ns: measuredNs - flightNs(sender, a) + flightNs(sender, b) };
  });
}

import { receptionTopic } from '@airport-mlat/ingest';
import { horizontalDistanceM, median, METRES_PER_NS, type Receiver, type Site } from '@airport-mlat/site';
import { formatTable } from '../table.ts';
import type { Hearing } from './hearing.ts';
import type { Listening } from './listen.ts';
import { counted, type Findings } from './site-check.ts';

/** Tuning: more than batching, the network and the error of a computer under NTP add together. */
const MOST_OFF_S = 2;
/** Tuning: timestamps further than this from now are a counter, or have the wrong date. */
const NOT_UTC_S = 3_600;
/** Tuning: a larger share of bad frames is reported. */
const MOST_BAD_SHARE = 0.2;
/** Tuning: allows for cable delays and multipath, on top of the flight time between two receivers. */
const SLACK_NS = 5_000;
/** Tuning: fewer frames in common prove nothing, because a transponder often repeats the same bytes. */
const LEAST_SHARED = 10;
/** Tuning: two clocks agree if this share of their common frames has a possible TDOA. */
const AGREEING_SHARE = 0.1;
/** Tuning: a counter that gains or loses more than this share is being read at the wrong rate. */
const MOST_RATE_ERROR = 0.25;
/** Tuning: the shortest span over which a clock's rate is measured. */
const LEAST_RATE_SPAN_S = 2;
/** Physics: a reference transponder calibrates a clock difference, so two receivers must hear it. */
const LEAST_LISTENERS = 2;

interface Heard {
  receiver: Receiver;
  hearing: Hearing;
}

function aheadS({ leads }: Hearing): number {
  return median(leads.map((lead) => lead.aheadS));
}

function keepsUtc({ receiver, hearing }: Heard): boolean {
  return receiver.clock === 'gps' && Math.abs(aheadS(hearing)) <= NOT_UTC_S;
}

/** Seconds gained per second, between the least delayed payloads of the first and last thirds. */
function rateError({ leads }: Hearing): number {
  const third = Math.ceil(leads.length / 3);
  const [early, late] = [leads.slice(0, third), leads.slice(-third)].map((some) =>
    some.reduce((a, b) => (b.aheadS > a.aheadS ? b : a)),
  );
  return late.at - early.at < LEAST_RATE_SPAN_S ? 0 : (late.aheadS - early.aheadS) / (late.at - early.at);
}

/** Whether the TDOA of two GPS receivers is within the flight time between them; undefined with too little data. */
function agree(a: Heard, b: Heard): boolean | undefined {
  const allowedNs = horizontalDistanceM(a.receiver, b.receiver) / METRES_PER_NS + SLACK_NS;
  const gapsNs = [...a.hearing.firstReceptions].flatMap(([hex, { sec, ns }]) => {
    const other = b.hearing.firstReceptions.get(hex);
    return other ? [Math.abs((sec - other.sec) * 1e9 + ns - other.ns)] : [];
  });
  if (gapsNs.length < LEAST_SHARED) return undefined;
  return gapsNs.filter((gapNs) => gapNs <= allowedNs).length >= AGREEING_SHARE * gapsNs.length;
}

function clockProblem(one: Heard, all: readonly Heard[]): string | undefined {
  const { receiver, hearing } = one;
  const agentClock = hearing.status?.clock;
  if (agentClock && agentClock !== receiver.clock) {
    return `its feed runs with --clock ${agentClock}, but the site file says ${receiver.clock}. Make them the same`;
  }
  if (receiver.clock === 'free') {
    const error = rateError(hearing);
    if (Math.abs(error) <= MOST_RATE_ERROR) return undefined;
    return `its stamps run at ${(1 + error).toFixed(1)} times real time. Check that it counts at 12 MHz`;
  }
  if (!keepsUtc(one)) return 'its stamps are not today’s UTC. If it has no GPS, write clock: free';
  const agreements = all.filter((other) => other !== one && keepsUtc(other)).map((other) => agree(one, other));
  const [agreeing, differing] = [true, false].map((result) => agreements.filter((given) => given === result).length);
  if (agreeing > 0 || differing === 0) return undefined;
  return `its stamps differ from those of ${counted(differing, 'other receiver')} by more than the flight time. Check its GPS lock and its position`;
}

function silenceAdvice({ receiver, hearing: { status, refused } }: Heard, site: Site): string {
  if (refused > 0) return 'Correct what it publishes';
  if (receiver.source?.startsWith('rtltcp'))
    return `Check that rtl_tcp serves ${receiver.source}. It serves one program at a time, so stop mlat run first`;
  if (receiver.source)
    return `Check that ${receiver.source} is its Beast output, that its antenna is connected, and that there is traffic`;
  if (status?.state === 'offline') return 'Its feed has stopped or lost the broker. Start it again';
  if (status?.state === 'online') return 'Its feed is online, so check the receiver and its antenna';
  return `Start its feed, and check that it publishes to ${receptionTopic(site.id, receiver.id)}`;
}

function sharedFrames(one: Heard, all: readonly Heard[]): number {
  const isShared = (hex: string): boolean =>
    all.some((other) => other !== one && other.hearing.firstReceptions.has(hex));
  return [...one.hearing.firstReceptions.keys()].filter(isShared).length;
}

function receiverFindings(one: Heard, all: readonly Heard[], site: Site): Findings {
  const { hearing } = one;
  const { frames, badFrames, refused, firstRefusal, status } = hearing;
  const warnings = (status?.problems ?? []).map((problem) => `its feed says: ${problem.replace(/\.$/, '')}`);
  if (refused > 0) warnings.push(`${counted(refused, 'reception')} could not be used; in the first, ${firstRefusal}`);
  if (frames === 0) return { problems: [`nothing was heard. ${silenceAdvice(one, site)}`], warnings };
  if (badFrames > MOST_BAD_SHARE * frames)
    warnings.push('many frames fail their parity. Check its gain, and for interference');
  const others = all.filter((other) => other !== one && other.hearing.frames > 0);
  if (
    others.length > 0 &&
    all.length === site.receivers.length &&
    hearing.firstReceptions.size >= LEAST_SHARED &&
    sharedFrames(one, others) === 0
  )
    warnings.push(
      'no other receiver heard any of its frames, so it can neither verify nor locate. Check what each can see',
    );
  const offS = aheadS(hearing);
  if (keepsUtc(one) && Math.abs(offS) > MOST_OFF_S) {
    const side = offS > 0 ? 'ahead of' : 'behind';
    warnings.push(
      `its stamps are ${Math.abs(offS).toFixed(1)} s ${side} this computer. Check both clocks, and the network’s delay`,
    );
  }
  const problem = clockProblem(one, all);
  return { problems: problem ? [problem] : [], warnings };
}

function rowOf(one: Heard, all: readonly Heard[], site: Site, seconds: number, result: string): string[] {
  const { receiver, hearing } = one;
  const { frames, firstReceptions, addresses } = hearing;
  const share = (part: number, whole: number): string => (whole > 0 ? `${Math.round((100 * part) / whole)}%` : '-');

  return [
    receiver.id,
    hearing.status?.state ?? '-',
    (frames / seconds).toFixed(1),
    share(hearing.badFrames, frames),
    String(addresses.size),
    all.length > 1 ? share(sharedFrames(one, all), firstReceptions.size) : '-',
    String(site.references.filter(({ address }) => addresses.has(address)).length),
    keepsUtc(one) ? `${(-aheadS(hearing)).toFixed(2)} s` : '-',
    result,
  ];
}

/** A table of what each receiver was heard to send, and what is wrong with it. */
export function checkReception(
  site: Site,
  { hearings, strangers, seconds, lostBroker }: Listening,
): Findings & { table: string } {
  const all = site.receivers.flatMap((receiver) => {
    const hearing = hearings.get(receiver.id);
    return hearing ? [{ receiver, hearing }] : [];
  });
  const rows = [['Receiver', 'Feed', 'Frames/s', 'Bad', 'Senders', 'Shared', 'References', 'Delay', 'Result']];
  const problems: string[] = [];
  const warnings = [...strangers].map(
    (detail) => `receptions arrive, but ${detail}. Add it, or correct its feed's --rx.`,
  );
  for (const one of all) {
    const found = receiverFindings(one, all, site);
    problems.push(...found.problems.map((text) => `${one.receiver.id}: ${text}.`));
    warnings.push(...found.warnings.map((text) => `${one.receiver.id}: ${text}.`));
    const result = found.problems.length > 0 ? 'problem' : found.warnings.length > 0 ? 'warning' : 'ok';
    rows.push(rowOf(one, all, site, seconds, one.hearing.frames === 0 ? 'silent' : result));
  }
  const isWhole = all.length === site.receivers.length;
  if (!isWhole)
    warnings.push(`${counted(site.receivers.length - all.length, 'receiver')} on MQTT went unchecked. Give --broker.`);
  for (const { address } of isWhole && all.some(({ hearing }) => hearing.frames > 0) ? site.references : []) {
    const listeners = all.filter(({ hearing }) => hearing.addresses.has(address)).length;
    if (listeners >= Math.min(LEAST_LISTENERS, all.length)) continue;
    warnings.push(
      `reference ${address} was heard by ${counted(listeners, 'receiver')}. Check its power and its address.`,
    );
  }
  if (lostBroker) warnings.push('the broker was lost while listening, so these figures are too low.');
  return { table: formatTable(rows), problems, warnings };
}

import type { Reception } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Refusal, unknownReceiver } from '../recording/items.ts';
import type { BrokerNodes, Subscription } from './broker-nodes.ts';
import { parsePayload } from './payload.ts';
import { receptionTopic } from './topics.ts';

/** Limit: for one receiver. Frames sent back to back, with no gap, would come to 15,600 a second. */
export const MAX_RECEPTIONS_PER_S = 20_000;
/** Limit: a receiver may send this many seconds' worth at once, as it does after an outage. */
const BURST_S = 2;
/** Limit: twice a real reception's size. A payload counts as at least one reception for each this many bytes. */
const BYTES_PER_RECEPTION = 200;
const OPENING_BRACE = 0x7b;

export interface SubscriptionOptions {
  /** The time to record as a payload's `at`. */
  now(): number;
  /** A receiver whose messages are not wanted for now. */
  ignores?(receiver: string): boolean;
  onReceptions(receptions: Reception[], at: number): void;
  onRefusal(refusal: Refusal, receiver: string | undefined, count: number): void;
}

interface Sender {
  id: string;
  /** How many more receptions it may send, as of `at`. */
  credit: number;
  at: number;
}

export interface ReceiverSubscription extends Subscription {
  changeReceivers(receivers: Site['receivers']): void;
}

/** Turns what a site's receivers publish into checked receptions with an `at`. Each has its own rate limit. */
export function subscribeToReceivers(
  broker: BrokerNodes,
  site: Site,
  options: SubscriptionOptions,
): ReceiverSubscription {
  const prefix = receptionTopic(site.id, '');
  let senders: Map<string, Sender>;
  const changeReceivers = (receivers: Site['receivers']): void => {
    senders = new Map(receivers.map(({ id }) => [prefix + id, { id, credit: 0, at: -Infinity }]));
  };
  changeReceivers(site.receivers);
  const subscription = broker.subscribe(`${prefix}#`, (topic, payload, isRetained) => {
    const sender = senders.get(topic);
    if (!sender) options.onRefusal(unknownReceiver(topic.slice(prefix.length)), undefined, receptionsIn(payload));
    else if (isRetained) options.onRefusal(new Refusal('retained'), sender.id, receptionsIn(payload));
    else if (!options.ignores?.(sender.id)) receive(sender, payload, options);
  });
  return Object.assign(subscription, { changeReceivers });
}

function receive(sender: Sender, payload: Buffer, { now, onReceptions, onRefusal }: SubscriptionOptions): void {
  const at = now();
  sender.credit = Math.min(BURST_S * MAX_RECEPTIONS_PER_S, sender.credit + (at - sender.at) * MAX_RECEPTIONS_PER_S);
  sender.at = at;
  if (sender.credit <= 0) {
    const refusal = new Refusal('over-rate', `the limit is ${MAX_RECEPTIONS_PER_S} receptions a second`);
    return onRefusal(refusal, sender.id, receptionsIn(payload));
  }
  let refused = 0;
  const receptions = parsePayload(payload, sender.id, at, (refusal) => {
    refused++;
    onRefusal(refusal, sender.id, 1);
  });
  // One huge payload costs no more than a second's allowance.
  const bulk = Math.min(MAX_RECEPTIONS_PER_S, payload.length / BYTES_PER_RECEPTION);
  sender.credit -= Math.max(1, receptions.length + refused, bulk);
  if (receptions.length > 0) onReceptions(receptions, at);
}

/** For counting what is refused whole, without the cost of parsing it. */
function receptionsIn(payload: Buffer): number {
  let count = 0;
  for (let i = 0; i < payload.length; i++) if (payload[i] === OPENING_BRACE) count++;
  return Math.max(1, count);
}

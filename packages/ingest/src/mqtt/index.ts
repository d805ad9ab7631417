export { BrokerNodes, type Subscription } from './broker-nodes.ts';
export {
  brokerUrl,
  connectBroker,
  isRefusedLogin,
  type BrokerAddress,
  type BrokerLogin,
  type BrokerSettings,
} from './connect.ts';
export { startEmbeddedBroker, type ListenerSettings } from './embedded-broker.ts';
export { parsePasswords } from './passwords.ts';
export { MAX_RECEPTIONS_PER_S, subscribeToReceivers, type ReceiverSubscription } from './subscription.ts';
export { receptionTopic, serversTopic, statusTopic } from './topics.ts';

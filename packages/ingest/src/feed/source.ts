import { InputError, type Endpoint } from '@airport-mlat/site';

/** A receiver on the network. */
export type NetworkSource = Endpoint;

/** Throws an InputError that says how to write one. */
export function parseSource(text: string): NetworkSource {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'tcp:' || !Number(url.port)) {
    throw new InputError('Give tcp://host:port, such as tcp://127.0.0.1:30005.');
  }
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port) };
}

import { isLoopback } from '@airport-mlat/display';
import { parsePasswords, type ListenerSettings, type Log } from '@airport-mlat/ingest';
import { InputError, type Site } from '@airport-mlat/site';
import { Option, type Command } from 'commander';
import { readKeyPair, readOptionFile } from './option-files.ts';
import { port } from './options.ts';

export interface ListenerOptions {
  mqttPort: number;
  mqttHost: string;
  mqttPasswords?: string;
  mqttCert?: string;
  mqttKey?: string;
  insecure?: boolean;
}

export function mqttPortOption(): Option {
  return new Option('--mqtt-port <port>', 'port of the embedded broker; 0 picks a free one')
    .argParser(port)
    .default(1883);
}

/** The options of the embedded broker. Those that guard it are refused beside --broker, where they would do nothing. */
export function addListenerOptions(command: Command): Command {
  const guards = [
    new Option('--mqtt-host <address>', 'address that it listens on; beyond loopback needs passwords').default(
      '127.0.0.1',
    ),
    new Option('--mqtt-passwords <file>', 'file with a line "id:password" for each receiver'),
    new Option('--mqtt-cert <file>', 'PEM certificate chain, for MQTT over TLS'),
    new Option('--mqtt-key <file>', 'PEM private key of that certificate'),
  ];
  command.addOption(mqttPortOption());
  for (const option of guards) command.addOption(option.conflicts('broker'));
  return command;
}

/** Refuses settings that would let anyone on a network make up traffic. */
export function listenerSettings(options: ListenerOptions, site: Site, log: Log): ListenerSettings {
  const { mqttHost: host, mqttPasswords: file } = options;
  const passwords = file === undefined ? undefined : parsePasswords(readOptionFile('--mqtt-passwords', file), file);
  const tls = readKeyPair('--mqtt', options.mqttCert, options.mqttKey);
  if (!isLoopback(host)) {
    if (!passwords && !options.insecure) {
      throw new InputError(
        `listening on ${host} would let anyone on that network make up targets. ` +
          'Give each receiver a password with --mqtt-passwords, or accept that with --insecure.',
      );
    }
    if (!passwords) log.warn('Anyone who can reach the MQTT port can publish as any receiver');
    else if (!tls) log.warn("The receivers' passwords cross the network unencrypted: give --mqtt-cert");
  }
  const receivers = site.receivers.map(({ id }) => id).filter((id) => passwords && !passwords.has(id));
  if (receivers.length > 0) log.warn({ receivers, file }, 'These receivers have no password, so they cannot connect');
  return { host, port: options.mqttPort, passwords, tls };
}

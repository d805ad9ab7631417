import { parseUsers, type HttpSettings } from '@airport-mlat/display';
import { readText } from '@airport-mlat/site';
import type { Command } from 'commander';
import { readKeyPair, readOptionFile } from './option-files.ts';
import { port } from './options.ts';

export interface HttpOptions {
  httpPort: number;
  httpHost: string;
  httpTokenFile?: string;
  httpUsers?: string;
  httpCert?: string;
  httpKey?: string;
  insecure?: boolean;
}

/** The options of every command that serves the map. */
export function addHttpOptions(command: Command): Command {
  return command
    .option('--http-port <port>', 'port of the map and the API; 0 picks a free one', port, 8080)
    .option('--http-host <address>', 'address to serve them on; beyond loopback needs a token or users', '127.0.0.1')
    .option('--http-token-file <file>', 'file with the token that opens them (or set MLAT_HTTP_TOKEN)')
    .option('--http-users <file>', 'file of named users and their roles, made by "mlat user"')
    .option('--http-cert <file>', 'PEM certificate chain, for HTTPS')
    .option('--http-key <file>', 'PEM private key of that certificate')
    .option('--insecure', 'allow listening beyond loopback without credentials');
}

/** It reads the files each time, so its result can be given to `Display.reload`. */
export function httpSettings(options: HttpOptions): HttpSettings {
  const { httpHost, httpPort, httpTokenFile, httpUsers, insecure } = options;
  // An empty variable is an unset one, as Compose and systemd pass them.
  const token = httpTokenFile
    ? readOptionFile('--http-token-file', httpTokenFile)
    : process.env.MLAT_HTTP_TOKEN || undefined;
  return {
    host: httpHost,
    port: httpPort,
    token: token?.trim(),
    users: httpUsers === undefined ? undefined : parseUsers(readText(httpUsers), httpUsers),
    tls: readKeyPair('--http', options.httpCert, options.httpKey),
    insecure,
  };
}

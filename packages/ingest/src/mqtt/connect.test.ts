import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../../../test-support/processes.ts';
import { createLog } from '../log.ts';
import { connectBroker } from './connect.ts';

test('a broker that closes before it accepts is logged, once for all the attempts', async () => {
  let attempts = 0;
  const server = createServer((socket) => socket.on('error', () => {}).once('data', () => (attempts++, socket.end())));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const lines: string[] = [];
  const servers = [{ protocol: 'mqtt' as const, host: '127.0.0.1', port: (server.address() as AddressInfo).port }];
  const client = connectBroker({ servers }, { name: 'test', log: createLog({ write: (line) => lines.push(line) }) });
  onTestFinished(() => client.endAsync(true));
  await until(() => attempts > 2);
  expect(lines).toEqual([expect.stringMatching(/closed the connection without an answer.*did not accept this client/)]);
});

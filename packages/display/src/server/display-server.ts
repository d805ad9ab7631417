import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { aircraftJson, receiverJson } from '@airport-mlat/feeds';
import type { OperatorAction, Picture, PipelineOutput } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import type { HistoryReader } from '@airport-mlat/store';
import fastifyStatic from '@fastify/static';
import fastifyWebsocket from '@fastify/websocket';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { PULSE_MS, type EngineeringView, type FeedState, type SiteDescription, type Source } from '../protocol.ts';
import { checkHttpSettings, guard, isLoopback, type HttpSettings } from './access.ts';
import { addActionRoutes } from './action-routes.ts';
import { Audience } from './audience.ts';
import { EngineeringLog, storedEngineering } from './engineering-log.ts';
import { FeedWatch } from './feed-watch.ts';
import { addHistoryRoutes } from './history-routes.ts';

export interface Health {
  /** False when only a restart would help. */
  alive: boolean;
  /** Why the picture cannot be relied on now. Empty when ready. */
  problems: string[];
}

export interface DisplayOptions {
  site: Site;
  log: Logger;
  http: HttpSettings;
  source: Source;
  /** Without it there is no playback and no export. */
  history?: HistoryReader;
  /** Without it the pages only watch. It throws an InputError if the action could not be stored. */
  onAction?: (action: OperatorAction) => void;
  /** In Prometheus's text format. */
  metrics?: () => Promise<string> | string;
  health?: () => Health;
  /** The clock that gives `at`, in Unix seconds. Without it latency is not measured. */
  clock?: () => number;
  /** The built pages; by default `web` beside the bundle. */
  webDir?: string;
}

export interface Display {
  url: string;
  /** Call with each output, before the pipeline's next step. */
  publish(output: PipelineOutput): void;
  /** A replay is over. The pages stay up, for playback. */
  finish(): void;
  close(): Promise<void>;
}

/** Limit: for a request's body and for a WebSocket message. The largest real one is about 100 bytes. */
const LARGEST_MESSAGE_BYTES = 4096;

/** Limit: for a client to send its whole request. */
const REQUEST_TIMEOUT_MS = 30_000;

/** Serves the pages, the API and the WebSocket. */
export async function startDisplay(options: DisplayOptions): Promise<Display> {
  const { site, log, http } = options;
  checkHttpSettings(http);
  const description = describe(options);
  const audience = new Audience(description, log);
  const feed = new FeedWatch(options.source === 'replay');
  const engineering = new EngineeringLog(site, options.clock);
  const feedState = (): FeedState => feed.state(performance.now());
  let latest: Picture | undefined;
  if (options.source === 'archive') feed.end();

  const app = await createApp(options);
  addPageRoutes(app);
  addHealthRoutes(app, options);
  addActionRoutes(app, site, () => latest?.alarms ?? [], options.onAction);
  if (options.history) addHistoryRoutes(app, options.history, site.id);
  if (site.outputs.readsb) addReadsbRoutes(app, site, () => latest);
  app.get('/api/site', () => description);
  app.get('/api/tracks', () => latest?.reports ?? []);
  app.get('/api/alarms', () => latest?.alarms ?? []);
  app.get('/api/live', { websocket: true }, (socket) => audience.admit(socket, feedState()));
  app.get('/api/engineering', (): EngineeringView => {
    const archive = options.source === 'archive' ? options.history : undefined;
    return { feed: feedState(), ...engineering.view(), ...(archive && storedEngineering(archive)) };
  });

  const url = await listen(app, http, log);
  const pulses = setInterval(() => audience.pulse(feedState()), PULSE_MS);
  return {
    url,
    publish(output) {
      engineering.add(output);
      const { picture } = output;
      if (!picture) return;
      latest = picture;
      feed.sawPicture(picture.time, picture.counts.receptions, performance.now());
      audience.show(picture, feedState(), performance.now());
    },
    finish: () => feed.end(),
    async close() {
      clearInterval(pulses);
      audience.dismiss();
      await app.close();
    },
  };
}

function describe({ site, source, onAction, history }: DisplayOptions): SiteDescription {
  const { id, name, origin, geoidM, rangeM, layout, receivers, references, vehicles, restrictedAreas } = site;
  return {
    site: { id, name, origin, geoidM, rangeM, layout, receivers, references, vehicles, restrictedAreas },
    source,
    takesActions: onAction !== undefined,
    hasHistory: history !== undefined,
  };
}

async function createApp({ site, log, http, webDir }: DisplayOptions): Promise<FastifyInstance> {
  // Fastify's own logging stays off: a request's address or headers may hold a secret.
  const app = fastify({
    https: http.tls ?? null,
    bodyLimit: LARGEST_MESSAGE_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const status = error.statusCode ?? 500;
    if (status < 500) return reply.code(status).send({ error: error.message });
    log.error({ route: request.routeOptions.url, err: error }, 'an HTTP request failed');
    return reply.code(status).send({ error: 'The server could not answer. Its log says why.' });
  });
  app.setNotFoundHandler((_request, reply) => reply.code(404).send({ error: 'No such route.' }));
  await app.register(fastifyWebsocket, { options: { maxPayload: LARGEST_MESSAGE_BYTES } });
  await app.register(fastifyStatic, {
    root: webDir ?? fileURLToPath(new URL('web', import.meta.url)),
    serve: false,
    cacheControl: false,
  });
  guard(app, http, site.id);
  return app;
}

function addPageRoutes(app: FastifyInstance): void {
  app.get('/', { config: { access: 'page' } }, (_request, reply) => reply.sendFile('map.html'));
  app.get('/engineer', { config: { access: 'page' } }, (_request, reply) => reply.sendFile('engineer.html'));
  // The login form needs these, and they are the same for every site.
  app.get<{ Params: { file: string } }>('/assets/:file(^[\\w.-]+$)', { config: { access: 'open' } }, (request, reply) =>
    reply.sendFile(`assets/${request.params.file}`),
  );
}

function addHealthRoutes(app: FastifyInstance, { health, metrics }: DisplayOptions): void {
  app.get<{ Querystring: { ready?: string } }>('/healthz', { config: { access: 'open' } }, (request, reply) => {
    const { alive, problems } = health?.() ?? { alive: true, problems: [] };
    const ready = alive && problems.length === 0;
    const isWell = request.query.ready === undefined ? alive : ready;
    return reply.code(isWell ? 200 : 503).send({ alive, ready, problems });
  });
  app.get('/metrics', async (_request, reply) =>
    reply.type('text/plain; version=0.0.4; charset=utf-8').send((await metrics?.()) ?? ''),
  );
}

function addReadsbRoutes(app: FastifyInstance, site: Site, latest: () => Picture | undefined): void {
  const headers = { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store' };
  app.get('/data/receiver.json', (_request, reply) => reply.headers(headers).send(receiverJson(site)));
  app.get('/data/aircraft.json', (_request, reply) => {
    const picture = latest();
    if (!picture) return reply.code(503).send({ error: 'There has been no picture yet.' });
    return reply.headers(headers).send(aircraftJson(picture));
  });
}

async function listen(app: FastifyInstance, { host, port, token, tls }: HttpSettings, log: Logger): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    await app.close();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new InputError(`port ${port} on ${host} is in use. Choose another with --http-port.`);
  }
  if (!isLoopback(host) && token === undefined) log.warn('anyone who can reach the HTTP port can use the map');
  else if (!isLoopback(host) && !tls) log.warn('the HTTP token crosses the network unencrypted: give --http-cert');
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `${tls ? 'https' : 'http'}://${name}:${(app.server.address() as AddressInfo).port}/`;
}

import type { AddressInfo } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { aircraftJson, receiverJson } from '@airport-mlat/feeds';
import type { Picture, PipelineOutput } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import type { HistoryReader } from '@airport-mlat/store';
import fastifyStatic from '@fastify/static';
import fastifyWebsocket from '@fastify/websocket';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { Acquisition } from '../acquisition.ts';
import { PULSE_MS, type EngineeringView, type FeedState, type SiteDescription, type Source } from '../protocol.ts';
import type { Identity } from '../roles.ts';
import { checkHttpSettings, guard, isLoopback, type HttpSettings } from './access.ts';
import { addActionRoutes, type Actions } from './action-routes.ts';
import { Audience } from './audience.ts';
import { EngineeringLog, storedEngineering } from './engineering-log.ts';
import { FeedWatch } from './feed-watch.ts';
import { addHistoryRoutes } from './history-routes.ts';
import { asksForLogin, Logins } from './logins.ts';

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
  /** Without them the pages only watch. */
  actions?: Actions;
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
  /** Call before the first output that is for it. Its id must be the same. */
  changeSite(site: Site): void;
  /** A replay is over. The pages stay up, for playback. */
  finish(): void;
  /**
   * Takes up a changed token, users and certificate, and disconnects those whose login no longer holds. The address
   * stays. Bad settings throw an InputError and change nothing.
   */
  reload(http: Pick<HttpSettings, 'token' | 'users' | 'tls'>): void;
  close(): Promise<void>;
}

/** Limit: for a request's body and for a WebSocket message. The largest real one, an area's corners, is 1,500 bytes. */
const LARGEST_MESSAGE_BYTES = 4096;

/** Limit: for a client to send its whole request. */
const REQUEST_TIMEOUT_MS = 30_000;

/** Serves the pages, the API and the WebSocket. */
export async function startDisplay(options: DisplayOptions): Promise<Display> {
  const { log, http } = options;
  let { site } = options;
  checkHttpSettings(http);
  const logins = new Logins(http, log);
  const audience = new Audience(log);
  const feed = new FeedWatch(options.source === 'replay');
  const acquisition = new Acquisition();
  const engineering = new EngineeringLog(site, options.clock);
  const feedState = (): FeedState => feed.state(performance.now());
  let latest: Picture | undefined;
  if (options.source === 'archive') feed.end();

  const app = await createApp(options);
  guard(app, http, logins, site.id);
  addPageRoutes(app);
  addHealthRoutes(app, options);
  addActionRoutes(app, log, () => latest, options.actions);
  if (options.history) addHistoryRoutes(app, options.history, site.id);
  addReadsbRoutes(
    app,
    () => site,
    () => latest,
  );
  app.get('/api/site', ({ identity }) => describe(site, options, identity));
  app.get('/api/tracks', () => latest?.reports ?? []);
  app.get('/api/alarms', () => latest?.alarms ?? []);
  app.get('/api/live', { websocket: true }, (socket, { identity, session }) =>
    audience.admit(socket, feedState(), describe(site, options, identity), () =>
      isDeepStrictEqual(logins.identify(session), identity),
    ),
  );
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
      const state = feedState();
      audience.show({ ...picture, ...acquisition.follow(picture, state === 'ok') }, state, performance.now());
    },
    changeSite(changed) {
      site = changed;
      engineering.changeSite(site);
      audience.describeAgain(({ user }) => describe(site, options, user), feedState());
    },
    finish: () => feed.end(),
    reload({ token, users, tls }) {
      checkHttpSettings({ ...http, token, users });
      if (tls && app.server instanceof TlsServer) app.server.setSecureContext(tls);
      logins.credentials = { token, users };
      audience.dismissUnwelcome();
    },
    async close() {
      clearInterval(pulses);
      audience.dismiss();
      await app.close();
    },
  };
}

function describe(site: Site, { source, actions, history }: DisplayOptions, user: Identity): SiteDescription {
  const { id, name, origin, geoidM, rangeM, layout, receivers, references, vehicles, restrictedAreas } = site;
  return {
    site: { id, name, origin, geoidM, rangeM, layout, receivers, references, vehicles, restrictedAreas },
    source,
    takesActions: actions !== undefined,
    hasHistory: history !== undefined,
    user,
  };
}

async function createApp({ log, http, webDir }: DisplayOptions): Promise<FastifyInstance> {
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
  return app;
}

function addPageRoutes(app: FastifyInstance): void {
  app.get('/', { config: { access: 'page' } }, (_request, reply) => reply.sendFile('map.html'));
  for (const page of ['engineer', 'movements', 'driver']) {
    app.get(`/${page}`, { config: { access: 'page' } }, (_request, reply) => reply.sendFile(`${page}.html`));
  }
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

function addReadsbRoutes(app: FastifyInstance, site: () => Site, latest: () => Picture | undefined): void {
  const headers = { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store' };
  app.get('/data/receiver.json', (_request, reply) =>
    site().outputs.readsb ? reply.headers(headers).send(receiverJson(site())) : reply.callNotFound(),
  );
  app.get('/data/aircraft.json', (_request, reply) => {
    if (!site().outputs.readsb) return reply.callNotFound();
    const picture = latest();
    if (!picture) return reply.code(503).send({ error: 'There has been no picture yet.' });
    return reply.headers(headers).send(aircraftJson(picture));
  });
}

async function listen(app: FastifyInstance, http: HttpSettings, log: Logger): Promise<string> {
  const { host, port, token, users, tls } = http;
  try {
    await app.listen({ host, port });
  } catch (error) {
    await app.close();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new InputError(`port ${port} on ${host} is in use. Choose another with --http-port.`);
  }
  if (!isLoopback(host) && !asksForLogin(http)) log.warn('anyone who can reach the HTTP port can use the map');
  else if (!isLoopback(host) && !tls) log.warn('HTTP logins cross the network unencrypted: give --http-cert');
  if (token === undefined && users?.length === 0) log.warn('the users file is empty, so nobody can log in');
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `${tls ? 'https' : 'http'}://${name}:${(app.server.address() as AddressInfo).port}/`;
}

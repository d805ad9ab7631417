import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { InputError } from '@airport-mlat/site';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { checked, Refusal } from './refusal.ts';

export interface HttpSettings {
  host: string;
  port: number;
  /** Opens the map, the API and the WebSocket. */
  token?: string;
  /** PEM text. */
  tls?: { cert: string; key: string };
  /** Lets anyone who can reach the port in without a token. */
  insecure?: boolean;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** `open` needs no token. A `page` answers with the login form, where other routes refuse. */
    access?: 'open' | 'page';
  }
}

/**
 * Limit: enough characters that a token cannot be guessed over a network. So no lock-out is needed, which could exclude
 * a controller.
 */
const SHORTEST_TOKEN = 16;

/**
 * Limit: the longest that browsers keep a cookie. A working position must not log itself out; a new token ends all
 * logins.
 */
const LOGIN_S = 400 * 86_400;

const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-cache',
};

const LOGIN = z.object({ token: z.string() });

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Refuses settings that would put the picture on a network unguarded. */
export function checkHttpSettings({ host, token, insecure }: HttpSettings): void {
  if (token === undefined && !insecure && !isLoopback(host)) {
    throw new InputError(
      `listening on ${host} would let anyone on that network see the map and close runways. ` +
        'Give a token with --http-token-file or MLAT_HTTP_TOKEN, or accept that with --insecure.',
    );
  }
  if (token !== undefined && (token.length < SHORTEST_TOKEN || !/^[!-~]+$/.test(token))) {
    throw new InputError(
      `the HTTP token must be ${SHORTEST_TOKEN} or more ASCII characters with no spaces. ` +
        'Make one with: openssl rand -hex 24',
    );
  }
}

/** Puts every route, the WebSocket's too, behind the Host, Origin and token checks, and adds the login. */
export function guard(app: FastifyInstance, { token, tls, insecure }: HttpSettings, siteId: string): void {
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    if (token === undefined && !insecure) checkHost(request);
    checkOrigin(request);
  });
  if (token === undefined) return;

  // Derived from the token, so that a login outlasts a restart and holds on a standby. Cookies ignore ports, so each
  // site has its own.
  const cookie = `mlat-${encodeURIComponent(siteId)}=${createHmac('sha256', token).update('login').digest('hex')}`;
  const isAdmitted = ({ headers }: FastifyRequest): boolean =>
    isSame(headers.authorization?.replace(/^bearer +/i, '') ?? '', token) ||
    (headers.cookie ?? '').split(';').some((given) => isSame(given.trim(), cookie));

  app.addHook('onRequest', async (request, reply) => {
    const { access } = request.routeOptions.config;
    if (access === 'open' || isAdmitted(request)) return undefined;
    reply.header('www-authenticate', 'Bearer');
    if (access === 'page') return reply.code(401).sendFile('login.html', { etag: false, lastModified: false });
    throw new Refusal(401, 'Log in, or send the header "Authorization: Bearer TOKEN".');
  });

  app.post('/login', { config: { access: 'open' } }, (request, reply) => {
    if (!isSame(checked(LOGIN, request.body).token, token)) throw new Refusal(401, 'That is not the token.');
    const attributes = `Path=/; Max-Age=${LOGIN_S}; HttpOnly; SameSite=Lax${tls ? '; Secure' : ''}`;
    return reply.header('set-cookie', `${cookie}; ${attributes}`).code(204).send();
  });
}

/**
 * Guards against DNS rebinding: a foreign name that resolves to 127.0.0.1 would make its pages same-origin with ours.
 */
function checkHost({ hostname }: FastifyRequest): void {
  if (isLoopback(hostname)) return;
  throw new Refusal(403, 'Without a token this server answers only to localhost. Start it with --http-token-file.');
}

/** Browsers let any page open a WebSocket or post to any server, but they say which page it was. */
function checkOrigin({ headers: { origin, host = '' } }: FastifyRequest): void {
  if (origin === undefined || origin.replace(/^https?:\/\//, '').toLowerCase() === host.toLowerCase()) return;
  throw new Refusal(403, 'Requests from pages of other origins are refused.');
}

/** A constant-time comparison. */
function isSame(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

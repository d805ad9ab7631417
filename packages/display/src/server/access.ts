import { InputError } from '@airport-mlat/site';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { LoginKinds } from '../protocol.ts';
import type { Identity } from '../roles.ts';
import { asksForLogin, type Credentials, type Logins } from './logins.ts';
import { checked, Refusal } from './refusal.ts';

export interface HttpSettings extends Credentials {
  host: string;
  port: number;
  /** PEM text. */
  tls?: { cert: string; key: string };
  /** Lets anyone who can reach the port in without a login. */
  insecure?: boolean;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** `open` needs no login. A `page` answers with the login form, where other routes refuse. */
    access?: 'open' | 'page';
  }
  interface FastifyRequest {
    /** Set on every route that is not open. */
    identity: Identity;
    session?: string;
  }
}

/**
 * Limit: enough characters that a token cannot be guessed over a network. So no lock-out is needed, which could exclude
 * a controller.
 */
const SHORTEST_TOKEN = 16;

/**
 * Limit: the longest that browsers keep a cookie. A working position must not log itself out; a new token or
 * password ends its logins.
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

const LOGIN = z.union([z.object({ token: z.string() }), z.object({ user: z.string(), password: z.string() })], {
  error: 'Give "token", or "user" and "password".',
});

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Refuses settings that would put the picture on a network unguarded. */
export function checkHttpSettings(settings: HttpSettings): void {
  const { host, token, insecure } = settings;
  if (!asksForLogin(settings) && !insecure && !isLoopback(host)) {
    throw new InputError(
      `listening on ${host} would let anyone on that network see the map and close runways. ` +
        'Give a token with --http-token-file or MLAT_HTTP_TOKEN, or users with --http-users, or accept that with --insecure.',
    );
  }
  if (token !== undefined && (token.length < SHORTEST_TOKEN || !/^[!-~]+$/.test(token))) {
    throw new InputError(
      `the HTTP token must be ${SHORTEST_TOKEN} or more ASCII characters with no spaces. ` +
        'Make one with: openssl rand -hex 24',
    );
  }
}

/** Puts every route, the WebSocket's too, behind the Host, Origin and login checks, and adds the login's routes. */
export function guard(app: FastifyInstance, { tls, insecure }: HttpSettings, logins: Logins, siteId: string): void {
  // Cookies ignore ports, so each site has its own.
  const prefix = `mlat-${encodeURIComponent(siteId)}=`;
  const cookie = (session: string, ageS: number): string =>
    `${prefix}${session}; Path=/; Max-Age=${ageS}; HttpOnly; SameSite=Lax${tls ? '; Secure' : ''}`;
  const sessionOf = async (request: FastifyRequest): Promise<string | undefined> => {
    const { cookie: cookies = '', authorization } = request.headers;
    const sessions = cookies.split(/;\s*/).flatMap((one) => (one.startsWith(prefix) ? one.slice(prefix.length) : []));
    return sessions.find((one) => logins.identify(one)) ?? (authorization && logins.withHeader(request));
  };

  app.addHook('onRequest', async (request, reply) => {
    const isGuarded = asksForLogin(logins.credentials);
    const { access } = request.routeOptions.config;
    reply.headers(SECURITY_HEADERS);
    if (!isGuarded && !insecure) checkHost(request);
    checkOrigin(request);
    if (access === 'open') return undefined;
    if (isGuarded) request.session = await sessionOf(request);
    const identity = logins.identify(request.session);
    if (identity) return void (request.identity = identity);
    reply.header('www-authenticate', 'Bearer');
    if (access === 'page') return reply.code(401).sendFile('login.html', { etag: false, lastModified: false });
    throw new Refusal(401, 'Log in, or send the header "Authorization: Bearer TOKEN", or a user\'s password as Basic.');
  });

  const open = { config: { access: 'open' } } as const;
  app.get('/login', open, () => {
    const { token, users } = logins.credentials;
    return { takesToken: token !== undefined, takesUsers: users !== undefined } satisfies LoginKinds;
  });
  app.post('/login', open, async (request, reply) => {
    const given = checked(LOGIN, request.body);
    const session = await ('token' in given
      ? logins.withToken(request.ip, given.token)
      : logins.withPassword(request.ip, given.user, given.password));
    if (!session) throw new Refusal(401, 'token' in given ? 'That is not the token.' : 'Wrong name or password.');
    return reply.header('set-cookie', cookie(session, LOGIN_S)).code(204).send();
  });
  app.post('/logout', open, (_request, reply) => reply.header('set-cookie', cookie('', 0)).code(204).send());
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

import { createHmac } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { Identity } from '../roles.ts';
import { LoginQueue } from './login-queue.ts';
import { digestOf, isKeyOf, isSameName, isSameSecret, keyOf, TOKEN_USER, type User } from './users.ts';

export interface Credentials {
  /** Opens everything, with the powers of every role. */
  token?: string;
  users?: readonly User[];
}

const EVERY_POWER = ['controller', 'engineer'] as const;

export function asksForLogin({ token, users }: Credentials): boolean {
  return token !== undefined || users !== undefined;
}

/**
 * Who may come in. A login gives a session: the text of its cookie, which is checked afresh with each request. The
 * token's is derived from it, and a user's is `KEY.NAME`.
 */
export class Logins {
  credentials: Credentials;
  readonly #queue: LoginQueue;
  /** The last right password of each user, as a program sends it with every request and hashing is slow. */
  readonly #known = new WeakMap<User, { digest: string; key: string }>();
  /** One password is hashed at a time, which leaves the other cores to the pipeline. */
  #hashing: Promise<unknown> = Promise.resolve();

  constructor(credentials: Credentials, log: Logger) {
    this.credentials = credentials;
    this.#queue = new LoginQueue(log);
  }

  identify(session = ''): Identity | undefined {
    const { token } = this.credentials;
    if (!asksForLogin(this.credentials)) return { roles: EVERY_POWER };
    if (token !== undefined && isSameSecret(session, sessionOfToken(token))) {
      return { name: TOKEN_USER, roles: EVERY_POWER };
    }
    const [key, name = ''] = session.split('.');
    const user = this.#userNamed(Buffer.from(name, 'base64url').toString());
    return user && isKeyOf(user, key) ? { name: user.name, roles: user.roles } : undefined;
  }

  /** The right token does not queue: it cannot be guessed, and so it always gets in. */
  async withToken(from: string, given: string): Promise<string | undefined> {
    const { token } = this.credentials;
    if (token !== undefined && isSameSecret(given, token)) return sessionOfToken(token);
    return this.#queue.attempt<string>(from, TOKEN_USER, () => Promise.resolve(undefined));
  }

  withPassword(from: string, name: string, password: string): Promise<string | undefined> {
    const user = this.#userNamed(name);
    return this.#queue.attempt(from, user?.name, async () => {
      const key = await this.#keyOf(user, password);
      if (!user || !isKeyOf(user, key)) return undefined;
      this.#known.set(user, { digest: digestOf(user.hash + password), key });
      return `${key}.${Buffer.from(user.name).toString('base64url')}`;
    });
  }

  /** Programs send the token as Bearer, or a user's password as Basic. */
  withHeader({ ip, headers: { authorization = '' } }: FastifyRequest): Promise<string | undefined> {
    const basic = /^basic +(\S+)$/i.exec(authorization);
    if (!basic) return this.withToken(ip, authorization.replace(/^bearer +/i, ''));
    const [name, ...password] = Buffer.from(basic[1], 'base64').toString().split(':');
    return this.withPassword(ip, name, password.join(':'));
  }

  #userNamed(name: string): User | undefined {
    return this.credentials.users?.find((user) => isSameName(user.name, name));
  }

  async #keyOf(user: User | undefined, password: string): Promise<string> {
    const known = user && this.#known.get(user);
    if (known && isSameSecret(known.digest, digestOf(user.hash + password))) return known.key;
    const key = this.#hashing.then(() => keyOf(user, password));
    this.#hashing = key.catch(() => undefined);
    return key;
  }
}

function sessionOfToken(token: string): string {
  return createHmac('sha256', token).update('login').digest('hex');
}

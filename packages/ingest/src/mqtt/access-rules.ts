import type { Site } from '@airport-mlat/site';
import type { AedesOptions, Client } from 'aedes';
import type { Log } from '../log.ts';
import { plainPassword, type PasswordCheck } from './passwords.ts';
import { receptionTopic, statusTopic } from './topics.ts';

type Passwords = ReadonlyMap<string, PasswordCheck>;
type OwnLogin = { username: string; password: string };

/** A receiver may publish to its own two topics and do nothing else. Any other user may only subscribe. */
export class AccessRules {
  readonly #own: OwnLogin;
  readonly #log: Log;
  readonly #logins = new WeakMap<Client, { user: string; password: Buffer; isReceiver: boolean }>();
  #checks!: Passwords;
  #topics!: ReadonlyMap<string, string[]>;

  readonly hooks: AedesOptions = {
    authenticate: (client, user = '', password = Buffer.alloc(0), done) =>
      done(null, this.#logIn(client, user, password)),
    authorizePublish: (client, { topic }, done) => {
      const user = this.#userOf(client);
      const isAllowed = user === this.#own.username || this.#topics.get(user)?.includes(topic);
      done(isAllowed ? null : new Error(`user ${user} may not publish to ${topic.slice(0, 100)}`));
    },
    authorizeSubscribe: (client, subscription, done) =>
      done(null, this.#topics.has(this.#userOf(client)) ? null : subscription),
  };

  constructor(site: Site, passwords: Passwords, own: OwnLogin, log: Log) {
    this.#own = own;
    this.#log = log;
    this.change(site, passwords);
  }

  change({ id: siteId, receivers }: Site, passwords: Passwords): void {
    this.#checks = new Map([...passwords, [this.#own.username, plainPassword(this.#own.password)]]);
    this.#topics = new Map(receivers.map(({ id }) => [id, [receptionTopic(siteId, id), statusTopic(siteId, id)]]));
  }

  /** Its password is still right, and gives the rights that it gave. */
  stillAdmits(client: Client): boolean {
    const login = this.#logins.get(client);
    if (!login || login.isReceiver !== this.#topics.has(login.user)) return false;
    return this.#checks.get(login.user)?.(login.password) ?? false;
  }

  #logIn(client: Client, user: string, password: Buffer): boolean {
    const check = this.#checks.get(user);
    if (!check?.(password)) {
      // An unknown name stays out of the log: it may be a password in the wrong field.
      this.#log.warn({ user: check && user }, 'Refused an MQTT login: wrong user name or password');
      return false;
    }
    this.#logins.set(client, { user, password: Buffer.from(password), isReceiver: this.#topics.has(user) });
    // A client replaces any other with its id, so each user has ids of its own.
    if (user !== this.#own.username) client.id = `${user}:${client.id}`;
    return true;
  }

  #userOf(client: Client | null): string {
    return (client && this.#logins.get(client)?.user) ?? '';
  }
}

// The users file has a line for each user:
//
//   name:role[,role]:scrypt$LOG2_N$R$P$SALT$DIGEST      key = scrypt(password, SALT), DIGEST = SHA-256(key)
//
// A login's cookie holds the key. So it outlasts a restart and holds on a standby, a new password ends it, and reading
// the file is not enough to make one.
import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InputError } from '@airport-mlat/site';
import { ROLES, type Role } from '../roles.ts';

export interface User {
  name: string;
  roles: Role[];
  hash: string;
}

/** What is done with the token is recorded under this name. */
export const TOKEN_USER = 'token';

/** Standard (OWASP password storage): one of its equivalent settings for scrypt, which needs 16 MiB. */
const COST = { log2N: 14, r: 8, p: 5 };
/** Limit: a hash from the file may ask for no more memory than this. */
const MOST_MEMORY_BYTES = 256 * 2 ** 20;
/** Standard (NIST SP 800-63B): the least that a chosen password may have. */
const SHORTEST_PASSWORD = 8;
/** Limit: a login must fit a request. */
const LONGEST_PASSWORD = 256;

const SALT_BYTES = 16;
const KEY_BYTES = 32;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@-]{0,31}$/u;
const HASH = /^scrypt\$(1[0-7])\$([1-8])\$([1-9])\$([\w-]{22})\$([\w-]{43})$/;

/** Checked in place of an unknown user's, so that the time of the answer does not tell which names exist. */
const NOBODYS_HASH = hashText(COST, 'A'.repeat(22), 'A'.repeat(43));

/** Phones begin a name with a capital, and keyboards differ in how they compose accents. */
export function isSameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}

export function checkUserName(name: string): string {
  if (!NAME.test(name)) throw new InputError('a name has 1 to 32 letters, digits or . _ @ -, and no spaces.');
  if (isSameName(name, TOKEN_USER)) throw new InputError(`the name "${TOKEN_USER}" is kept for the token.`);
  return name;
}

export function parseRoles(text: string): Role[] {
  const given = text.split(',').map((role) => role.trim().toLowerCase());
  if (given.every((role) => ROLES.includes(role as Role))) return ROLES.filter((role) => given.includes(role));
  throw new InputError(`a role is one of ${ROLES.join(', ')}. Join several with commas.`);
}

/** No error quotes a line, which may hold a password by mistake. */
export function parseUsers(text: string, path: string): User[] {
  const users: User[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    try {
      const [name, roles, hash = '', ...rest] = line.split(':').map((field) => field.trim());
      if (rest.length > 0 || !HASH.test(hash)) throw new InputError('it is not NAME:ROLE:HASH. Use "mlat user add".');
      if (users.some((user) => isSameName(user.name, name))) throw new InputError(`${name} is listed twice.`);
      users.push({ name: checkUserName(name), roles: parseRoles(roles), hash });
    } catch (error) {
      throw new InputError(`${path}, line ${index + 1}: ${(error as Error).message}`);
    }
  }
  return users;
}

/** The file's text with one user's line replaced, added, or removed if `user` is undefined. Other lines are kept. */
export function withUser(text: string, name: string, user: User | undefined): string {
  const lines = text.trim() === '' ? [] : text.trimEnd().split(/\r\n?|\n/);
  const at = lines.findIndex((line) => isSameName(line.split(':')[0].trim(), name));
  const added = user ? [`${user.name}:${user.roles.join(',')}:${user.hash}`] : [];
  return lines
    .toSpliced(at < 0 ? lines.length : at, 1, ...added)
    .map((line) => `${line}\n`)
    .join('');
}

export async function hashPassword(password: string, cost = COST): Promise<string> {
  if (password.length < SHORTEST_PASSWORD || password.length > LONGEST_PASSWORD) {
    throw new InputError(`a password has ${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters.`);
  }
  const salt = randomBytes(SALT_BYTES).toString('base64url');
  return hashText(cost, salt, digestOf(await derive(password, salt, cost)));
}

/** The key that a password gives, right or wrong. */
export function keyOf(user: User | undefined, password: string): Promise<string> {
  const [, log2N, r, p, salt] = (user?.hash ?? NOBODYS_HASH).split('$');
  return derive(password, salt, { log2N: Number(log2N), r: Number(r), p: Number(p) });
}

export function isKeyOf({ hash }: User, key: string): boolean {
  return isSameSecret(digestOf(key), hash.slice(hash.lastIndexOf('$') + 1));
}

/** A constant-time comparison. */
export function isSameSecret(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(digestOf(a)), Buffer.from(digestOf(b)));
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}

function hashText({ log2N, r, p }: typeof COST, salt: string, digest: string): string {
  return ['scrypt', log2N, r, p, salt, digest].join('$');
}

function derive(password: string, salt: string, { log2N, r, p }: typeof COST): Promise<string> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, KEY_BYTES, { N: 2 ** log2N, r, p, maxmem: MOST_MEMORY_BYTES }, (error, key) =>
      error ? reject(error) : resolve(key.toString('base64url')),
    ),
  );
}

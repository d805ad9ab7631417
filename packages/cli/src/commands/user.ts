import { chmodSync, chownSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import {
  checkUserName,
  hashPassword,
  isSameName,
  parseRoles,
  parseUsers,
  ROLES,
  withUser,
  type User,
} from '@airport-mlat/display';
import { InputError, readText } from '@airport-mlat/site';
import type { Command } from 'commander';
import { EXIT_INTERRUPTED } from '../process.ts';

const OWNER_ONLY = 0o600;

interface UserOptions {
  file: string;
}

export function addUserCommand(program: Command): void {
  const user = program.command('user').description('manage the users file that --http-users names');
  const command = (usage: string, description: string): Command =>
    user.command(usage).description(description).requiredOption('--file <file>', 'the users file');
  const roles = `${ROLES.join(', ')}, or several joined by commas`;
  command('add <name>', 'add a user; the password is asked for, or read from standard input')
    .requiredOption('--role <role>', roles)
    .action(add);
  command('password <name>', "change a user's password, which ends that user's logins").action(changePassword);
  command('role <name> <role>', `change a user's role to ${roles}`).action((name: string, role: string, { file }) =>
    save(file, name, { ...existing(file, name), roles: parseRoles(role) }, 'Changed the role of'),
  );
  command('remove <name>', 'remove a user').action((name: string, { file }: UserOptions) =>
    save(file, existing(file, name).name, undefined, 'Removed'),
  );
  command('list', 'list the users and their roles').action(({ file }: UserOptions) => {
    for (const one of parseUsers(readText(file), file)) process.stdout.write(`${one.name}\t${one.roles.join(',')}\n`);
  });
}

async function add(name: string, { file, role }: UserOptions & { role: string }): Promise<void> {
  const user = { name: checkUserName(name), roles: parseRoles(role) };
  if (existsSync(file) && find(file, name)) {
    throw new InputError(`${file} already has ${name}. Use "mlat user password" or "mlat user role".`);
  }
  save(file, name, { ...user, hash: await hashPassword(await askPassword()) }, 'Added');
}

async function changePassword(name: string, { file }: UserOptions): Promise<void> {
  const user = existing(file, name);
  save(file, name, { ...user, hash: await hashPassword(await askPassword()) }, 'Changed the password of');
}

function find(file: string, name: string): User | undefined {
  return parseUsers(readText(file), file).find((user) => isSameName(user.name, name));
}

function existing(file: string, name: string): User {
  const user = find(file, name);
  if (!user) throw new InputError(`${file} has no user ${name}. "mlat user list" shows who is there.`);
  return user;
}

/** Replaces the file in one step, keeping its owner and mode, so that the service can always read a whole one. */
function save(file: string, name: string, user: User | undefined, done: string): void {
  const before = statSync(file, { throwIfNoEntry: false });
  const path = before ? realpathSync(file) : file;
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, withUser(before ? readText(path) : '', name, user), { mode: OWNER_ONLY, flush: true });
    if (before) chownSync(draft, before.uid, before.gid);
    if (before) chmodSync(draft, before.mode);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new InputError(`cannot write ${file} (${(error as NodeJS.ErrnoException).code}).`);
  }
  process.stderr.write(`${done} ${name}. A running server reads ${file} again on SIGHUP.\n`);
}

/** Twice and unseen at a terminal. Otherwise the first line of standard input. */
async function askPassword(): Promise<string> {
  const { stdin, stderr } = process;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: stdin, output: unseen, terminal: stdin.isTTY === true });
  reader.on('SIGINT', () => process.exit(EXIT_INTERRUPTED));
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    if (stdin.isTTY) stderr.write(prompt);
    const line = await lines.next();
    if (stdin.isTTY) stderr.write('\n');
    if (line.done) throw new InputError('no password was given. Type it, or send it to standard input.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (stdin.isTTY && (await ask('Again: ')) !== password) throw new InputError('the two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TestContext } from 'vitest';

const SHARED = fileURLToPath(new URL('../../shared', import.meta.url));

/** A user's machine may lack a program, and the test then skips and says why. In CI that is a failure. */
export function lacking(context: TestContext, what: string): never {
  if (process.env.CI) throw new Error(`this test needs ${what}, and CI may not skip`);
  return context.skip(`needs ${what}`);
}

export function findProgram(...names: string[]) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The path of the first of these programs that is installed. */
export function needProgram(context: TestContext, ...names: string[]) {
  return findProgram(...names) ?? lacking(context, names.join(' or '));
}

/** The path of a file under ../shared. A plain clone has no such folder, so without it even CI skips. */
export function needShared(context: TestContext, path: string) {
  if (!existsSync(SHARED)) return context.skip('needs the ../shared folder');
  return existsSync(join(SHARED, path)) ? join(SHARED, path) : lacking(context, `../shared/${path}`);
}

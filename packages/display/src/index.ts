import type { Display, DisplayOptions } from './server/display-server.ts';

export { checkHttpSettings, isLoopback, type HttpSettings } from './server/access.ts';
export { ROLES } from './roles.ts';
export {
  checkUserName,
  hashPassword,
  isSameName,
  parseRoles,
  parseUsers,
  withUser,
  type User,
} from './server/users.ts';
export type { Display, DisplayOptions, Health } from './server/display-server.ts';

/** The web server is loaded only now, as most replays never serve a page. */
export async function startDisplay(options: DisplayOptions): Promise<Display> {
  return (await import('./server/display-server.ts')).startDisplay(options);
}

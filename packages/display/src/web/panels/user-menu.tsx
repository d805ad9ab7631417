import type { JSX } from 'preact';
import type { Identity } from '../../roles.ts';
import { postJson } from '../api.ts';
import { Menu } from './controls.tsx';
import { Icon } from './icon.tsx';

/** Says under whose name actions are recorded. */
export function UserMenu({ user }: { user: Identity | undefined }): JSX.Element | null {
  if (!user?.name) return null;
  const logOut = (): void => void postJson('logout', {}).finally(() => location.reload());
  return (
    <Menu
      side="below-end"
      button={(toggle) => (
        <button class="user" aria-label={`Logged in as ${user.name}`} onClick={toggle}>
          <Icon name="user" /> <span>{user.name}</span>
        </button>
      )}
    >
      {() => (
        <>
          <p>
            <b>{user.name}</b>, {user.roles.join(' and ')}
          </p>
          <button class="button" onClick={logOut}>
            Log out
          </button>
        </>
      )}
    </Menu>
  );
}

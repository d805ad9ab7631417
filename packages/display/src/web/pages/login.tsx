import { render, type JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LoginKinds } from '../../protocol.ts';
import { getJson, postJson, troubleText } from '../api.ts';

/** Served at the address of the page that was asked for, so a reload after the login opens that page. */
function Login({ takesToken, takesUsers }: LoginKinds): JSX.Element {
  const [isByName, setByName] = useState(takesUsers);
  const [trouble, setTrouble] = useState('');
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus(), [isByName]);
  const submit = (event: Event): void => {
    event.preventDefault();
    const given = new FormData(form.current ?? undefined);
    const [user, secret] = [String(given.get('user')), String(given.get('secret'))];
    setTrouble('');
    postJson('login', isByName ? { user: user.trim(), password: secret } : { token: secret.trim() }).then(
      () => location.reload(),
      (error: unknown) => setTrouble(troubleText(error)),
    );
  };
  return (
    <form class="login" ref={form} onSubmit={submit}>
      <h1>Surface display</h1>
      {isByName && (
        <label class="field">
          <span>Name</span>
          <input name="user" autocomplete="username" autocapitalize="none" required />
        </label>
      )}
      <label class="field">
        <span>{isByName ? 'Password' : 'Token'}</span>
        <input name="secret" type="password" autocomplete="current-password" required />
      </label>
      <button class="button primary">Log in</button>
      <p class="hint caution" role="alert">
        {trouble}
      </p>
      {takesToken && takesUsers && (
        <button type="button" class="link" onClick={() => setByName(!isByName)}>
          {isByName ? "Use the site's token" : 'Use a name and password'}
        </button>
      )}
    </form>
  );
}

const kinds = await getJson<LoginKinds>('login').catch(() => ({ takesToken: true, takesUsers: true }));
render(<Login {...kinds} />, document.body);

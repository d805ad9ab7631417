import { render, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { postJson, troubleText } from '../api.ts';

/** Served at the address of the page that was asked for, so a reload after the login opens that page. */
function Login(): JSX.Element {
  const [token, setToken] = useState('');
  const [trouble, setTrouble] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    postJson('login', { token: token.trim() }).then(
      () => location.reload(),
      (error: unknown) => setTrouble(troubleText(error)),
    );
  };
  return (
    <form class="login" onSubmit={submit}>
      <h1>Surface display</h1>
      <p class="hint">Enter this site's access token.</p>
      <label class="field">
        <input
          type="password"
          aria-label="Token"
          autocomplete="current-password"
          ref={(input) => input?.focus()}
          onInput={({ currentTarget }) => setToken(currentTarget.value)}
        />
        <button class="button primary">Log in</button>
      </label>
      <p class="hint caution" role="alert">
        {trouble}
      </p>
    </form>
  );
}

render(<Login />, document.body);

/** Limit: a server that takes longer than this over one answer is treated as lost. */
const PATIENCE_MS = 10_000;

const UNAUTHORISED = 401;

/** The server's refusal, in its own words. */
class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Relative, so that the pages also work under a reverse proxy's prefix. */
export function apiUrl(path: string, query: Record<string, string | number | undefined> = {}): URL {
  const url = new URL(path, location.href);
  for (const [key, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(key, String(value));
  return url;
}

export async function getJson<T>(path: string, query?: Record<string, number>): Promise<T> {
  return (await send(apiUrl(path, query))).json() as Promise<T>;
}

export async function postJson(path: string, body: unknown): Promise<void> {
  const headers = { 'content-type': 'application/json' };
  await send(apiUrl(path), { method: 'POST', headers, body: JSON.stringify(body) });
}

export function troubleText(error: unknown): string {
  return error instanceof ApiError ? error.message : 'The server did not answer.';
}

/** Loading the page again brings the login form. */
export function logInIfRefused(error: unknown): void {
  if (error instanceof ApiError && error.status === UNAUTHORISED) location.reload();
}

async function send(url: URL, request: RequestInit = {}): Promise<Response> {
  const response = await fetch(url, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.ok) return response;
  throw new ApiError(response.status, ((await response.json()) as { error: string }).error);
}

import { PULSE_MS, type ClientMessage, type ServerMessage } from '../protocol.ts';
import { apiUrl, getJson, logInIfRefused } from './api.ts';

/** Tuning: the connection counts as lost after four missed heartbeats. */
const LOST_MS = 4 * PULSE_MS;

/** Tuning: a socket can stay open for minutes after its network has gone, so one this quiet is replaced. */
const ABANDON_MS = 8000;

/** Tuning: the pause between attempts to connect. */
const RETRY_MS = 1000;

export interface LinkListener {
  onMessage(message: ServerMessage): void;
  onLost(): void;
}

/** The WebSocket to the server. It notices silence as well as closure, and never stops trying. */
export class LiveLink {
  readonly #listener: LinkListener;
  #socket?: WebSocket;
  #timers: number[] = [];

  constructor(listener: LinkListener) {
    this.#listener = listener;
    this.#connect();
  }

  send(message: ClientMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  #connect(): void {
    const socket = new WebSocket(apiUrl('api/live').href.replace(/^http/, 'ws'));
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.#expectMore();
      this.#listener.onMessage(JSON.parse(data) as ServerMessage);
    };
    socket.onclose = () => this.#retry();
    this.#socket = socket;
    this.#expectMore();
  }

  #expectMore(): void {
    this.#setTimers([() => this.#listener.onLost(), LOST_MS], [() => this.#retry(), ABANDON_MS]);
  }

  #retry(): void {
    if (this.#socket) {
      this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#listener.onLost();
    this.#setTimers([() => void this.#probe(), RETRY_MS]);
  }

  /**
   * A plain request goes first. Browsers wait longer and longer before they reopen a WebSocket that keeps failing,
   * and they do not say when one was refused for want of a login.
   */
  async #probe(): Promise<void> {
    try {
      await getJson('api/alarms');
      this.#connect();
    } catch (error) {
      logInIfRefused(error);
      this.#retry();
    }
  }

  #setTimers(...timers: [() => void, number][]): void {
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers = timers.map(([action, delayMs]) => window.setTimeout(action, delayMs));
  }
}

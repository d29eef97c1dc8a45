/** A browser sends six requests to a host at once, and keeps the rest waiting without a word. */
const MOST_AT_ONCE = 6;
/** Shading leaves room for a profile to start at once. */
const MOST_SHADING_AT_ONCE = 4;
/** A profile asks for its tiles in batches, and shading must not slip in between them. */
const CALM_MS = 300;
const SILENCE_MS = 15_000;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;
/** After this many tiles in a row are lost, the server is taken to be down. */
const MOST_LOSSES = 6;

/** How many times a request is made again, by the status that it got. */
const RETRIES: Readonly<Partial<Record<number, number>>> = {
  408: 3,
  429: 4,
  500: 3,
  502: 3,
  503: 4,
  504: 3,
};
/** These speak of the whole server, so every request waits. */
const BUSY = [429, 503];

export type Purpose = 'heights' | 'shading';
type Bytes = Uint8Array<ArrayBuffer>;

export interface TileCache {
  get(url: string): Promise<Uint8Array | undefined>;
  put(url: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
}

interface Failure {
  readonly cause: string;
  readonly retries: number;
  /** Absent if no answer came. */
  readonly status?: number;
  /** In place of the usual, growing wait. */
  readonly waitMs?: number;
}

interface Download {
  purpose: Purpose;
  /** Set while it waits for its turn. */
  start?: () => void;
  readonly bytes: Promise<Bytes>;
}

const UNREACHABLE = 'the server cannot be reached';

function refusalOf({ status, headers }: Response): Failure {
  // Retry-After is a number of seconds, or a date.
  const after = headers.get('Retry-After') ?? '';
  const askedMs = /^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now();
  return {
    cause: `the server answered ${status}${status === 429 ? ', too many requests' : ''}`,
    retries: RETRIES[status] ?? 0,
    status,
    waitMs: askedMs > 0 ? Math.min(askedMs, LONGEST_WAIT_MS) : undefined,
  };
}

/** A tile is kept only once it has decoded. A cache that is full, blocked or damaged only costs a download. */
export async function throughCache<T>(
  cache: TileCache | undefined,
  url: string,
  download: () => Promise<Bytes>,
  decode: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  const cached = await cache
    ?.get(url)
    .then((bytes) => bytes && decode(bytes))
    .catch(() => undefined);
  if (cached !== undefined) return cached;
  const bytes = await download();
  const tile = await decode(bytes);
  await cache?.put(url, bytes).catch(() => undefined);
  return tile;
}

/** The requests to one tile server: a few at a time, heights before shading, and with retries. */
export class Downloads {
  readonly #all = new Map<string, Download>();
  readonly #closed = new AbortController();
  /** For each request under way, what starts its wait for a sign of life afresh. */
  readonly #listening = new Set<() => void>();
  #calming: ReturnType<typeof setTimeout> | undefined;
  #busyUntilMs = 0;
  #everAnswered = false;
  #lostInARow = 0;
  #unansweredInARow = 0;

  get(url: string, purpose: Purpose): Promise<Bytes> {
    const download = this.#all.get(url) ?? this.#queue(url, purpose);
    if (purpose === 'heights') download.purpose = purpose;
    this.#advance();
    return download.bytes;
  }

  close(): void {
    this.#closed.abort();
    this.#advance();
  }

  get #givenUp(): boolean {
    return this.#closed.signal.aborted || this.#unansweredInARow >= MOST_LOSSES;
  }

  #queue(url: string, purpose: Purpose): Download {
    let start: (() => void) | undefined;
    const bytes = new Promise<void>((resolve) => (start = resolve))
      .then(() => this.#fetchWithRetries(url))
      .finally(() => {
        this.#all.delete(url);
        if (download.purpose === 'heights') this.#holdShading();
        this.#advance();
      });
    const download: Download = { purpose, start, bytes };
    this.#all.set(url, download);
    return download;
  }

  #holdShading(): void {
    clearTimeout(this.#calming);
    this.#calming = undefined;
    if (this.#all.size === 0) return;
    this.#calming = setTimeout(() => {
      this.#calming = undefined;
      this.#advance();
    }, CALM_MS);
  }

  #advance(): void {
    const all = [...this.#all.values()];
    const waiting = all.filter(({ start }) => start);
    const running = all.length - waiting.length;
    const forHeights = ({ purpose }: Download): boolean => purpose === 'heights';
    let next: Download[] = [];
    if (this.#givenUp) next = waiting;
    else if (all.some(forHeights))
      next = waiting.filter(forHeights).slice(0, Math.max(0, MOST_AT_ONCE - running));
    // The newest shading is that of the view that the user is looking at.
    else if (this.#calming === undefined)
      next = waiting.reverse().slice(0, Math.max(0, MOST_SHADING_AT_ONCE - running));
    for (const download of next) {
      download.start?.();
      download.start = undefined;
    }
  }

  /** A request keeps its place while it waits, so a server in trouble gets fewer of them. */
  async #fetchWithRetries(url: string): Promise<Bytes> {
    for (let tries = 0; ; tries++) {
      while (!this.#givenUp && Date.now() < this.#busyUntilMs)
        await this.#sleep(this.#busyUntilMs - Date.now());
      if (this.#givenUp) throw new Error(UNREACHABLE);
      const outcome = await this.#fetchOnce(url);
      if (outcome instanceof Uint8Array) {
        this.#lostInARow = 0;
        return outcome;
      }
      const { cause, retries, status, waitMs = FIRST_WAIT_MS * 2 ** tries } = outcome;
      if (tries >= retries || this.#lostInARow >= MOST_LOSSES) {
        if (retries > 0) this.#lostInARow++;
        if (!status) this.#unansweredInARow++;
        throw new Error(cause);
      }
      if (status && BUSY.includes(status))
        this.#busyUntilMs = Math.max(this.#busyUntilMs, Date.now() + waitMs);
      else if (waitMs > 0) await this.#sleep(waitMs);
    }
  }

  #sleep(waitMs: number): Promise<void> {
    const { signal } = this.#closed;
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, signal.aborted ? 0 : waitMs);
      signal.addEventListener('abort', wake);
    });
  }

  /** Bytes for any request show that the line is alive: the others may be queued behind it. */
  #heard(): void {
    this.#everAnswered = true;
    this.#unansweredInARow = 0;
    for (const listen of this.#listening) listen();
  }

  async #fetchOnce(url: string): Promise<Bytes | Failure> {
    const silence = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listen = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => silence.abort(), SILENCE_MS);
    };
    listen();
    this.#listening.add(listen);
    try {
      const signal = AbortSignal.any([this.#closed.signal, silence.signal]);
      const response = await fetch(url, { signal });
      this.#heard();
      if (response.ok) return await this.#bodyOf(response);
      response.body?.cancel().catch(() => undefined);
      return refusalOf(response);
    } catch {
      if (silence.signal.aborted)
        return { cause: `the server was silent for ${SILENCE_MS / 1000} s`, retries: 1, waitMs: 0 };
      // With no network at all, the answer without terrain must not be kept waiting.
      return this.#everAnswered
        ? { cause: UNREACHABLE, retries: 3 }
        : { cause: UNREACHABLE, retries: 1, waitMs: 0 };
    } finally {
      clearTimeout(timer);
      this.#listening.delete(listen);
    }
  }

  async #bodyOf(response: Response): Promise<Bytes> {
    const chunks: Bytes[] = [];
    const reader = response.body?.getReader();
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      chunks.push(part.value);
      this.#heard();
    }
    const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
    chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
    return whole;
  }
}

import { messageOf } from '../../base/errors.ts';

export interface Action {
  readonly label: string;
  run(): void;
  /** The notice shows only while this is true. */
  holds?(): boolean;
}

export interface Notice {
  /** A warning stays until it is dismissed, and so does an offer, calmly. News goes by itself. */
  readonly kind: 'warning' | 'offer' | 'news';
  readonly text: string;
  readonly action?: Action;
}

const NEWS_MS = 7000;
const MOST_SHOWN = 3;

export const wasCancelled = (error: unknown): boolean =>
  error instanceof Error && error.name === 'AbortError';

const MISSING_CODE =
  'Part of Shamal could not be loaded: a new release has replaced it, or its server cannot be reached. Reload the page, and try again.';

/** As Chrome and Firefox, Safari, and Vite word it. It may have come from the worker. */
export const isMissingCode = (error: unknown): boolean =>
  /dynamically imported module|Importing a module script|Unable to preload/.test(messageOf(error));

export function sentence(error: unknown): string {
  if (isMissingCode(error)) return MISSING_CODE;
  const text = messageOf(error);
  // A message that starts with a file's name keeps that name's case.
  return /^\S+\.\w+[:,]/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

class Notices {
  all = $state.raw<readonly Notice[]>([]);
  /** Reloads the page without losing work. */
  reload: () => void = () => undefined;

  tell(text: string, action?: Action): void {
    const notice = this.#show({ kind: 'news', text, action });
    setTimeout(() => this.dismiss(notice), NEWS_MS);
  }

  warn(text: string, action?: Action): void {
    this.#show({ kind: 'warning', text, action });
  }

  offer(text: string, action: Action): void {
    this.#show({ kind: 'offer', text, action });
  }

  missingCode(): void {
    this.warn(MISSING_CODE, { label: 'Reload', run: () => this.reload() });
  }

  fail(error: unknown): void {
    if (isMissingCode(error)) this.missingCode();
    else if (!wasCancelled(error)) this.warn(sentence(error));
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((other) => other !== notice);
  }

  #show(notice: Notice): Notice {
    const outdated = (other: Notice): boolean =>
      other.text === notice.text || (other.kind === 'news' && notice.kind !== 'offer');
    const kept = this.all.filter((other) => !outdated(other));
    // An offer gives way before a warning does.
    const spare = kept.length >= MOST_SHOWN && kept.find(({ kind }) => kind === 'offer');
    this.all = [...kept.filter((other) => other !== spare), notice].slice(-MOST_SHOWN);
    return notice;
  }
}

export const notices = new Notices();

/** Runs what the user asked for, and shows any failure. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    notices.fail(error);
  }
}

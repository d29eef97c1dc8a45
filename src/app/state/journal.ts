// IndexedDB answers later, and a tab that closes first loses the write. So each edit is also put in
// localStorage, which takes it at once, and stays there until IndexedDB has it. What one release
// leaves here, the next must read: a line of JSON, then the text.

interface Written {
  readonly text: string;
}

export interface Journal<T> {
  /** False if the browser has no room for it. */
  put(key: string, entry: T): boolean;
  drop(key: string): void;
  /** The entries of every tab, open or closed. */
  all(): [key: string, entry: T][];
}

/** Browsers may block even reading `localStorage`. */
function orElse<T>(fallback: T, work: () => T): T {
  try {
    return work();
  } catch {
    return fallback;
  }
}

export function journal<T extends Written>(name: string): Journal<T> {
  const prefix = `shamal.journal.${name}.`;
  const read = (key: string): T => {
    const value = localStorage.getItem(prefix + key) ?? '';
    const end = value.indexOf('\n');
    return { ...(JSON.parse(value.slice(0, end)) as T), text: value.slice(end + 1) };
  };
  return {
    put: (key, { text, ...facts }) =>
      orElse(false, () => {
        localStorage.setItem(prefix + key, `${JSON.stringify(facts)}\n${text}`);
        return true;
      }),
    drop: (key) => orElse(undefined, () => localStorage.removeItem(prefix + key)),
    all: () =>
      orElse([], () => Object.keys(localStorage))
        .filter((key) => key.startsWith(prefix))
        .map((key) => key.slice(prefix.length))
        .sort()
        .flatMap((key) => orElse<[string, T][]>([], () => [[key, read(key)]])),
  };
}

/** Sorts by time, and differs between tabs. */
export const newKey = (): string =>
  `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

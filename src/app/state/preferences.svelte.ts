import { MediaQuery } from 'svelte/reactivity';
import { online } from 'svelte/reactivity/window';
import type { TileService } from '../../terrain/tile-service.ts';

export interface Saved {
  /** The one switch for all use of the network. */
  network: boolean;
  /** A public service's address, or the user's own. Empty for AWS Terrain Tiles. */
  terrainUrl: string;
  terrainEncoding: TileService['encoding'];
  /** Whether the online map's buildings count. */
  mapBuildings: boolean;
  relief: boolean;
  imagery: boolean;
  /** The user's own tiles, and whom they credit. Empty for the public satellite layer. */
  imageryUrl: string;
  imageryCredit: string;
  theme: 'system' | 'light' | 'dark';
  /** True once the first hint has been dismissed. */
  welcomed: boolean;
}

const KEY = 'shamal.preferences';
const DEFAULTS: Saved = {
  network: true,
  terrainUrl: '',
  terrainEncoding: 'terrarium',
  mapBuildings: true,
  relief: true,
  imagery: false,
  imageryUrl: '',
  imageryCredit: '',
  theme: 'system',
  welcomed: false,
};

/** Browsers may block even reading `localStorage`. Nothing kept this way is the user's work. */
export function recall(storage: 'localStorage' | 'sessionStorage', key: string): string | null {
  try {
    return window[storage].getItem(key);
  } catch {
    return null;
  }
}

export function remember(
  storage: 'localStorage' | 'sessionStorage',
  key: string,
  value: string,
): void {
  try {
    window[storage].setItem(key, value);
  } catch {
    // It then lasts only as long as the page.
  }
}

function load(): Saved {
  try {
    return { ...DEFAULTS, ...(JSON.parse(recall('localStorage', KEY) ?? '{}') as Partial<Saved>) };
  } catch {
    return DEFAULTS;
  }
}

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

class Preferences {
  saved = $state.raw(load());
  readonly dark = $derived(
    this.saved.theme === 'system' ? prefersDark.current : this.saved.theme === 'dark',
  );
  readonly mayUseNetwork = $derived(this.saved.network && online.current !== false);

  constructor() {
    // The network switch must hold for every open tab.
    addEventListener('storage', ({ key }) => key === KEY && (this.saved = load()));
  }

  set(changes: Partial<Saved>): void {
    this.saved = { ...this.saved, ...changes };
    remember('localStorage', KEY, JSON.stringify(this.saved));
  }
}

export const preferences = new Preferences();

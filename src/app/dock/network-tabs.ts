import type { Component } from 'svelte';

interface NetworkTab {
  readonly title: string;
  load(): Promise<{ default: Component }>;
}

/** The dock's tabs for the network, by the name that `selection.showNetwork` takes. */
export const NETWORK_TABS: Record<string, NetworkTab> = {
  links: { title: 'Links', load: () => import('./LinksTab.svelte') },
  sites: { title: 'Sites', load: () => import('./SitesTab.svelte') },
  sweep: { title: 'Storm sweep', load: () => import('./SweepTab.svelte') },
};

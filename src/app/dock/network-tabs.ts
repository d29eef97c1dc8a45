import type { Component } from 'svelte';
import type { Plan } from '../../plan/types.ts';

interface NetworkTab {
  readonly title: string;
  /** False keeps it out of sight, for a plan that cannot use it. */
  suits?(plan: Plan): boolean;
  load(): Promise<{ default: Component }>;
}

/** The dock's tabs for the network, by the name that `selection.showNetwork` takes. */
export const NETWORK_TABS: Record<string, NetworkTab> = {
  links: { title: 'Links', load: () => import('./LinksTab.svelte') },
  sites: { title: 'Sites', load: () => import('./SitesTab.svelte') },
  sweep: { title: 'Storm sweep', load: () => import('./SweepTab.svelte') },
  channels: {
    title: 'Channels',
    suits: (plan) => plan.links.length > 0,
    load: () => import('./ChannelsTab.svelte'),
  },
};

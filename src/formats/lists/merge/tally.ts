import { count } from '../../../base/text.ts';

/** How many sites, and how many links. */
export interface Tally {
  readonly sites: number;
  readonly links: number;
}

/** Such as "3 sites and 1 link", and empty for none. */
export function tallyText({ sites, links }: Tally, site = 'site'): string {
  return [sites > 0 && count(sites, site), links > 0 && count(links, 'link')]
    .filter(Boolean)
    .join(' and ');
}

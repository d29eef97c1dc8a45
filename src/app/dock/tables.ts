// The first screen shows none of these, so they are loaded together when one is first asked for.
export { default as AvailabilityTab } from './AvailabilityTab.svelte';
export { default as BudgetTab } from './BudgetTab.svelte';
export { default as CapacityTab } from './CapacityTab.svelte';
export { default as StormsTab } from './StormsTab.svelte';
export { default as WeatherQuestion } from './WeatherQuestion.svelte';

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

export async function expectNoSeriousFault(page) {
  // Results that are out of date are dimmed on purpose, for a moment.
  await expect(page.locator('.stale:visible')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(
      ({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map((node) => node.html.slice(0, 150))}`,
    ),
  ).toEqual([]);
}

import { test as base, expect } from '@playwright/test';
import { served } from '../support/command.ts';
import { Planner } from '../support/planner.ts';

/** What the browser itself logs about blocked hosts, software rendering and the test set-up. */
const NOT_THE_APP =
  /ERR_NAME_NOT_RESOLVED|ERR_INTERNET_DISCONNECTED|status of (404|429|503)|GL Driver|Service Worker registration blocked/;

export const test = base.extend({
  url: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, stop } = await served();
      await use(url);
      stop();
    },
    { scope: 'worker' },
  ],

  /** Software WebGL spends most of a test filling in pixels, so only tests tagged @pixels have them. */
  context: async ({ context }, use, { tags }) => {
    if (!tags.includes('@pixels'))
      await context.addInitScript(() => {
        for (const name of ['drawElements', 'drawArrays', 'clear'])
          WebGL2RenderingContext.prototype[name] = () => {};
      });
    await use(context);
  },

  /** Every test also demands a clean console, and no NaN or Infinity left on the screen. */
  app: async ({ page }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => NOT_THE_APP.test(message.text()) || faults.push(message.text()),
    );
    await use(new Planner(page));
    expect(faults).toEqual([]);
    if (!page.isClosed())
      expect(await page.locator('body').innerText()).not.toMatch(/NaN|Infinity|undefined/);
  },
});

export const [WASHM, IKKA] = [
  [46.696, 24.645321],
  [46.6988, 24.9576],
];
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export { expect };

/** For tests that load the page many times and never look at the map, which takes seconds to draw. */
export const withoutMap = (context) =>
  context.addInitScript(() => void (HTMLCanvasElement.prototype.getContext = () => null));

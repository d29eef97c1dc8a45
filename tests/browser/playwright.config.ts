import { defineConfig } from '@playwright/test';
import { launchOptions } from '../support/browser.ts';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../../test-results',
  // Software WebGL keeps two cores busy with one page.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    // With no GPU, the page's layers are put together faster without WebGL's stand-in for one.
    launchOptions: { ...launchOptions, args: [...launchOptions.args, '--disable-gpu-compositing'] },
    viewport: { width: 1440, height: 900 },
    // Software WebGL pays for every pixel of every frame.
    deviceScaleFactor: 0.5,
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    actionTimeout: 30_000,
  },
});

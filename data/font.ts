// Cuts Inter down to what the app's own words need, at build time. Other letters come from the whole font, on demand.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const subsetFont = require('subset-font') as (
  font: Buffer,
  text: string,
  options: object,
) => Promise<Buffer>;

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
const LETTERS = `${ASCII}\u00a0©°±²³µ·×–—‘’“”…′″−`;

const FILES = '@fontsource-variable/inter/files/';
const hex = (code: number): string => code.toString(16);
const OURS = new Set([...LETTERS].map((letter) => letter.charCodeAt(0)));

/** A `unicode-range` less our letters, since a browser may fetch every face that holds a letter. */
function withoutOurs(range: string): string {
  const runs: number[][] = [];
  for (const part of range.split(',')) {
    const [first, last = first] = part.match(/[\dA-F]{4}/g)?.map((end) => parseInt(end, 16)) ?? [];
    for (let code = Math.max(first, 32); code <= last; code++) {
      const run = runs.at(-1);
      if (OURS.has(code)) continue;
      if (run?.[1] === code - 1) run[1] = code;
      else runs.push([code, code]);
    }
  }
  return runs.map(([first, last]) => `U+${hex(first)}-${hex(last)}`).join();
}

export async function buildFont(): Promise<void> {
  const whole = readFileSync(require.resolve(`${FILES}inter-latin-wght-normal.woff2`));
  const font = await subsetFont(whole, LETTERS, {
    targetFormat: 'woff2',
    keepFeatures: ['kern', 'tnum'],
    variationAxes: { wght: { min: 400, max: 700 } },
  });
  const others = readFileSync(require.resolve('@fontsource-variable/inter/index.css'), 'utf8')
    .replaceAll('./files/', FILES)
    .replace(/(?<=unicode-range: )[^;]+/g, withoutOurs);
  const range = [...OURS].map((code) => `U+${hex(code)}`).join();
  writeFileSync(new URL('generated/font.woff2', import.meta.url), font);
  writeFileSync(
    new URL('generated/font.css', import.meta.url),
    `${others}\n@font-face { font-family: 'Inter Variable'; font-display: swap; font-weight: 100 900; src: url(./font.woff2); unicode-range: ${range} }`,
  );
}

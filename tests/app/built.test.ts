import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { served } from '../support/command.ts';
import { ROOT } from '../support/outside.ts';

const built = (name) => readFileSync(join(ROOT, 'dist/app', name), 'utf8');
const assets = readdirSync(join(ROOT, 'dist/app/assets'));

test('the script that speaks to old browsers is ES5', () => {
  const [, script] = /<script>([^]*?)<\/script>/.exec(built('index.html'));
  const languageOptions = { ecmaVersion: 5, sourceType: 'script' };
  expect(new Linter().verify(script, { languageOptions })).toEqual([]);
});

test('every asset is kept for use offline, whatever its kind', () => {
  const worker = built('sw.js');
  expect(assets.filter((name) => !worker.includes(`assets/${name}`))).toEqual([]);
});

test('the server lets no cache hide a new release', async () => {
  const { url, stop } = await served();
  try {
    for (const path of ['', 'sw.js']) {
      const { headers } = await fetch(url + path);
      expect([headers.get('cache-control'), headers.get('etag')]).toEqual(['no-cache', null]);
    }
    const asset = await fetch(`${url}assets/${assets[0]}`);
    expect(asset.headers.get('cache-control')).toContain('immutable');
    const gone = await fetch(`${url}assets/gone.js`);
    expect([gone.status, gone.headers.get('cache-control')]).toEqual([404, null]);
  } finally {
    stop();
  }
});

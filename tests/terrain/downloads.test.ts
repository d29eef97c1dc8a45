import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Downloads } from '../../src/terrain/downloads.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => undefined);
const aborted = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
const tile = () => new Response(Uint8Array.of(1, 2, 3));
const status = (code, headers?) => new Response('', { status: code, headers });

/** Stands in for `fetch`, on the fake clock, and lists each request with its second. */
function serve(answer) {
  const asked = [];
  vi.stubGlobal('fetch', async (url, { signal }) => {
    const tries = asked.filter(([other]) => other === url).length;
    asked.push([url, Date.now() / 1000]);
    return Promise.race([answer(url, tries, signal), aborted(signal)]);
  });
  return asked;
}

/** Each download's size, or why it failed. */
async function outcomes(promises) {
  const all = Promise.allSettled(promises);
  await vi.runAllTimersAsync();
  return (await all).map(({ value, reason }) => value?.length ?? reason.message);
}

const names = (amount) => Array.from({ length: amount }, (_, index) => `tile ${index}`);
const getAll = (urls, downloads = new Downloads()) =>
  outcomes(urls.map((url) => downloads.get(url, 'heights')));

/** A body of 5 kB pieces, each of which waits for `turn`. */
function body(sizeBytes, turn, signal) {
  let left = sizeBytes;
  const stopped = aborted(signal);
  const pull = async (stream) => {
    await Promise.race([turn(), stopped]);
    stream.enqueue(new Uint8Array(5000));
    if ((left -= 5000) <= 0) stream.close();
  };
  return new Response(new ReadableStream({ pull }));
}

test('a line of 400 kbit/s that all requests share loses no tile', async () => {
  let line = Promise.resolve();
  const asked = serve((url, tries, signal) =>
    body(300_000, () => (line = line.then(() => after(100))), signal),
  );
  expect(await getAll(names(47))).toEqual(Array(47).fill(300_000));
  expect(asked).toHaveLength(47);
  expect(asked.filter(([, second]) => second === 0)).toHaveLength(6);
  expect(Date.now()).toBe(47 * 6000);
});

test('nor does a server that answers one request at a time', async () => {
  let turns = 0;
  const asked = serve(async (url, tries, signal) => {
    await after(6000 * turns++ - Date.now());
    return body(300_000, () => after(100), signal);
  });
  expect(await getAll(names(12))).toEqual(Array(12).fill(300_000));
  expect(asked).toHaveLength(12);
});

test.each(['head', 'body'])('a request that falls silent in its %s is made again', async (part) => {
  const asked = serve((url, tries, signal) =>
    tries > 0 ? tile() : url === 'head' ? never() : body(9000, never, signal),
  );
  expect(await getAll([part])).toEqual([3]);
  expect(asked.map(([, second]) => second)).toEqual([0, 15]);
});

test('a server that never answers is given up after half a minute', async () => {
  const asked = serve(never);
  const downloads = new Downloads();
  const seconds = [];
  const results = await outcomes(
    names(100).map((url) =>
      downloads.get(url, 'heights').finally(() => seconds.push(Date.now() / 1000)),
    ),
  );
  expect(results[0]).toBe('the server was silent for 15 s');
  expect(seconds.filter((second) => second === 30).length).toBeGreaterThan(90);
  expect(asked.length).toBeLessThan(18);
});

test('with no network, nothing is waited for', async () => {
  serve(() => Promise.reject(new TypeError('fetch failed')));
  expect(await getAll(['a'])).toEqual(['the server cannot be reached']);
  expect(Date.now()).toBe(0);
});

test('a line that drops for five seconds loses no tile', async () => {
  serve(async () => {
    await after(100);
    if (Date.now() > 150 && Date.now() < 5000) throw new TypeError('fetch failed');
    return tile();
  });
  expect(await getAll(names(30))).toEqual(Array(30).fill(3));
});

test.each([500, 502, 503, 429])('a %i is tried again, ever more slowly', async (code) => {
  const asked = serve((url, tries) => (tries < 3 ? status(code) : tile()));
  expect(await getAll(['a'])).toEqual([3]);
  expect(asked.map(([, second]) => second)).toEqual([0, 1, 3, 7]);
});

test('Retry-After holds back every request', async () => {
  const asked = serve((url, tries) =>
    url === 'a' && tries === 0 ? status(429, { 'Retry-After': '20' }) : tile(),
  );
  const downloads = new Downloads();
  const late = after(5000).then(() => downloads.get('b', 'heights'));
  expect(await outcomes([downloads.get('a', 'heights'), late])).toEqual([3, 3]);
  expect(asked.map(([, second]) => second)).toEqual([0, 20, 20]);
});

test('a lasting refusal is named, and a missing tile is asked for once', async () => {
  const asked = serve((url) => status(Number(url)));
  expect(await getAll(['429', '404'])).toEqual([
    'the server answered 429, too many requests',
    'the server answered 404',
  ]);
  expect(asked.filter(([url]) => url === '404')).toHaveLength(1);
});

test('a server that refuses everything is not waited for tile by tile', async () => {
  serve(() => status(500));
  expect(new Set(await getAll(names(200)))).toEqual(new Set(['the server answered 500']));
  expect(Date.now()).toBeLessThan(10_000);
});

test('heights go before shading, which does not slip in between their batches', async () => {
  const asked = serve(() => after(1000).then(tile));
  const downloads = new Downloads();
  const shading = names(20).map((url) => downloads.get(url, 'shading'));
  const heights = async (urls) => Promise.all(urls.map((url) => downloads.get(url, 'heights')));
  const profile = heights(['a', 'b', 'c', 'tile 9'])
    .then(() => after(100))
    .then(() => heights(['d']));
  await outcomes([...shading, profile]);
  expect(asked.slice(4, 9).map(([url]) => url)).toEqual(['a', 'b', 'tile 9', 'c', 'd']);
  expect(asked).toHaveLength(24);
});

test('closing ends every wait, and sends nothing more', async () => {
  const asked = serve(() => status(503));
  const downloads = new Downloads();
  setTimeout(() => downloads.close(), 500);
  expect(new Set(await getAll(names(20), downloads))).toEqual(
    new Set(['the server cannot be reached']),
  );
  expect(asked).toHaveLength(6);
});

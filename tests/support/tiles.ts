import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { encode } from 'fast-png';

function tileRgba(z, x, y, heightAt, encoding, side) {
  const data = new Uint8Array(side * side * 4);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [column, row] = [x * side + (pixel % side), y * side + Math.floor(pixel / side)];
    const lon = ((column + 0.5) / side / 2 ** z) * 360 - 180;
    const down = (row + 0.5) / side / 2 ** z;
    const lat = (Math.atan(Math.exp(Math.PI * (1 - 2 * down))) * 360) / Math.PI - 90;
    const heightM = heightAt(lon, lat, column, row);
    const value = Math.round(
      encoding === 'terrarium' ? (heightM + 32768) * 256 : (heightM + 10000) * 10,
    );
    data.set([value >> 16, (value >> 8) & 255, value & 255, 255], 4 * pixel);
  }
  return { width: side, height: side, data };
}

/** A terrain tile as the public services publish them, written from their formulas. */
export function terrainTile(z, x, y, heightAt, encoding = 'terrarium', side = 256) {
  const picture = { ...tileRgba(z, x, y, heightAt, encoding, side), channels: 4 };
  // Without its alpha, as AWS has it.
  const data = picture.data.filter((_, at) => at % 4 < 3);
  return Buffer.from(encode({ ...picture, data, channels: 3 }, { zlib: { level: 1 } }));
}

let webpEncoder;

/** The same as Mapterhorn has it. */
export async function webpTile(z, x, y, heightAt, lossless = 1) {
  const { default: encodeWebp, init } = await import('@jsquash/webp/encode.js');
  const code = createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc_simd.wasm');
  await (webpEncoder ??= init(new WebAssembly.Module(readFileSync(code))));
  const picture = tileRgba(z, x, y, heightAt, 'terrarium', 512);
  return Buffer.from(await encodeWebp(picture, { lossless, method: 0, quality: 10 }));
}

/** A stand-in for a tile service, on loopback. `fails` picks the tiles that get a 404. */
export async function tileServer(
  heightAt,
  { encoding = 'terrarium', fails = () => false, side = 256, format = 'png' } = {},
) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const [z, x, y] = request.url.match(/\d+/g).map(Number);
    requests.push(request.url);
    response.writeHead(fails(z, x, y) ? 404 : 200, { 'Access-Control-Allow-Origin': '*' });
    response.end(
      format === 'webp'
        ? await webpTile(z, x, y, heightAt)
        : terrainTile(z, x, y, heightAt, encoding, side),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/{z}/{x}/{y}.${format}`;
  return { url, encoding, requests, stop: () => server.close().closeAllConnections() };
}

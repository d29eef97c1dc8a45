import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { transformWithOxc } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import type { Plugin, ViteUserConfig } from 'vitest/config';
import { buildOfflineMap } from './data/offline-map.ts';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/**
 * MapLibre's published page and worker files each hold a copy of the code that they share. Built
 * from the sources in the same package, as two chunks of the app, they load it once, which takes
 * over 100 kB of gzipped code off the first load.
 */
const mapLibreFromSource: Plugin = {
  name: 'maplibre-from-source',
  apply: 'build',
  enforce: 'pre',
  resolveId: (id) => (id === 'maplibre-gl' ? path('node_modules/maplibre-gl/src/index.ts') : null),
  // Its classes declare fields that their parents set, which must not become real, empty fields.
  transform: (code, id) =>
    /maplibre-gl\/src\/.*\.ts$/.test(id)
      ? transformWithOxc(code, id, {
          assumptions: { setPublicClassFields: true },
          typescript: { removeClassFieldsWithoutInitializer: true },
        })
      : null,
  load(id) {
    if (!id.endsWith('maplibre-gl-worker.mjs?worker&url')) return undefined;
    const chunk = this.emitFile({
      type: 'chunk',
      id: path('node_modules/maplibre-gl/src/source/worker.ts'),
    });
    return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
  },
};

/** Leaves out MapLibre's worker, which is an entry too and cannot run the page's code. */
const isOurs = (id: string): boolean =>
  id.startsWith(path('src').replaceAll('\\', '/')) || /\/node_modules\/(svelte|@lucide)\//.test(id);

const app = (command: string): ViteUserConfig => ({
  root: path('src/app'),
  base: './',
  logLevel: command === 'build' ? 'warn' : 'info',
  publicDir: path('public'),
  cacheDir: path('node_modules/.vite'),
  plugins: [
    { name: 'offline-map', buildStart: buildOfflineMap },
    mapLibreFromSource,
    svelte({ configFile: path('svelte.config.js') }),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: '.',
      filename: 'sw.ts',
      injectRegister: 'script-defer',
      manifest: {
        name: 'Shamal',
        short_name: 'Shamal',
        description: 'Plans radio links that must stay up in dust storms',
        theme_color: '#ffffff',
        background_color: '#f6f3ec',
        icons: [192, 512].map((side) => ({
          src: `icon-${side}.png`,
          sizes: `${side}x${side}`,
          type: 'image/png',
        })),
      },
      injectManifest: {
        globPatterns: ['**/*.{js,css,html,json,svg,tif,wasm,woff2}'],
        maximumFileSizeToCacheInBytes: 5e6,
        rollupFormat: 'iife',
      },
    }),
  ],
  worker: { format: 'es' },
  optimizeDeps: { include: ['geotiff'] },
  build: {
    outDir: path('dist/app'),
    emptyOutDir: true,
    chunkSizeWarningLimit: 3500,
    reportCompressedSize: false,
    license: { fileName: 'licences.txt' },
    // What the page needs at once compresses better as one file than as dozens of shared ones.
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: 'page', tags: ['$initial'], test: isOurs }] } },
    },
  },
});

const node = (input: Record<string, string>, outDir: string): ViteUserConfig => ({
  publicDir: false,
  logLevel: 'warn',
  // Bundled, these take a few milliseconds to load and not hundreds; mgrs has no Node module at all.
  ssr: {
    noExternal: [
      /^@turf\//,
      /^d3-/,
      'internmap',
      'point-in-polygon-hao',
      'robust-predicates',
      'valibot',
      'mgrs',
      'chardet',
    ],
  },
  build: {
    ssr: true,
    reportCompressedSize: false,
    target: 'node20',
    outDir: path(outDir),
    emptyOutDir: true,
    license: { fileName: 'licences.txt' },
    rolldownOptions: { input, treeshake: { moduleSideEffects: 'no-external' } },
  },
});

export default defineConfig(({ command, mode }) => {
  if (mode === 'node') return node({ index: 'src/index.ts', cli: 'src/cli/main.ts' }, 'dist/node');
  if (mode === 'bench')
    return node({ bench: 'tests/bench/main.ts' }, 'node_modules/.cache/shamal-bench');
  if (mode === 'test')
    return {
      test: {
        include: ['tests/**/*.test.ts'],
        testTimeout: 60_000,
        hookTimeout: 60_000,
        setupFiles: 'tests/support/setup.ts',
      },
    };
  return app(command);
});

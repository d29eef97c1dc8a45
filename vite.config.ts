import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import type { ViteUserConfig } from 'vitest/config';
import { buildFont } from './data/font.ts';
import { buildOfflineMap } from './data/offline-map.ts';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const app = (command: string): ViteUserConfig => ({
  root: path('src/app'),
  base: './',
  logLevel: command === 'build' ? 'warn' : 'info',
  publicDir: path('public'),
  cacheDir: path('node_modules/.vite'),
  plugins: [
    {
      name: 'generated-data',
      async buildStart() {
        buildOfflineMap();
        await buildFont();
      },
    },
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
      output: { codeSplitting: { groups: [{ name: 'page', tags: ['$initial'] }] } },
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
  if (mode === 'node')
    return node(
      { index: 'src/index.ts', cli: 'src/cli/main.ts', 'sight-thread': 'src/cli/sight-thread.ts' },
      'dist/node',
    );
  if (mode === 'bench')
    return node({ bench: 'tests/bench/main.ts' }, 'node_modules/.cache/shamal-bench');
  if (mode === 'test')
    return {
      test: {
        include: ['tests/**/*.test.ts'],
        // By default it leaves a core idle, which on two is half.
        maxWorkers: '100%',
        testTimeout: 60_000,
        hookTimeout: 60_000,
        setupFiles: 'tests/support/setup.ts',
      },
    };
  return app(command);
});

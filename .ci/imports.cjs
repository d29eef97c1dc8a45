// Imports run one way. Each folder names those that it may import.
const engine = ['base', 'plan', 'terrain', 'propagation'];
const mayImport = {
  base: [],
  plan: ['base', 'propagation'],
  terrain: ['base'],
  propagation: ['base'],
  analysis: engine,
  design: [...engine, 'analysis'],
  explain: [...engine, 'analysis', 'design'],
  formats: [...engine, 'analysis', 'design', 'explain'],
  library: [...engine, 'analysis', 'design', 'explain', 'formats'],
  app: [...engine, 'analysis', 'design', 'explain', 'formats'],
  cli: [...engine, 'analysis', 'design', 'explain', 'formats'],
};
// Within the analysis, a room imports only those before it.
const rooms = ['outage', 'path', 'budget', 'interference', 'link', 'network'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) =>
      forbid(
        `${folder}-imports-one-way`,
        { path: `^src/${folder}/` },
        { path: '^src/', pathNot: `^src/(${[folder, ...allowed].join('|')})/` },
      ),
    ),
    ...rooms
      .slice(0, -1)
      .map((room, index) =>
        forbid(
          `${room}-imports-one-way`,
          { path: `^src/analysis/${room}/` },
          { path: `^src/analysis/(${rooms.slice(index + 1).join('|')})/` },
        ),
      ),
    forbid('library-has-no-front-end', { path: '^src/index' }, { path: '^src/(app|cli)/' }),
    forbid('only-cli-knows-node', { pathNot: '^src/cli/' }, { dependencyTypes: ['core'] }),
    forbid(
      'only-app-knows-the-page',
      { pathNot: '^src/app/' },
      { path: 'node_modules/(svelte|maplibre-gl|comlink|idb-keyval|@lucide)/' },
    ),
    forbid('no-cycles', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'svelte', 'default', 'types'],
    },
  },
};

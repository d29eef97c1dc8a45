import type { FeatureCollection } from 'geojson';
import type { LayerSpecification, LngLatBounds } from 'maplibre-gl';
import { lonNear } from '../../base/geo.ts';
import { round } from '../../base/math.ts';
import { collection, lineFeature, pointFeature } from './geojson.ts';
import { FONT } from './palette.ts';
import type { Palette } from './palette.ts';
import type { RankedTown } from './regions.ts';

const MOST_TOWNS_SHOWN = 70;
const STEPS_DEG = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30];

/** The base map that needs no network. */
export function offlineLayers(palette: Palette): LayerSpecification[] {
  const text = {
    'text-color': palette.town,
    'text-halo-color': palette.land,
    'text-halo-width': 1.2,
  };
  const kind = (name: string): ['==', ['get', string], string] => ['==', ['get', 'kind'], name];
  return [
    { id: 'sea', type: 'background', paint: { 'background-color': palette.sea } },
    {
      id: 'land',
      type: 'fill',
      source: 'world',
      filter: kind('land'),
      paint: { 'fill-color': palette.land, 'fill-antialias': false },
    },
    {
      id: 'coast',
      type: 'line',
      source: 'world',
      filter: kind('coast'),
      paint: { 'line-color': palette.coast },
    },
    {
      id: 'graticule',
      type: 'line',
      source: 'view',
      filter: kind('graticule'),
      paint: { 'line-color': palette.graticule, 'line-width': 0.8 },
    },
    {
      id: 'borders',
      type: 'line',
      source: 'world',
      filter: kind('border'),
      paint: { 'line-color': palette.border, 'line-dasharray': [4, 2] },
    },
    {
      id: 'town-dots',
      type: 'circle',
      source: 'view',
      filter: kind('town'),
      paint: { 'circle-radius': 2.5, 'circle-color': palette.town, 'circle-opacity': 0.8 },
    },
    {
      id: 'degrees',
      type: 'symbol',
      source: 'view',
      filter: kind('degree'),
      layout: {
        'text-field': ['get', 'name'],
        'text-font': FONT,
        'text-size': 10,
        'text-anchor': 'bottom-left',
        'text-offset': [0.4, -0.2],
      },
      paint: text,
    },
    {
      id: 'towns',
      type: 'symbol',
      source: 'view',
      filter: kind('town'),
      layout: {
        'text-field': ['get', 'name'],
        'text-font': FONT,
        'text-size': ['step', ['get', 'rank'], 14, 1500, 12],
        'text-variable-anchor': ['left', 'right'],
        'text-radial-offset': 0.55,
        'symbol-sort-key': ['get', 'rank'],
      },
      paint: text,
    },
  ];
}

/** The graticule and the largest towns for one view. */
export function viewFeatures(
  bounds: LngLatBounds,
  towns: readonly RankedTown[],
): FeatureCollection {
  const [west, south, east, north] = bounds.toArray().flat();
  const [wide, high] = [east - west, north - south];
  const stepDeg = STEPS_DEG.find((step) => Math.max(wide, high) / step <= 9) ?? 30;
  const ticks = (from: number, to: number): number[] =>
    Array.from({ length: Math.floor(to / stepDeg) - Math.ceil(from / stepDeg) + 1 }, (_, i) =>
      round((Math.ceil(from / stepDeg) + i) * stepDeg, 3),
    );
  const name = (degrees: number, sides: string): string =>
    `${Math.abs(round(degrees, 3))}°${degrees % 180 === 0 ? '' : sides[degrees < 0 ? 1 : 0]}`;
  const [low, top] = [Math.max(-85, south - high), Math.min(85, north + high)];
  const features = [
    ...ticks(west - wide, east + wide).map((lon) =>
      lineFeature(
        [
          [lon, low],
          [lon, top],
        ],
        { kind: 'graticule' },
      ),
    ),
    ...ticks(low, top).map((lat) =>
      lineFeature(
        [
          [west - wide, lat],
          [east + wide, lat],
        ],
        { kind: 'graticule' },
      ),
    ),
    // Named along the bottom and the left, short of the scale bar and the tools.
    ...ticks(west + 0.12 * wide, east - 0.06 * wide).map((lon) =>
      pointFeature([lon, south], { kind: 'degree', name: name(lonNear(lon, 0), 'EW') }),
    ),
    ...ticks(south + 0.1 * high, north - 0.2 * high).map((lat) =>
      pointFeature([west, lat], { kind: 'degree', name: name(lat, 'NS') }),
    ),
  ];
  for (let i = 0, shown = 0; i < towns.length && shown < MOST_TOWNS_SHOWN; i++) {
    const [town, lon, lat, rank] = towns[i];
    if (
      lat < south ||
      lat > north ||
      Math.abs(lonNear(lon, west + wide / 2) - west - wide / 2) > wide / 2
    )
      continue;
    features.push(pointFeature([lon, lat], { kind: 'town', name: town, rank }));
    shown++;
  }
  return collection(features);
}

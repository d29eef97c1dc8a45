import { clamp, interpolate } from '../base/math.ts';
import type { Material } from './reflection.ts';

/** Sea water of 35 g/kg at 20 °C, by ITU-R P.527's double Debye model: GHz, ε and S/m. */
const SEA = [
  [2, 70.9, 5.6],
  [6, 65.0, 11.5],
  [10, 56.0, 20.5],
  [18, 38.4, 38.2],
  [38, 17.3, 59.8],
  [80, 8.1, 70.2],
];
const seaAt = (column: number): [number, number][] =>
  SEA.map((row) => [Math.log(row[0]), row[column]]);
const [SEA_PERMITTIVITY, SEA_CONDUCTIVITY] = [seaAt(1), seaAt(2)];

/** Very dry and wet ground are ITU-R P.2040's fits, held beyond their 1 to 10 GHz. */
export function materialOf(surface: 'dry' | 'wet' | 'water', frequencyGhz: number): Material {
  const f = clamp(frequencyGhz, 1, 10);
  if (surface === 'dry') return { permittivity: 3, conductivitySPerM: 0.00015 * f ** 2.52 };
  if (surface === 'wet')
    return { permittivity: 30 * f ** -0.4, conductivitySPerM: 0.15 * f ** 1.3 };
  return {
    permittivity: interpolate(SEA_PERMITTIVITY, Math.log(frequencyGhz)),
    conductivitySPerM: interpolate(SEA_CONDUCTIVITY, Math.log(frequencyGhz)),
  };
}

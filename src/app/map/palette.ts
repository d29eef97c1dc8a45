/** The map's colours. It is drawn by WebGL, which cannot read the page's CSS tokens. */
export interface Palette {
  readonly sea: string;
  readonly land: string;
  readonly coast: string;
  readonly border: string;
  readonly graticule: string;
  readonly town: string;
  readonly ink: string;
  readonly paper: string;
  readonly accent: string;
  readonly relay: string;
  readonly ray: string;
  readonly dust: string;
  readonly reliefOpacity: number;
}

const LIGHT: Palette = {
  sea: '#cfdfe6',
  land: '#f1e9d8',
  coast: '#a9bfc8',
  border: '#a89a83',
  graticule: '#d5c9b0',
  town: '#6b6250',
  ink: '#1f2328',
  paper: '#ffffff',
  accent: '#1f5fae',
  relay: '#6d3fc0',
  ray: '#a12a8c',
  dust: '#b96f24',
  reliefOpacity: 0.36,
};
const DARK: Palette = {
  sea: '#131b22',
  land: '#2a2823',
  coast: '#33444f',
  border: '#6b6353',
  graticule: '#3f3b32',
  town: '#aaa290',
  ink: '#f1eee7',
  paper: '#15171a',
  accent: '#7db4f5',
  relay: '#bb9cf7',
  ray: '#f08fdf',
  dust: '#dd9a52',
  reliefOpacity: 0.2,
};

export const paletteOf = (dark: boolean): Palette => (dark ? DARK : LIGHT);

/** MapLibre draws labels with the page's fonts, and takes their weight from the first name. */
export const FONT = ['Inter Variable'];
export const BOLD_FONT = ['Inter SemiBold', 'Inter Variable'];

/** Labels are drawn once with whatever font is there, so the right one must be first. */
export async function loadLetters(names: readonly string[]): Promise<void> {
  const letters = [...new Set(`A${names.join('')}`)].join('');
  await document.fonts.load(`13px "${FONT[0]}"`, letters).catch(() => undefined);
}

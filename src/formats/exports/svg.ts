import { round } from '../../base/math.ts';
import { Markup, markup } from './markup.ts';

/** The page sets these for its theme. The report, which is paper, takes the defaults. */
export const INK = 'var(--ink, #1f2328)';
export const SOFT = 'var(--ink-soft, #5c5f66)';
export const LINE = 'var(--line, #e2ded5)';
export const PAPER = 'var(--surface, #fff)';
export const ACCENT = 'var(--accent, #1f5fae)';

export const px = (value: number): number => round(value, 1);

export function label(
  atX: number,
  atY: number,
  anchor: string,
  text: string,
  colour = SOFT,
  weight = 400,
): Markup {
  return markup`<text x="${px(atX)}" y="${px(atY)}" text-anchor="${anchor}" font-weight="${weight}" fill="${colour}" stroke="${PAPER}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${text}</text>`;
}

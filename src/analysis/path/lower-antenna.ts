import { leastBy } from '../../base/math.ts';
import { knifeEdgeDb } from '../../propagation/bullington.ts';
import type { Diversity } from '../../propagation/diversity.ts';
import { scanClearance, tightestOf } from './clearance.ts';
import type { Tightest } from './clearance.ts';
import { withHeights } from './hop-spec.ts';
import type { HopSpec } from './hop-spec.ts';
import type { Section } from './section.ts';

/** The worse of the two paths from a hop's upper antenna at one end to its lower one at the other. */
export interface LowerAntenna extends Diversity {
  /** The end that it is at. */
  readonly end: number;
  readonly tightest: Tightest;
}

const edgeDb = ({ clearanceF1 }: Tightest): number => knifeEdgeDb(-Math.SQRT2 * clearanceF1);

/** `upper` is the tightest point between the upper antennas, with no allowance. */
export function lowerAntennaOf(spec: HopSpec, section: Section, upper: Tightest): LowerAntenna {
  const { diversitySpacingM: spacingM, ends } = spec;
  const paths = [0, 1].map((end) => {
    const lowered = withHeights(
      spec,
      ends.map(({ heightM }, at) => heightM - (at === end ? spacingM : 0)),
    );
    const weakerDb = edgeDb(scanClearance(lowered, section).tightest) - edgeDb(upper);
    return { end, tightest: tightestOf(lowered, section), weakerDb };
  });
  const { end, tightest } = leastBy(paths, (path) => path.tightest.clearanceF1);
  return { end, tightest, spacingM, weakerDb: Math.max(paths[0].weakerDb, paths[1].weakerDb) };
}

import * as v from 'valibot';
import {
  areaSchema,
  linkSchema,
  obstacleSchema,
  positionSchema,
  settingsSchema,
  shapeSchema,
  siteSchema,
} from '../../plan/schema.ts';

const geometry = (type: string, coordinates: v.GenericSchema): v.GenericSchema =>
  v.object({ type: v.literal(type), coordinates });
const feature = (shape: v.GenericSchema, properties: v.GenericSchema): v.GenericSchema =>
  v.object({ type: v.literal('Feature'), geometry: shape, properties });
const point = geometry('Point', positionSchema);
const INPUT_KINDS = ['site', 'candidate', 'link', 'storm-area', 'no-build', 'obstacle'];

/** The whole file, from the parts that the reader checks one by one. It yields docs/plan.schema.json. */
export const planFileSchema = v.pipe(
  v.object({
    type: v.literal('FeatureCollection'),
    shamal: v.object({
      version: v.pipe(
        v.picklist([1, 2]),
        v.description('The inputs that version 2 adds are not read in version 1'),
      ),
      ...settingsSchema.entries,
    }),
    features: v.array(
      v.union([
        feature(point, siteSchema),
        feature(v.unknown(), v.object({ kind: v.literal('link'), ...linkSchema.entries })),
        feature(
          v.union([geometry('Polygon', shapeSchema.item), geometry('MultiPolygon', shapeSchema)]),
          areaSchema,
        ),
        feature(point, v.object({ kind: v.literal('obstacle'), ...obstacleSchema.entries })),
        v.pipe(
          feature(
            v.unknown(),
            v.nullable(
              v.object({ kind: v.optional(v.pipe(v.string(), v.notValues(INPUT_KINDS))) }),
            ),
          ),
          v.description(
            'A result, which is ignored on reading, or a feature of your own, which is kept',
          ),
        ),
      ]),
    ),
  }),
  v.title('Shamal plan'),
);

import type { GeoKeys } from 'geotiff-geokeys-to-proj4';

export interface FileKeys extends GeoKeys {
  ProjRectifiedGridAngleGeoKey?: number;
  GTModelTypeGeoKey?: number;
  GTRasterTypeGeoKey?: number;
  GTCitationGeoKey?: string;
  GeogCitationGeoKey?: string;
  VerticalCitationGeoKey?: string;
  PCSCitationGeoKey?: string;
}

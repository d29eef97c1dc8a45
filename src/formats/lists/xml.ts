import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import type { Document, Element } from '@xmldom/xmldom';
import { InputError, messageOf } from '../../base/errors.ts';
import { MOST_NESTING, pick } from '../text/json.ts';
import { ABOVE_GROUND } from './features.ts';

/** What togeojson adds for drawing, which says nothing about a site. */
const STYLE =
  /^(style|icon|stroke|fill|label-|marker-|visibility$|open$|_gpx|sym$|coordinateProperties$)/;

function parseXml(text: string): Document {
  try {
    const onError = (level: string, message: string): void => {
      if (level === 'fatalError') throw new Error(message);
    };
    // Some programs give every KML element a prefix, or use one that they never declare.
    const plain = text
      .trim()
      .replace(/<(\/?)(?:kml|ns\d+):/g, '<$1')
      .replace(/\sxsi:\w+="[^"]*"/g, '');
    return new DOMParser({ onError }).parseFromString(plain, 'text/xml');
  } catch (error) {
    throw new InputError(
      `its XML is damaged or cut short (${messageOf(error).split('\n')[0].slice(0, 160)}).`,
    );
  }
}

function checkNesting(root: Element): void {
  let level = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MOST_NESTING)
      throw new InputError(`its XML is nested more than ${MOST_NESTING} levels deep.`);
    level = level.flatMap((element) =>
      Array.from(element.childNodes).filter(
        (node): node is Element => node.nodeType === node.ELEMENT_NODE,
      ),
    );
  }
}

const childText = (element: Element, name: string): string =>
  element.getElementsByTagName(name)[0]?.textContent?.trim() ?? '';

/** togeojson drops altitudeMode and trips on spaces after commas, so both are dealt with first. */
function prepareKml(document: Document): void {
  for (const coordinates of Array.from(document.getElementsByTagName('coordinates'))) {
    coordinates.textContent = (coordinates.textContent ?? '').replace(/\s*,\s*/g, ',');
  }
  for (const placemark of Array.from(document.getElementsByTagName('Placemark'))) {
    const point = placemark.getElementsByTagName('Point')[0] as Element | undefined;
    const heightM =
      point && childText(point, 'altitudeMode') === 'relativeToGround'
        ? Number(childText(point, 'coordinates').split(',')[2])
        : 0;
    const stated = Array.from(placemark.getElementsByTagName('Data')).some(
      (data) => data.getAttribute('name') === 'antennaHeightM',
    );
    if (!(heightM > 0) || stated) continue;
    const extended =
      placemark.getElementsByTagName('ExtendedData')[0] ??
      placemark.appendChild(document.createElement('ExtendedData'));
    const data = document.createElement('Data');
    data.setAttribute('name', ABOVE_GROUND);
    data.appendChild(document.createElement('value')).textContent = String(heightM);
    extended.appendChild(data);
  }
}

/** KML or GPX as GeoJSON. */
export function xmlFeatures(text: string): unknown {
  const document = parseXml(text);
  const root = document.documentElement?.localName ?? '';
  if (!['kml', 'gpx', 'Document', 'Folder', 'Placemark'].includes(root))
    throw new InputError(`it is XML, but neither KML nor GPX: it starts with <${root}>.`);
  checkNesting(document.documentElement as Element);
  if (root !== 'gpx') prepareKml(document);
  const features = (root === 'gpx' ? gpx : kml)(document).features.map((feature) => {
    const properties = { ...pick(feature.properties ?? {}, (name) => !STYLE.test(name)) };
    const description = feature.properties?.description as { value?: string } | string | undefined;
    if (typeof description === 'object') properties.description = description.value;
    if (properties.name === 'Track on the ground') delete properties.name;
    return { ...feature, properties };
  });
  return { type: 'FeatureCollection', features };
}

import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import type { Document, Element } from '@xmldom/xmldom';
import { InputError, messageOf } from '../../base/errors.ts';
import { MOST_NESTING, pick } from '../text/json.ts';

/** What togeojson adds for drawing, which says nothing about a site. */
const STYLE =
  /^(style|icon|stroke|fill|label-|marker-|visibility$|open$|_gpx|sym$|coordinateProperties$)/;

/** The name under which `prepareKml` passes an altitudeMode through togeojson. */
const ABOVE_GROUND = 'shamal:relativeToGround';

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

/** togeojson trips on spaces after commas, and keeps a placemark's data but not its altitudeMode. */
function prepareKml(document: Document): void {
  for (const coordinates of Array.from(document.getElementsByTagName('coordinates'))) {
    coordinates.textContent = (coordinates.textContent ?? '').replace(/\s*,\s*/g, ',');
  }
  for (const placemark of Array.from(document.getElementsByTagName('Placemark'))) {
    const geometry = ['LineString', 'Point']
      .map((name) => placemark.getElementsByTagName(name)[0] as Element | undefined)
      .find(Boolean);
    if (!geometry || childText(geometry, 'altitudeMode') !== 'relativeToGround') continue;
    const extended =
      placemark.getElementsByTagName('ExtendedData')[0] ??
      placemark.appendChild(document.createElement('ExtendedData'));
    const data = document.createElement('Data');
    data.setAttribute('name', ABOVE_GROUND);
    data.appendChild(document.createElement('value')).textContent = 'yes';
    extended.appendChild(data);
  }
}

/** Many programs put a placemark's figures in its description, as a table or as "name: value" lines. */
function fieldsIn(description: string): [string, string][] {
  const lines = description
    .slice(0, 20_000)
    .replace(/\s*<\/t[dh]>\s*<t[dh][^>]*>\s*/gi, ': ')
    .replace(/<(br|\/tr|\/p|\/li|\/div)\b[^>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replaceAll('&nbsp;', ' ')
    .replaceAll('&amp;', '&')
    .split('\n');
  return lines.flatMap((line) => {
    const [, name, value] = /^([^:=]{1,40})[:=]+ ?(?!\/\/)[: ]*(.+)$/.exec(line.trim()) ?? [];
    return name && !/^(<null>|&lt;null&gt;)$/i.test(value) ? [[name.trim(), value]] : [];
  });
}

/** KML or GPX as GeoJSON, and the other files that it only refers to. */
export function xmlFeatures(text: string): {
  json: { type: string; features: unknown[] };
  pointsAt: string[];
} {
  const document = parseXml(text);
  const root = document.documentElement?.localName ?? '';
  if (!['kml', 'gpx', 'Document', 'Folder', 'Placemark'].includes(root))
    throw new InputError(`it is XML, but neither KML nor GPX: it starts with <${root}>.`);
  checkNesting(document.documentElement as Element);
  const links = Array.from(document.getElementsByTagName('NetworkLink'));
  for (const link of links) link.parentNode?.removeChild(link);
  if (root !== 'gpx') prepareKml(document);
  const features = (root === 'gpx' ? gpx : kml)(document).features.map((feature) => {
    const { [ABOVE_GROUND]: aboveGround, ...properties }: Record<string, unknown> = pick(
      feature.properties ?? {},
      (name) => !STYLE.test(name),
    );
    const description = feature.properties?.description as { value?: string } | string | undefined;
    if (typeof description === 'object') properties.description = description.value;
    if (properties.name === 'Track on the ground') delete properties.name;
    const bare = Object.keys(properties).every((name) => name === 'name' || name === 'description');
    const fields =
      bare && typeof properties.description === 'string' ? fieldsIn(properties.description) : [];
    return {
      ...feature,
      altitudeMode: aboveGround && 'relativeToGround',
      properties: { ...Object.fromEntries(fields), ...properties },
    };
  });
  return {
    json: { type: 'FeatureCollection', features },
    pointsAt: links.map((link) => childText(link, 'href')),
  };
}

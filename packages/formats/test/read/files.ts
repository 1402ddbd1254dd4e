import { describeIssue, findParts, type Scenario, topologyOf } from '@regraft/domain';
import { expect } from 'vitest';
import { examineFiles, type InputFile, type ReadOptions, readNetwork } from '../../src/read/index.ts';

export type Files = Record<string, string | Uint8Array | object>;

export function filesOf(files: Files): InputFile[] {
  return Object.entries(files).map(([name, content]) => ({
    name,
    bytes:
      content instanceof Uint8Array
        ? content
        : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 1)),
  }));
}

export async function read(files: Files | string, options?: ReadOptions) {
  const result = await readNetwork(filesOf(typeof files === 'string' ? { 'in.csv': files } : files), options);
  return { ...result, ...result.scenario, said: result.warnings.map(({ message }) => message).join('\n') };
}

/** The faults of files that must be refused, one a line. */
export async function refusal(files: Files | string, options?: ReadOptions) {
  const { issues, result } = await examineFiles(
    filesOf(typeof files === 'string' ? { 'in.csv': files } : files),
    options,
  );
  expect(result).toBeUndefined();
  return issues.map(describeIssue).join('\n');
}

export const partsOf = (scenario: Scenario) => findParts(topologyOf(scenario)).count;

export const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: type && { type, coordinates },
});
export const point = (x, y, properties?) => feature('Point', [x, y], properties);
/** From x, y, x, y, … */
export const path = (...xy: number[]) => xy.flatMap((x, i) => (i % 2 === 0 ? [[x, xy[i + 1]]] : []));
export const line = (xy: number[], properties?) => feature('LineString', path(...xy), properties);
export const square = (x, y, properties?) =>
  feature('Polygon', [path(x, y, x + 1, y, x + 1, y + 1, x, y + 1, x, y)], properties);
export const geojson = (...features) => ({ 'in.geojson': { type: 'FeatureCollection', features } });

/** A shapefile of points, or of lines, with one text field. */
export function shapefile(shapes: number[][][], field: string, values: Uint8Array[]) {
  const type = shapes[0].length === 1 ? 1 : 3;
  const records = shapes.map((positions, i) => {
    const start = type === 1 ? 12 : 56;
    const record = Buffer.alloc(start + 16 * positions.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(type, 8);
    if (type === 3) for (const [k, count] of [1, positions.length].entries()) record.writeInt32LE(count, 44 + 4 * k);
    for (const [k, value] of positions.flat().entries()) record.writeDoubleLE(value, start + 8 * k);
    return record;
  });
  const shp = Buffer.concat([Buffer.alloc(100), ...records]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(type, 32);

  const head = Buffer.alloc(65);
  head.writeUInt32LE(values.length, 4);
  head.writeUInt16LE(65, 8);
  head.writeUInt16LE(21, 10);
  head.write(field, 32);
  head.write('C', 43);
  [head[0], head[48], head[64]] = [3, 20, 13];
  const rows = values.map((value) => Buffer.concat([Buffer.from(' '), value, Buffer.alloc(20 - value.length, ' ')]));
  return { shp, dbf: Buffer.concat([head, ...rows]) };
}

export const KML = `<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
<Placemark><name>A &amp; B</name><styleUrl>#s</styleUrl><Point><coordinates>8.5, 47,0</coordinates></Point></Placemark>
<Placemark><name>main</name><ExtendedData><Data name="cost_now"><value>12.5</value></Data></ExtendedData>
<LineString><coordinates>8.5,47 8.55,47.1
8.6,47</coordinates></LineString></Placemark>
<Placemark><name>bog</name><ExtendedData><SchemaData><SimpleData name="factor_high">3</SimpleData></SchemaData></ExtendedData>
<Polygon><outerBoundaryIs><LinearRing><coordinates>8,47 9,47 9,48 8,47</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
</Folder></Document></kml>`;

export const GML = `Creator "someone" # a remark
graph [
  node [ id 1 label "Z&#252;rich &amp; Gen&egrave;ve" Longitude 8.5 Latitude 47.4 ]
  node [ id 2 label "B [x]" Longitude 7.4 Latitude 46.9 kind "hub" ]
  edge [ source 1 target 2 cost_now 1.250 ]
  edge [ source 2 target 1 ]
]`;

export const GRAPHML = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="n" for="node" attr.name="label"/><key id="x" for="node" attr.name="Longitude" attr.type="double"/>
<key id="y" for="node" attr.name="Latitude" attr.type="double"/>
<key id="c" for="edge" attr.name="cost_now" attr.type="double"><default>7</default></key>
<graph><node id="01"><data key="n">A</data><data key="x">8.5</data><data key="y">47.4</data></node>
<node id="1"/>
<edge id="e" source="01" target="1"><data key="c">2.5</data></edge>
<edge source="1" target="01"/></graph></graphml>`;

export const GPX = `<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1" xmlns:ogr="http://osgeo.org/gdal"><metadata><name>May</name></metadata>
<wpt lat="47" lon="8.5"><ele>412</ele><name>Pole 1</name></wpt>
<wpt lat="47" lon="8.6"><name>002</name></wpt>
<rte><name>planned</name><extensions><ogr:cost_now>40</ogr:cost_now></extensions><rtept lat="47" lon="8.5"/><rtept lat="47" lon="8.6"/></rte>
<trk><name>walked</name><trkseg><trkpt lat="47" lon="8.6"/><trkpt lat="47.01" lon="8.61"/></trkseg>
<trkseg><trkpt lat="47.01" lon="8.62"/><trkpt lat="47" lon="8.7"/></trkseg></trk></gpx>`;

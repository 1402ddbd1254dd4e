/** Small GeoPackages, OpenStreetMap extracts and GeoTIFFs, put together without the product's writers. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import { CORE_TABLES } from '../../src/geopackage/schema.ts';
import { withDatabase } from '../../src/geopackage/sqlite.ts';

export const hasGdal = spawnSync('ogrinfo', ['--version']).status === 0;

/** Runs a GDAL program in a folder with `files`. Gives the file `out` if one is named, and else what it printed. */
export function gdal(files: Record<string, Uint8Array | string>, command: string, out?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-gdal-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const [program, ...args] = command.split(' ');
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder });
    if (status !== 0 || stderr.length > 0) throw new Error(String(stderr));
    return out ? readFileSync(join(folder, out)) : stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const whole = (value: number) => Buffer.from(Uint32Array.of(value).buffer).swap32();
/** Big-endian WKB. A member is a count, a list of coordinates, or a geometry. */
export const wkb = (type: number, ...members: (number | number[] | Buffer)[]) =>
  Buffer.concat([
    Buffer.of(0),
    whole(type),
    ...members.map((member) => {
      if (typeof member === 'number') return whole(member);
      return Array.isArray(member) ? Buffer.from(Float64Array.from(member).buffer).swap64() : member;
    }),
  ]);

/** Each row of a layer is its cells, and last its WKB if the layer has a type. */
export function geoPackage(
  layers: Record<string, { type?: string; srs?: number; columns: string; rows: unknown[][] }>,
) {
  return withDatabase(undefined, (database) => {
    database.exec(`PRAGMA page_size = 512; ${CORE_TABLES}
      INSERT INTO gpkg_spatial_ref_sys VALUES ('UTM', 7, 'epsg', 32632, 'undefined', NULL)`);
    for (const [name, { type, srs = 4326, columns, rows }] of Object.entries(layers)) {
      const table = `"${name.replaceAll('"', '""')}"`;
      database.run(`CREATE TABLE ${table} (fid INTEGER PRIMARY KEY, ${columns}${type ? ', shape BLOB' : ''})`);
      database.run('INSERT INTO gpkg_contents (table_name, data_type) VALUES (?, ?)', [
        name,
        type ? 'features' : 'attributes',
      ]);
      if (type) database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'shape', ?, ?, 0, 0)", [name, type, srs]);
      for (const row of rows) {
        const cells = row.map((cell) =>
          Buffer.isBuffer(cell) ? Buffer.concat([Buffer.from('GP\0\0'), whole(srs), cell]) : cell,
        );
        database.run(`INSERT INTO ${table} VALUES (NULL${', ?'.repeat(row.length)})`, cells);
      }
    }
    return database.export();
  });
}

export interface Osm {
  nodes: [id: number, lon: number, lat: number][];
  ways: [id: number, nodes: number[], tags: Record<string, string>][];
  relations: [id: number, ways: [id: number, role: string][], tags: Record<string, string>][];
}

export function osmXml({ nodes, ways, relations }: Osm, areNodesLast = false) {
  const tagged = (tags) =>
    Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${String(v).replace('&', '&amp;')}"/>`)
      .join('');
  const points = nodes.map(([id, lon, lat]) => `<node id="${id}" lat="${lat}" lon="${lon}"/>`);
  const others = [
    ...ways.map(
      ([id, refs, tags]) => `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagged(tags)}</way>`,
    ),
    ...relations.map(([id, members, tags]) => {
      const listed = members.map(([ref, role]) => `<member type="way" ref="${ref}" role="${role}"/>`);
      return `<relation id="${id}">${listed.join('')}${tagged(tags)}</relation>`;
    }),
  ];
  const elements = areNodesLast ? [...others, ...points.toReversed()] : [...points, ...others];
  return Buffer.from(`<?xml version="1.0"?>\n<osm version="0.6">\n${elements.join('\n')}\n</osm>`);
}

function message(write: (pbf: PbfWriter) => void) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function block(type: string, content: Uint8Array, isPacked: boolean) {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(isPacked ? 3 : 1, isPacked ? deflateSync(content) : content);
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([whole(header.length), header, blob]);
}

export function osmPbf({ nodes, ways, relations }: Osm, isPacked = true) {
  const texts = [''];
  const index = (text: string) => (texts.includes(text) ? texts.indexOf(text) : texts.push(text) - 1);
  const steps = (values: number[]) => values.map((value, i) => value - (values[i - 1] ?? 0));
  const element = (id, tags, rest) =>
    message((pbf) => {
      pbf.writeVarintField(1, id);
      pbf.writePackedVarint(2, Object.keys(tags).map(index));
      pbf.writePackedVarint(3, Object.values(tags).map(index));
      rest(pbf);
    });
  const dense = message((pbf) => {
    pbf.writePackedSVarint(1, steps(nodes.map(([id]) => id)));
    pbf.writePackedSVarint(8, steps(nodes.map((node) => Math.round(node[2] * 1e7))));
    pbf.writePackedSVarint(9, steps(nodes.map((node) => Math.round(node[1] * 1e7))));
  });
  const groups = [
    [2, dense],
    ...ways.map(([id, refs, tags]) => [3, element(id, tags, (pbf) => pbf.writePackedSVarint(8, steps(refs)))]),
    ...relations.map(([id, members, tags]) => [
      4,
      element(id, tags, (pbf) => {
        pbf.writePackedVarint(
          8,
          members.map(([, role]) => index(role)),
        );
        pbf.writePackedSVarint(9, steps(members.map(([ref]) => ref)));
        pbf.writePackedVarint(
          10,
          members.map(() => 1),
        );
      }),
    ]),
  ];
  const data = message((pbf) => {
    pbf.writeMessage(1, () => texts.map((text) => pbf.writeStringField(1, text)), null);
    for (const [field, bytes] of groups) pbf.writeMessage(2, () => pbf.writeBytesField(field, bytes), null);
  });
  const header = message((pbf) => pbf.writeStringField(4, 'DenseNodes'));
  return Buffer.concat([block('OSMHeader', header, isPacked), block('OSMData', data, isPacked)]);
}

/** Single-precision cells of 0.01°, from 10° east and 50° north, with -9999 for no data. `tags` replace its own. */
export function geoTiff(rows: number[][], tags: Record<number, unknown> = {}, strip?: Uint8Array) {
  const cells = strip ?? Buffer.from(Float32Array.from(rows.flat()).buffer);
  const entries = Object.entries({
    256: Uint32Array.of(rows[0].length),
    257: Uint32Array.of(rows.length),
    258: Uint16Array.of(32),
    273: Uint32Array.of(1000),
    279: Uint32Array.of(cells.length),
    339: Uint16Array.of(3),
    33550: Float64Array.of(0.01, 0.01, 0),
    33922: Float64Array.of(0, 0, 0, 10, 50, 0),
    34735: Uint16Array.of(1, 1, 0, 2, 1024, 0, 1, 2, 2048, 0, 1, 4326),
    42113: new TextEncoder().encode('-9999\0'),
    ...tags,
  }).filter(([, values]) => values);
  const head = Buffer.alloc(1000);
  head.write('II*\0\x08');
  head.writeUInt16LE(entries.length, 8);
  let free = 14 + 12 * entries.length;
  for (const [i, [tag, values]] of entries.entries()) {
    const at = 10 + 12 * i;
    head.writeUInt16LE(Number(tag), at);
    head.writeUInt16LE({ 1: 2, 2: 3, 4: 4, 8: 12 }[values.BYTES_PER_ELEMENT], at + 2);
    head.writeUInt32LE(values.length, at + 4);
    if (values.byteLength > 4) head.writeUInt32LE(free, at + 8);
    head.set(new Uint8Array(values.buffer), values.byteLength > 4 ? free : at + 8);
    free += values.byteLength;
  }
  return Buffer.concat([head, cells]);
}

/** Two streets and a far road, a square, a house, and a block round a courtyard. */
export const TOWN: Osm = {
  nodes: [
    [1, 10, 50],
    [2, 10.001, 50],
    [3, 10.002, 50],
    [4, 10.001, 50.001],
    [5, 11, 50],
    [6, 11.001, 50],
    [11, 10, 50.0002],
    [12, 10.0002, 50.0002],
    [13, 10.0002, 50.0004],
    [14, 10, 50.0004],
    [21, 10.002, 50.0002],
    [22, 10.0024, 50.0002],
    [23, 10.0024, 50.0006],
    [9_000_000_024, 10.002, 50.0006],
  ],
  ways: [
    [100, [1, 2, 3, 5], { highway: 'primary' }],
    [101, [2, 4, 77], { name: 'Lane', highway: 'service' }],
    [102, [5, 6], { highway: 'track' }],
    [103, [1, 2, 4, 1], { highway: 'pedestrian', area: 'yes' }],
    [104, [1, 4], { waterway: 'ditch' }],
    [110, [11, 12, 13, 14, 11], { building: 'house', 'addr:street': 'Müller & Co', 'addr:housenumber': '3' }],
    [120, [21, 22, 23], {}],
    [121, [21, 9_000_000_024, 23], {}],
  ],
  relations: [
    [
      200,
      [
        [104, 'inner'],
        [120, 'outer'],
        [121, 'outer'],
      ],
      { type: 'multipolygon', building: 'school', name: 'School' },
    ],
  ],
};

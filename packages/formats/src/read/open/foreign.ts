/** Formats that planners meet and Regraft does not read. Each is refused by its name, with the way out. */
import { InputError } from '@regraft/domain';

type Foreign = [sign: RegExp, what: string, fix: string];

const CONVERT = 'Convert it to GeoPackage or GeoJSON, for example with QGIS.';
const CAD = 'Open it in QGIS, set its coordinate system, and export the layers of the network as GeoPackage.';
const UNPACK = 'Unpack it first.';
const SOURCE = 'Give the table or the map layer that it was made from.';
const SAVE_AS = 'Open it, and save it as .xlsx or CSV.';
const TABLES = 'Export its nodes and its links as two CSV tables.';
const GRAPH = 'Save it as GraphML, for example with Gephi or NetworkX.';

/** By their first bytes, taken as Latin-1. */
const BY_START: Foreign[] = [
  [/^%PDF/, 'a PDF document', SOURCE],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', SOURCE],
  [/^[^ -~]\x8b\cH/, 'a gzip archive', UNPACK],
  [/^BZh\d1AY/, 'a bzip2 archive', UNPACK],
  [/^(7z\xbc\xaf|Rar!\cZ|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar)/s, 'a 7z, RAR, xz, Zstandard or tar archive', UNPACK],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'text in UTF-32', 'Save it as UTF-8.'],
  [/^(\s*999\r?\n.*\r?\n)*\s*0\r?\nSECTION\s|^AutoCAD Binary DXF/, 'a DXF drawing', CAD],
  [/^AC10\d\d\0/, 'a DWG drawing', `Save it as DXF. ${CAD}`],
  [/^(!table\s+!version|version\s+\d+\s+charset\s)/i, 'a MapInfo layer', CONVERT],
  [/^fgb\cCfgb/, 'a FlatGeobuf layer', CONVERT],
  [/^(PAR1\cU|ARROW1\0)/, 'a Parquet or Arrow table', 'Convert it to CSV or GeoPackage, for example with QGIS.'],
  [/^\0\cA\0\0Standard (Jet|ACE) DB/, 'an Access database', TABLES],
  [/^(\x89HDF|CDF[\cA\cB\cE])/, 'a NetCDF or HDF5 file', `${TABLES} Convert a raster to GeoTIFF.`],
  [/^ncols\s+\d+\s+nrows/i, 'an Esri ASCII raster', 'Convert it to GeoTIFF, for example with QGIS.'],
  [/^\s*(;.*\s+)*\[(TITLE|JUNCTIONS)\]/, 'an EPANET or SWMM model', 'Export it as GeoJSON, for example with WNTR.'],
  [/^\s*function mpc\s*=|^MATLAB \d\.\d MAT-file/, 'a MATPOWER case or another MATLAB file', TABLES],
  [/^\s*(strict\s+)?(di)?graph(\s+[\w"]+)?\s*\{/, 'a Graphviz graph', GRAPH],
  [/^\s*\*(vertices|network)\s/i, 'a Pajek graph', GRAPH],
  [
    /^\s*(<!doctype html|<html)/i,
    'a web page',
    'If it shows a table, open it in Excel and save it as .xlsx. If it was a download, fetch the raw file.',
  ],
  [/^version https:..git-lfs/, 'a Git LFS pointer to a file', 'Fetch the file itself (git lfs pull).'],
];

/** By the name of the root element and its namespace. */
const BY_ROOT: Foreign[] = [
  [/^gexf /, 'a GEXF graph', GRAPH],
  [/^RDF /, 'a CIM model or other RDF', TABLES],
  [/^Workbook /, 'an Excel 2003 XML workbook', SAVE_AS],
  [/^document .*opendocument/, 'a flat OpenDocument', SAVE_AS],
  [/^qgis /, 'a QGIS project or style', 'Give the files of its layers.'],
  [/^svg /, 'an SVG picture', SOURCE],
  [/^LandXML /, 'a LandXML file', TABLES],
  [/^(FeatureCollection|CityModel) |opengis/, 'a layer in the Geography Markup Language', CONVERT],
];

/** By the path of a file in a zip. */
const BY_ENTRY: Foreign[] = [
  [/\.gdbtable$/i, 'an Esri file geodatabase', CONVERT],
  [/^(word|ppt)\//, 'a Word or PowerPoint document', 'Copy its table into a workbook.'],
  [/^Index\/.*\.iwa$/, 'a Numbers workbook', SAVE_AS],
  [/\.qgs$/i, 'a QGIS project', 'Give the files of its layers.'],
  [/\.dxf$/i, 'an archive of DXF drawings', CAD],
  [/\.(tab|mif)$/i, 'an archive of MapInfo layers', CONVERT],
];

/** By the members of the outer object, each as `name=text`. */
const BY_MEMBER: Foreign[] = [
  [/^type=Topology$/, 'TopoJSON', CONVERT],
  [/^geometryType=/, 'Esri JSON', CONVERT],
  [/^osm3s=/, 'Overpass JSON', 'Fetch the same query as XML, or export it as GeoJSON.'],
  [/^_class=pandapowerNet$/, 'a pandapower network', 'Save it with to_excel.'],
  [/^adjacency=/, "a graph in NetworkX's adjacency form", 'Write it with node_link_data.'],
];

/** By the ending of the name, for files that nothing in their first bytes marks. */
const BY_NAME: Foreign[] = [
  [/\.dgn$/i, 'a MicroStation drawing', CAD],
  [/\.(gdbtable|gdbtablx|lyrx?|mxd|aprx)$/i, 'a part of an Esri geodatabase or project', CONVERT],
  [/\.(doc|ppt)$/i, 'a Word or PowerPoint document', 'Copy its table into a workbook.'],
  [/\.(pkl|pickle|gpickle|rds|rdata)$/i, 'an object saved by Python or R', TABLES],
];

const SIGNS = { start: BY_START, root: BY_ROOT, entry: BY_ENTRY, member: BY_MEMBER, name: BY_NAME };

/** Throws if one of the texts marks such a format. */
export function refuseForeign(file: string, by: keyof typeof SIGNS, texts: string[]): void {
  const [, what, fix] = SIGNS[by].find(([sign]) => texts.some((text) => sign.test(text))) ?? [];
  if (what) throw new InputError({ file, message: `This is ${what}, which Regraft does not read.`, fix });
}

/** Where a GeoTIFF lies. */
import type { Position } from '@regraft/domain';
import type { GeoTIFFImage } from 'geotiff';

const USER_DEFINED = 32_767;
const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const WGS84_RADIUS = 6_378_137;

export interface Placement {
  crs?: string;
  /** Of a cell's upper left corner. */
  positionOf(column: number, row: number): Position;
}

function crsOf(keys: Record<string, unknown>): string | undefined {
  const isGeographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  const code = Number(isGeographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey);
  if (code > 0 && code < USER_DEFINED) return `EPSG:${code}`;
  const written = /ESRI PE String = (.*\])/.exec(`${keys.PCSCitationGeoKey} ${keys.GeogCitationGeoKey}`)?.[1];
  const isWgs84 = isGeographic && (keys.GeogSemiMajorAxisGeoKey ?? WGS84_RADIUS) === WGS84_RADIUS;
  return written ?? (isWgs84 ? 'EPSG:4326' : undefined);
}

/** x = a × column + b × row + c, and y likewise with d, e and f. */
function matrixOf({ fileDirectory }: GeoTIFFImage): number[] | undefined {
  const matrix = fileDirectory.getValue('ModelTransformation');
  if (matrix) return [0, 1, 3, 4, 5, 7].map((at) => matrix[at]);
  const [tie, scale] = [fileDirectory.getValue('ModelTiepoint'), fileDirectory.getValue('ModelPixelScale')];
  return tie && scale && [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

/** Nothing for a plain picture. */
export function placementOf(image: GeoTIFFImage): Placement | undefined {
  const matrix = matrixOf(image);
  if (!matrix) return undefined;
  const [a, b, c, d, e, f] = matrix;
  const keys = image.getGeoKeys() ?? {};
  const crs = crsOf(keys);
  const shift = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  // The outer cells of a world map reach a little past the poles and the antimeridian.
  const clamp = (value: number, most: number, cell: number): number =>
    crs === 'EPSG:4326' && Math.abs(value) > most && Math.abs(value) < most + Math.abs(cell)
      ? Math.sign(value) * most
      : value;
  return {
    crs,
    positionOf: (column, row) => [
      clamp(a * (column - shift) + b * (row - shift) + c, 180, a),
      clamp(d * (column - shift) + e * (row - shift) + f, 90, e),
    ],
  };
}

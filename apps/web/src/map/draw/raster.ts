/**
 * Draws smooth lines and discs straight into pixels. A canvas takes microseconds to set up each stroke, which is far
 * more than the few pixels of a link on a crowded map are worth. All measures are in device pixels.
 */

/** `#rrggbb` as the low three bytes of a pixel, which a little-endian machine holds as red, green, blue, alpha. */
export function packColour(colour: string): number {
  const rgb = Number.parseInt(colour.slice(1, 7), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}

/** Lines up to this wide take the quick way, of two pixels a step. */
const HAIRLINE = 1.3;

/** u runs along the longer side of a line, rising, and v across it. Pixel centres are at whole numbers. */
interface Axes {
  uStride: number;
  vStride: number;
  uLimit: number;
  vLimit: number;
}

export class Raster {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8ClampedArray<ArrayBuffer>;
  private readonly pixels: Int32Array;
  private readonly level: Axes;
  private readonly upright: Axes;
  /** Those of the line being drawn. */
  private axes: Axes;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.bytes = new Uint8ClampedArray(4 * width * height);
    this.pixels = new Int32Array(this.bytes.buffer);
    this.level = { uStride: 1, vStride: width, uLimit: width - 1, vLimit: height - 1 };
    this.upright = { uStride: width, vStride: 1, uLimit: height - 1, vLimit: width - 1 };
    this.axes = this.level;
  }

  clear(): void {
    this.pixels.fill(0);
  }

  /** With round ends. */
  line(x0: number, y0: number, x1: number, y1: number, width: number, colour: number): void {
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    this.axes = steep ? this.upright : this.level;
    const forward = steep ? y0 <= y1 : x0 <= x1;
    const u = (steep ? (forward ? y0 : y1) : forward ? x0 : x1) - 0.5;
    const v = (steep ? (forward ? x0 : x1) : forward ? y0 : y1) - 0.5;
    const du = Math.abs(steep ? y1 - y0 : x1 - x0);
    const slope = du === 0 ? 0 : steep ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0);
    if (width <= HAIRLINE) this.hairline(u, v, du, slope, width, colour);
    else this.wideLine(u, v, du, slope, width, colour);
  }

  dot(x: number, y: number, colour: number): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    this.pixels[(y | 0) * this.width + (x | 0)] = (255 << 24) | colour;
  }

  disc(x: number, y: number, radius: number, colour: number): void {
    this.axes = this.level;
    if (radius < 0.8) this.hairline(x - 0.5, y - 0.5, 0, 0, 2 * radius, colour);
    else this.wideLine(x - 0.5, y - 0.5, 0, 0, 2 * radius, colour);
  }

  square(x: number, y: number, half: number, colour: number): void {
    const side = Math.max(1, Math.round(2 * half));
    const [left, top] = [Math.round(x - side / 2), Math.round(y - side / 2)];
    for (let row = 0; row < side; row++)
      for (let column = 0; column < side; column++) this.dot(left + column, top + row, colour);
  }

  /** Wu's method: each step shares its ink between the two pixels that the line passes between. */
  private hairline(u0: number, v0: number, du: number, slope: number, width: number, colour: number): void {
    const { uStride, vStride, uLimit, vLimit } = this.axes;
    const last = Math.min(uLimit, Math.floor(u0 + du + 0.5));
    const ink = 255 * width * (1 + 0.41 * slope * slope);
    for (let u = Math.max(0, Math.floor(u0 + 0.5)); u <= last; u++) {
      const v = v0 + (u - u0) * slope;
      if (v < 0 || v >= vLimit) continue;
      const row = v | 0;
      const at = u * uStride + row * vStride;
      this.blend(at, colour, (ink * (1 - v + row)) | 0);
      this.blend(at + vStride, colour, (ink * (v - row)) | 0);
    }
  }

  /** A pixel is covered by how far its centre lies inside the outline. */
  private wideLine(u0: number, v0: number, du: number, slope: number, width: number, colour: number): void {
    const { uStride, vStride, uLimit, vLimit } = this.axes;
    const reach = width / 2 + 0.5;
    const secant = Math.sqrt(1 + slope * slope);
    const cosine = 1 / secant;
    const length = du * secant;
    const last = Math.min(uLimit, Math.floor(u0 + du + reach));
    for (let u = Math.max(0, Math.ceil(u0 - reach)); u <= last; u++) {
      const middle = v0 + (u - u0) * slope;
      const lastV = Math.min(vLimit, Math.floor(middle + reach * secant));
      for (let v = Math.max(0, Math.ceil(middle - reach * secant)); v <= lastV; v++) {
        const across = (v - middle) * cosine;
        const along = (u - u0 + (v - v0) * slope) * cosine;
        const beyond = along < 0 ? along : along > length ? along - length : 0;
        const gap = beyond === 0 ? Math.abs(across) : Math.sqrt(across * across + beyond * beyond);
        this.blend(u * uStride + v * vStride, colour, (255 * (reach - gap)) | 0);
      }
    }
  }

  /** Lays the colour over a pixel. `alpha` counts from 0 to 255, and may pass either end. */
  private blend(at: number, colour: number, alpha: number): void {
    if (alpha <= 0) return;
    const below = this.pixels[at];
    if (alpha >= 255 || below === 0) {
      this.pixels[at] = (Math.min(alpha, 255) << 24) | colour;
      return;
    }
    const total = alpha + (((below >>> 24) * (256 - alpha)) >> 8);
    const share = ((alpha << 8) / total) | 0;
    // Red and blue lie a byte apart, so one product mixes both.
    const redBlue = (Math.imul(colour & 0xff00ff, share) + Math.imul(below & 0xff00ff, 256 - share)) >>> 8;
    const green = ((colour & 0xff00) * share + (below & 0xff00) * (256 - share)) >> 8;
    this.pixels[at] = (total << 24) | (redBlue & 0xff00ff) | (green & 0xff00);
  }
}

import { BaseDecoder } from 'geotiff';

const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/** TIFF's LZW. The library's own decoder follows a damaged code in a circle until the memory is gone. */
export class LzwDecoder extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight, bitsPerSample, planarConfiguration } = this.parameters;
    const bands = typeof bitsPerSample === 'number' ? [bitsPerSample] : Array.from(bitsPerSample);
    const cellBits = planarConfiguration === 2 ? bands[0] : bands.reduce((sum, bits) => sum + bits);
    const [input, room] = [new Uint8Array(buffer), Math.ceil((tileWidth * cellBits) / 8) * tileHeight];
    let output = new Uint8Array(Math.min(room, 4 * input.length + CODES));
    // Every code stands for a stretch of what has been written already.
    const [starts, lengths] = [new Uint32Array(CODES), new Uint32Array(CODES)];
    let [size, free, width, previous] = [0, FIRST_FREE, 9, 0];
    for (let bit = 0; bit + width <= 8 * input.length && size < room; ) {
      const at = Math.floor(bit / 8);
      const code =
        (((input[at] << 16) | (input[at + 1] << 8) | input[at + 2]) >> (24 - width - (bit % 8))) % (1 << width);
      bit += width;
      if (code === END) break;
      if (code === CLEAR) {
        [free, width, previous] = [FIRST_FREE, 9, 0];
        continue;
      }
      if (previous > 0 && free < CODES) {
        starts[free] = size - previous;
        lengths[free++] = previous + 1;
        if (free + 1 >= 1 << width && width < 12) width++;
      }
      if (code >= free) throw new Error('its compressed cells are garbled');
      previous = code < CLEAR ? 1 : lengths[code];
      if (size + previous > output.length) {
        const larger = new Uint8Array(2 * output.length + CODES);
        larger.set(output);
        output = larger;
      }
      if (code < CLEAR) output[size] = code;
      else for (let i = 0; i < previous; i++) output[size + i] = output[starts[code] + i];
      size += previous;
    }
    return output.buffer.slice(0, Math.min(size, room));
  }
}

import { applyEdit, createScenario } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawLinks } from '../../src/map/draw/links.ts';
import { packColour, Raster } from '../../src/map/draw/raster.ts';
import { partsToColour } from '../../src/map/draw/sites.ts';
import { PROJECTIONS } from '../../src/map/geometry/projection.ts';
import { shapeOf } from '../../src/map/geometry/shape.ts';
import { Visible } from '../../src/map/geometry/visible.ts';
import { carriedPaint, PENS, planPaint } from '../../src/map/paint.ts';

const pixel = (raster, x, y) => [...raster.bytes.subarray(4 * (y * raster.width + x)).subarray(0, 4)];

function gapToSegment(x, y, [x0, y0, x1, y1]) {
  const share = Math.max(
    0,
    Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1)),
  );
  return Math.hypot(x - x0 - share * (x1 - x0), y - y0 - share * (y1 - y0));
}

describe('the raster', () => {
  const end = fc.integer({ min: -100, max: 400 }).map((tenths) => tenths / 10);
  const segment = fc.tuple(end, end, end, end);

  it('covers each pixel by its distance from a line, also where the line leaves the picture', () => {
    fc.assert(
      fc.property(segment, fc.integer({ min: 2, max: 9 }), (ends, width) => {
        const raster = new Raster(30, 20);
        raster.line(...ends, width, 0);
        const errors = Array.from({ length: 600 }, (_, at) => {
          const cover = width / 2 + 0.5 - gapToSegment((at % 30) + 0.5, Math.floor(at / 30) + 0.5, ends);
          return Math.abs(raster.bytes[4 * at + 3] - 255 * Math.max(0, Math.min(1, cover)));
        });
        expect(Math.max(...errors)).toBeLessThan(1.5);
      }),
      { seed: 3 },
    );
  });

  it('draws a hairline with no gap and nothing astray', () => {
    fc.assert(
      fc.property(segment, (ends) => {
        const raster = new Raster(30, 20);
        raster.line(...ends, 1, 0);
        for (let at = 0; at < 600; at++) {
          const [x, y] = [at % 30, Math.floor(at / 30)];
          const gap = gapToSegment(x + 0.5, y + 0.5, ends);
          if (gap > 1.7) expect(raster.bytes[4 * at + 3]).toBe(0);
          if (gap < 0.25 && x % 29 > 0 && y % 19 > 0) expect(raster.bytes[4 * at + 3]).toBeGreaterThan(100);
        }
      }),
      { seed: 4, numRuns: 40 },
    );
  });

  it('mixes the edge of a line with the colour beneath', () => {
    const raster = new Raster(10, 10);
    raster.line(0, 5, 10, 5, 8, packColour('#ff0000'));
    raster.line(5, 0, 5, 10, 3, packColour('#0080ff'));
    expect([pixel(raster, 1, 5), pixel(raster, 5, 5)]).toEqual([
      [255, 0, 0, 255],
      [0, 128, 255, 255],
    ]);
    pixel(raster, 3, 5).forEach((byte, i) => {
      expect(Math.abs(byte - [128, 64, 128, 255][i])).toBeLessThan(3);
    });
  });
});

describe('a plan on the map', () => {
  const sites = ['A', 'B', 'C'].map((id, i) => ({ id, lon: 10 + 200 * i, lat: -10 }));
  const links = ['kept', 'dropped', 'added', 'unused', 'existing'].map((id) => ({
    id,
    from: 'A',
    to: 'B',
    existing: id === 'existing',
  }));
  const scenario = createScenario({ sites, links, settings: { coordinates: 'flat' } });
  const plan = { now: Uint8Array.of(1, 1, 0, 0, 0), later: Uint8Array.of(1, 0, 1, 0, 0) };
  const pensOf = ({ pens, penOf }) => [...penOf].map((place) => pens[place]);
  const { kept, dropped, added, candidate, existing, unplanned } = PENS;

  it('shows what is built now, what is in use later, or both', () => {
    expect(pensOf(planPaint(links, plan))).toEqual([kept, dropped, added, candidate, existing]);
    expect(pensOf(planPaint(links, plan, 'now'))).toEqual([kept, dropped, candidate, candidate, existing]);
    expect(pensOf(planPaint(links, plan, 'later'))).toEqual([kept, candidate, added, candidate, existing]);
  });

  it('stays on the same links while an edit waits for its new plan', () => {
    const edit = {
      links: { remove: ['kept'], update: [{ ...links[2], costNow: 1 }], add: [{ id: 'new', from: 'A', to: 'C' }] },
    };
    const edited = applyEdit(scenario, edit).scenario.links;
    expect(pensOf(carriedPaint(edited, links, plan, 'both'))).toEqual([dropped, added, candidate, existing, unplanned]);
  });

  it('reads without colour: kept links are solid, dropped ones dashed, added ones dotted', () => {
    const strokesOf = (pen) => {
      const view = { left: 0, top: 0, right: 220, bottom: 20 };
      const visible = new Visible();
      visible.update(shapeOf({ ...scenario, links: [links[0]] }), {
        projection: PROJECTIONS.flat,
        scale: 1,
        view,
        width: 220,
        height: 20,
      });
      const raster = new Raster(220, 20);
      drawLinks({ raster, ratio: 1 }, visible, { pens: [pen], penOf: Uint8Array.of(0) });
      return Array.from({ length: 220 }, (_, x) => (pixel(raster, x, 10)[3] > 128 ? '#' : ' '))
        .join('')
        .trim()
        .split(/ +/);
    };
    expect(strokesOf(kept)).toHaveLength(1);
    expect(strokesOf(dropped).length).toBeGreaterThan(10);
    expect(strokesOf(dropped)[3].length).toBeGreaterThan(2 * dropped.width);
    expect(strokesOf(added).length).toBeGreaterThan(20);
    expect(strokesOf(added)[3].length).toBeLessThan(added.width + 1);
  });

  it('colours the parts that no usable link joins', () => {
    const bridge = { id: 'bridge', from: 'B', to: 'C' };
    const partsWith = (more) => partsToColour(shapeOf({ ...scenario, links: [...links, more] }))?.partOf;
    expect(partsWith(bridge)).toBeUndefined();
    expect([...partsWith({ ...bridge, now: 'forbidden', later: 'forbidden' })]).toEqual([0, 0, 1]);
  });
});

import { formatCount, type PenaltyCurve, type PenaltyPoint } from '@regraft/domain';
import { type PointerEvent, type ReactElement, useRef, useState } from 'react';
import { formatCompact } from '../../../ui/format.ts';
import { type CurveScale, roundToDigits } from './presets.ts';

const WIDTH = 268;
const HEIGHT = 132;
const FRAME = { left: 42, right: WIDTH - 12, top: 10, bottom: HEIGHT - 22 };
/** So that the highest point can be dragged higher. */
const HEADROOM = 1.5;

interface CurvePlotProps {
  curve: PenaltyCurve;
  scale: CurveScale;
  onChange: (curve: PenaltyCurve) => void;
}

interface Extent {
  swaps: number;
  low: number;
  high: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

function pointsOf(curve: PenaltyCurve, { most }: CurveScale): PenaltyPoint[] {
  if ('points' in curve) return curve.points;
  return [0, most].map((swaps) => ({ swaps, cost: swaps * curve.perSwap }));
}

function extentOf(points: PenaltyPoint[], { most, price }: CurveScale): Extent {
  const costs = points.map(({ cost }) => cost);
  return {
    swaps: Math.max(most, points[points.length - 1].swaps),
    low: roundToDigits(Math.min(0, ...costs) * HEADROOM, 2),
    high: roundToDigits(Math.max((most * price) / 2, ...costs) * HEADROOM, 2),
  };
}

/** A point keeps to whole swaps, between its neighbours. */
function withPointAt(curve: PenaltyCurve, place: number, to: PenaltyPoint, extent: Extent): PenaltyCurve {
  if ('perSwap' in curve) return { perSwap: roundToDigits(to.cost / extent.swaps, 2) };
  const least = (curve.points[place - 1]?.swaps ?? -1) + 1;
  const most = (curve.points[place + 1]?.swaps ?? extent.swaps + 1) - 1;
  const moved = { swaps: clamp(Math.round(to.swaps), least, most), cost: roundToDigits(to.cost, 2) };
  return { points: curve.points.with(place, moved) };
}

/** The curve with points to drag. The table beside it does the same by keyboard. */
export function CurvePlot({ curve, scale, onChange }: CurvePlotProps): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  const [dragged, setDragged] = useState<PenaltyCurve>();
  const extent = extentOf(pointsOf(curve, scale), scale);
  const { left, right, top, bottom } = FRAME;
  const xOf = (swaps: number): number => left + (swaps / extent.swaps) * (right - left);
  const yOf = (cost: number): number => bottom - ((cost - extent.low) / (extent.high - extent.low)) * (bottom - top);
  const points = pointsOf(dragged ?? curve, scale);

  function drag(event: PointerEvent, place: number): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    const cost = extent.low + clamp((bottom - y) / (bottom - top), 0, 1) * (extent.high - extent.low);
    setDragged(withPointAt(curve, place, { swaps: ((x - left) / (right - left)) * extent.swaps, cost }, extent));
  }

  function drop(): void {
    if (dragged) onChange(dragged);
    setDragged(undefined);
  }

  const handles = [...points.keys()].slice('perSwap' in curve ? 1 : 0);
  return (
    <svg ref={svg} className="curve-plot" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img">
      <title>The penalty against the number of swaps. Drag a point to change it.</title>
      {[extent.low, (extent.low + extent.high) / 2, extent.high].map((cost) => (
        <g key={cost}>
          <line x1={left} x2={right} y1={yOf(cost)} y2={yOf(cost)} />
          <text x={left - 8} y={yOf(cost) + 4} textAnchor="end">
            {formatCompact(cost)}
          </text>
        </g>
      ))}
      <text x={left} y={HEIGHT - 3} textAnchor="middle">
        0
      </text>
      <text x={WIDTH} y={HEIGHT - 3} textAnchor="end">
        {formatCount(extent.swaps)} swaps
      </text>
      <polyline points={points.map(({ swaps, cost }) => `${xOf(swaps)},${yOf(cost)}`).join(' ')} />
      {handles.map((place) => (
        <g
          key={place}
          className="curve-handle"
          transform={`translate(${xOf(points[place].swaps)} ${yOf(points[place].cost)})`}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={(event) => drag(event, place)}
          onPointerUp={drop}
          onPointerCancel={() => setDragged(undefined)}
        >
          <circle r={12} />
          <circle r={4.5} />
        </g>
      ))}
    </svg>
  );
}

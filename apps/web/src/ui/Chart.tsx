import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react';
import uPlot from 'uplot';
import { CANVAS_FONT, COLOURS } from './colours.ts';
import { formatCompact } from './format.ts';

export type ChartOptions = Omit<uPlot.Options, 'width' | 'height'>;

interface ChartProps {
  /** A new object makes a new chart, so memoise it. */
  options: ChartOptions;
  data: uPlot.AlignedData;
  /** What the chart shows, for those who cannot see it. */
  label: string;
}

/** Steps for an axis that counts things, and so has no fractions. */
export const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);

/** Ticks are round numbers, so their labels stay short; but a large total may vary only in its last digits. */
const TICK_DIGITS = 12;

/** The width of an upright axis, from its longest label. */
export function fitLabels(_: uPlot, labels: string[] | null): number {
  return 20 + 7 * Math.max(4, ...(labels ?? []).map((label) => label.length));
}

export function chartAxis(axis: uPlot.Axis = {}): uPlot.Axis {
  return {
    stroke: COLOURS.inkSoft,
    font: CANVAS_FONT,
    labelFont: CANVAS_FONT,
    labelSize: 16,
    grid: { stroke: COLOURS.line, width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => formatCompact(tick, TICK_DIGITS)),
    ...axis,
  };
}

/** A uPlot chart that fills its box. */
export function Chart({ options, data, label }: ChartProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const currentData = useEffectEvent(() => data);

  useEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const chart = new uPlot({ legend: { show: false }, ...options, ...size() }, currentData(), element);
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [options]);

  useEffect(() => {
    if (plot.current?.data !== data) plot.current?.setData(data);
  }, [data]);

  return <div ref={box} className="chart" role="img" aria-label={label} />;
}

import { counted } from '@regraft/domain';
import { type CSSProperties, type PointerEvent, type ReactElement, useMemo, useState } from 'react';
import { createPortal } from 'react-dom';
import type uPlot from 'uplot';
import { setBudget } from '../../state/planning.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Chart, type ChartOptions, chartAxis, fitLabels, WHOLE_STEPS } from '../../ui/Chart.tsx';
import { COLOURS } from '../../ui/colours.ts';
import { formatMoney } from '../../ui/format.ts';
import type { FrontierSeries } from './frontier-series.ts';

export const SERIES_COLOURS = { cost: COLOURS.inkSoft, penalty: COLOURS.drop, sum: COLOURS.accent };

/** A mark nearer than this to the chart's right edge has its label on the left. Axes are included. */
const LABEL_ROOM = 300;

function chartOptions(hasPenalty: boolean, onDraw: (plot: uPlot) => void): ChartOptions {
  const line = (style: uPlot.Series): uPlot.Series => ({ width: 2, points: { show: false }, ...style });
  const series = hasPenalty
    ? [
        line({ stroke: SERIES_COLOURS.cost, width: 1.5 }),
        line({ stroke: SERIES_COLOURS.penalty, width: 1.5, dash: [5, 4], scale: 'penalty' }),
        line({ stroke: SERIES_COLOURS.sum }),
      ]
    : [line({ stroke: COLOURS.accent, fill: `${COLOURS.accent}14` })];
  series.push(line({ stroke: COLOURS.ordinary, width: 1.5, dash: [6, 4] }));
  const penaltyAxis = chartAxis({ scale: 'penalty', side: 1, size: fitLabels, space: 28, grid: { show: false } });
  return {
    padding: [18, hasPenalty ? 0 : 20, 0, 0],
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [
      chartAxis({ label: 'Swaps allowed later', incrs: WHOLE_STEPS, size: 22, gap: 6, grid: { show: false } }),
      chartAxis({ size: fitLabels, space: 28 }),
      ...(hasPenalty ? [penaltyAxis] : []),
    ],
    series: [{}, ...series],
    hooks: { draw: [onDraw] },
  };
}

interface MarksProps {
  plot: uPlot;
  series: FrontierSeries;
  knee: number;
  /** The total of the ordinary plan. */
  ordinary?: number;
}

/** Elements over the canvas, so that a step of the slider does not draw the chart again. */
function Marks({ plot, series, knee, ordinary }: MarksProps): ReactElement {
  const budget = useWorkspace((state) => state.budget);
  const [hovered, setHovered] = useState<number>();
  const { swaps, cost, sum } = series;
  const totalAt = (count: number): number | null => (sum ?? cost)[Math.min(count - swaps[0], swaps.length - 1)] ?? null;

  function mark(count: number, kind: string, text: string): ReactElement | null {
    const total = totalAt(count);
    if (total === null) return null;
    const left = plot.valToPos(count, 'x');
    const style = { left, '--top': `${plot.valToPos(total, 'y')}px` } as CSSProperties;
    return (
      <div className={`frontier-mark ${kind}`} data-flipped={left > plot.width - LABEL_ROOM} style={style}>
        <span>{text}</span>
      </div>
    );
  }

  function follow(event: PointerEvent): void {
    const count = swaps[plot.posToIdx(event.clientX - plot.over.getBoundingClientRect().left)];
    setHovered(count);
    // A stray click must not switch a penalty curve off.
    if (event.buttons === 1 && !sum) setBudget(count);
  }

  return (
    <div
      className="frontier-marks"
      data-clickable={!sum}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={follow}
      onPointerLeave={() => setHovered(undefined)}
    >
      {ordinary !== undefined && (
        <span className="frontier-ordinary" style={{ top: plot.valToPos(ordinary, 'y') + 2, color: COLOURS.ordinary }}>
          Ordinary plan: {formatMoney(ordinary)}
        </span>
      )}
      {!sum && mark(knee, 'knee', `${knee === swaps.at(-1) ? 'All' : '90%'} of what swapping can save`)}
      {mark(budget, 'chosen', `${sum ? 'Least sum: ' : ''}${counted(budget, 'swap')}`)}
      {hovered !== undefined &&
        mark(hovered, 'hovered', `${counted(hovered, 'swap')}: ${formatMoney(totalAt(hovered) ?? 0)}`)}
    </div>
  );
}

export function FrontierChart({ series, knee, ordinary }: Omit<MarksProps, 'plot'>): ReactElement {
  // A new object after every draw, since a draw may move the scales.
  const [drawn, setDrawn] = useState<{ plot: uPlot }>();
  const hasPenalty = series.sum !== undefined;
  const options = useMemo(() => chartOptions(hasPenalty, (plot) => setDrawn({ plot })), [hasPenalty]);
  const data = useMemo((): uPlot.AlignedData => {
    const { swaps, cost, penalty, sum } = series;
    const level = swaps.map(() => ordinary ?? null);
    return penalty && sum ? [swaps, cost, penalty, sum, level] : [swaps, cost, level];
  }, [series, ordinary]);
  return (
    <>
      <Chart
        options={options}
        data={data}
        label="The least total for each number of swaps, and that of the ordinary plan"
      />
      {drawn &&
        createPortal(<Marks plot={drawn.plot} series={series} knee={knee} ordinary={ordinary} />, drawn.plot.over)}
    </>
  );
}

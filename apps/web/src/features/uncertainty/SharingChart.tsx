import { amountToNumber } from '@regraft/domain';
import type { BackupRow } from '@regraft/planner';
import { type ReactElement, useMemo } from 'react';
import type uPlot from 'uplot';
import { Chart, type ChartOptions, chartAxis, WHOLE_STEPS } from '../../ui/Chart.tsx';
import { COLOURS } from '../../ui/colours.ts';
import { formatNumber } from '../../ui/format.ts';

interface SharingChartProps {
  rows: BackupRow[];
  chosen: number;
  /** Must keep its identity. */
  onChoose: (maxShared: number) => void;
}

function chartOptions(onChoose: (maxShared: number) => void): ChartOptions {
  function listen(plot: uPlot): void {
    plot.over.addEventListener('click', ({ clientX }) => {
      onChoose(plot.data[0][plot.posToIdx(clientX - plot.over.getBoundingClientRect().left)]);
    });
  }
  return {
    padding: [10, 14, 0, 0],
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false } },
    axes: [
      chartAxis({
        label: 'Shared links (click to choose)',
        incrs: WHOLE_STEPS,
        size: 22,
        gap: 6,
        grid: { show: false },
        values: (_, ticks) => ticks.map(formatNumber),
      }),
      chartAxis({ size: 56, space: 28 }),
    ],
    series: [
      {},
      { stroke: COLOURS.accent, fill: `${COLOURS.accent}14`, width: 2, points: { show: false } },
      { stroke: COLOURS.accent, points: { show: true, size: 10, fill: COLOURS.accent } },
    ],
    hooks: { init: [listen] },
  };
}

/** The least total against the links that may be shared. A click chooses a limit. */
export function SharingChart({ rows, chosen, onChoose }: SharingChartProps): ReactElement {
  const options = useMemo(() => chartOptions(onChoose), [onChoose]);
  const data = useMemo((): uPlot.AlignedData => {
    const totals = rows.map(({ total }) => amountToNumber(total));
    const marked = Math.min(chosen - rows[0].maxShared, rows.length - 1);
    return [
      rows.map(({ maxShared }) => maxShared),
      totals,
      totals.map((total, row) => (row === marked ? total : null)),
    ];
  }, [rows, chosen]);
  return <Chart options={options} data={data} label="The least total for each number of shared links" />;
}

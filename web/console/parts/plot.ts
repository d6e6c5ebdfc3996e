import UPlot from 'uplot';

export interface Drawing {
  labels: string[];
  /** One list a series, stacked from the first upwards. Floats, since they only place pixels. */
  heights: number[][];
  tick(value: number): string;
  /** Whether the axis may step by less than one. */
  hasFractions: boolean;
  onPoint(index: number | null): void;
}

const HEIGHT = 220;
const LABEL_WIDTH = 72;
const FONT = '12px system-ui, sans-serif';
const WHOLE_STEPS = Array.from({ length: 15 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

function stacked(heights: number[][]): number[][] {
  let floor: number[] = [];
  return heights.map((series) => {
    floor = series.map((height, index) => height + (floor[index] ?? 0));
    return floor;
  });
}

/** Draws stacked bars that follow the host's width and the colour scheme. Returns what removes them. */
export function drawBars(host: HTMLElement, { labels, heights, tick, hasFractions, onPoint }: Drawing): () => void {
  const colour = (name: string) => (): string => getComputedStyle(host).getPropertyValue(`--${name}`);
  const axis = { stroke: colour('muted'), font: FONT, ticks: { show: false } };
  const positions = labels.map((_, index) => index);
  const paths = UPlot.paths.bars?.({ size: [0.72, 56] });

  const options: UPlot.Options = {
    width: host.clientWidth,
    height: HEIGHT,
    padding: [10, 20, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? null)] },
    scales: {
      // Periods stand by their position, so the browser's time zone has no say.
      x: { time: false, range: [-0.5, labels.length - 0.5] },
      y: { range: (_plot, _least, most) => [0, most > 0 ? most * 1.08 : 1] },
    },
    axes: [
      {
        ...axis,
        size: 28,
        grid: { show: false },
        splits({ width }) {
          const step = Math.ceil(labels.length / Math.max(1, Math.floor((width - 60) / LABEL_WIDTH)));
          return positions.filter((position) => (labels.length - 1 - position) % step === 0);
        },
        values: (_plot, splits) => splits.map((position) => labels[position] ?? ''),
      },
      {
        ...axis,
        size: (_plot, values) => 16 + 7 * Math.max(2, ...(values ?? []).map(({ length }) => length)),
        space: 28,
        grid: { stroke: colour('line'), width: 1 },
        ...(hasFractions ? {} : { incrs: WHOLE_STEPS }),
        values: (_plot, splits) => splits.map(tick),
      },
    ],
    // The tallest is painted first, and each lower one over it.
    series: [
      {},
      ...heights
        .map((_, index) => ({ paths, width: 0, fill: colour(`series-${index}`), points: { show: false } }))
        .reverse(),
    ],
  };

  const plot = new UPlot(options, [positions, ...stacked(heights).reverse()], host);
  const resizes = new ResizeObserver(() => plot.setSize({ width: host.clientWidth, height: HEIGHT }));
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  const repaint = (): void => plot.redraw();
  resizes.observe(host);
  scheme.addEventListener('change', repaint);
  return () => {
    scheme.removeEventListener('change', repaint);
    resizes.disconnect();
    plot.destroy();
  };
}

import type { JSX } from 'preact';
import { seriesBy } from '../figures.ts';
import { compact, count, percent, share } from '../format.ts';
import { AMOUNTS, Chart, columnSeries } from '../parts/chart.tsx';
import { COST, HeadlineCost, UnpricedNote } from '../parts/cost.tsx';
import { OtherNote } from '../parts/other-note.tsx';
import { Panel } from '../parts/panel.tsx';
import { Tile, Tiles } from '../parts/tiles.tsx';
import { rangeOf, type ViewProps } from '../place.ts';
import type { Reports } from '../reports.ts';
import { useReport } from '../use-report.ts';
import { NO_ERRORS } from './errors.tsx';
import { NO_GUESTS } from './lifecycle.tsx';
import { NO_USAGE } from './usage.tsx';

function Headlines({ totals }: Reports['analytics/overview']): JSX.Element {
  const votes = totals.helpful + totals.not_helpful;
  return (
    <Tiles>
      <Tile
        label="Estimated cost"
        value={<HeadlineCost of={totals} />}
        hint={`${compact(totals.total_tokens)} tokens`}
      />
      <Tile label="Replies" value={count(totals.assistant_messages)} hint={`${count(totals.errors)} errors reported`} />
      <Tile
        label="Guest sessions"
        value={count(totals.guest_sessions)}
        hint={totals.conversion_rate !== null && `${percent(totals.conversion_rate)} saved to an account`}
      />
      <Tile label="Found helpful" value={share(totals.helpful, votes)} hint={`${count(votes)} votes`} />
    </Tiles>
  );
}

export function Overview({ place, go }: ViewProps): JSX.Element {
  const range = rangeOf(place);
  const overview = useReport('analytics/overview', range);
  const costs = useReport('analytics/costs', { ...range, granularity: place.granularity });
  const errors = useReport('analytics/errors/daily', range);
  return (
    <>
      {overview.data && <Headlines {...overview.data} />}
      <Panel title="Cost by model" report={costs} empty={NO_USAGE}>
        {({ items, totals }) => (
          <>
            <Chart
              label="Cost by model"
              place={place}
              measure={COST}
              series={seriesBy(items, 'model', (row) => row.total_tokens)}
            />
            <OtherNote names={items.map(({ model }) => model)} />
            <UnpricedNote of={totals} go={go} />
          </>
        )}
      </Panel>
      <div class="pair">
        <Panel title="Guest sessions" report={overview} empty={NO_GUESTS}>
          {({ items }) => (
            <Chart
              label="Guest sessions"
              place={place}
              measure={AMOUNTS}
              series={columnSeries(items, { Sessions: (row) => row.guest_sessions })}
            />
          )}
        </Panel>
        <Panel title="Errors" report={errors} empty={NO_ERRORS}>
          {({ items }) => (
            <Chart
              label="Errors"
              place={place}
              measure={AMOUNTS}
              series={columnSeries(items, { Errors: (row) => row.errors })}
            />
          )}
        </Panel>
      </div>
    </>
  );
}

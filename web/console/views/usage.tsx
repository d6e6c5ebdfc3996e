import type { JSX } from 'preact';
import { groupBy, type Series, seriesBy, sum } from '../figures.ts';
import { count } from '../format.ts';
import { Chart, total } from '../parts/chart.tsx';
import { COST, costText, HeadlineCost, UnpricedNote } from '../parts/cost.tsx';
import { OtherNote } from '../parts/other-note.tsx';
import { Panel } from '../parts/panel.tsx';
import { type Column, figure, Table } from '../parts/table.tsx';
import { Tile, Tiles } from '../parts/tiles.tsx';
import { rangeOf, type ViewProps } from '../place.ts';
import type { CostRow, Reports } from '../reports.ts';
import { useReport } from '../use-report.ts';

export const NO_USAGE =
  'No usage in this range. Widen it, or have your app report to POST /api/chat/anonymous. ' +
  'On a laptop, “lethe dev --sample” makes up a month.';

const SEGMENTS = { anonymous: 'Anonymous', account: 'Account' } as const;
const TOKENS = total((row: CostRow) => row.total_tokens);

type Model = [name: string, rows: CostRow[]];

const MODEL_COLUMNS: Column<Model>[] = [
  { title: 'Model', cell: ([name]) => name },
  figure('Replies', ([, rows]) => count(sum(rows, (row) => row.assistant_messages))),
  ...Object.entries(SEGMENTS).flatMap(([segment, title]) => {
    const own = ([, rows]: Model): CostRow[] => rows.filter((row) => row.segment === segment);
    return [
      figure(`${title} tokens`, (model: Model) => TOKENS.text(own(model))),
      figure(`${title} cost`, (model: Model) => costText(own(model))),
    ];
  }),
  figure('Total cost', ([, rows]) => costText(rows)),
];

function Headlines({ totals }: Reports['analytics/costs']): JSX.Element {
  const { anonymous, account } = totals;
  return (
    <Tiles>
      <Tile
        label="Estimated cost"
        value={<HeadlineCost of={totals} />}
        hint={`${count(totals.assistant_messages)} replies`}
      />
      <Tile label="Tokens" value={count(totals.total_tokens)} hint={`${count(totals.prompt_tokens)} in prompts`} />
      <Tile
        label="Anonymous"
        value={<HeadlineCost of={anonymous} />}
        hint={`${count(anonymous.total_tokens)} tokens`}
      />
      <Tile label="Account" value={<HeadlineCost of={account} />} hint={`${count(account.total_tokens)} tokens`} />
    </Tiles>
  );
}

function byModel(rows: CostRow[]): Series<CostRow>[] {
  return seriesBy(rows, 'model', (row) => row.total_tokens);
}

function bySegment(rows: CostRow[]): Series<CostRow>[] {
  return Object.entries(SEGMENTS).map(([segment, name]) => ({
    name,
    rows: rows.filter((row) => row.segment === segment),
  }));
}

const CHARTS = [
  { title: 'Cost by model', measure: COST, split: byModel },
  { title: 'Tokens by model', measure: TOKENS, split: byModel },
  { title: 'Cost, anonymous and account', measure: COST, split: bySegment },
  { title: 'Tokens, anonymous and account', measure: TOKENS, split: bySegment },
];

export function Usage({ place, go }: ViewProps): JSX.Element {
  const costs = useReport('analytics/costs', { ...rangeOf(place), granularity: place.granularity });
  return (
    <>
      {costs.data && <Headlines {...costs.data} />}
      {costs.data && <UnpricedNote of={costs.data.totals} go={go} />}
      {Boolean(costs.data?.items.length) && (
        <div class="pair">
          {CHARTS.map(({ title, measure, split }) => (
            <Panel key={title} title={title} report={costs} empty={NO_USAGE}>
              {({ items }) => <Chart label={title} place={place} measure={measure} series={split(items)} />}
            </Panel>
          ))}
        </div>
      )}
      <Panel title="Models" about="Exact to the last digit, at the prices of the time." report={costs} empty={NO_USAGE}>
        {({ items }) => {
          const models = [...groupBy(items, ({ model }) => model)];
          models.sort(([, one], [, other]) => TOKENS.height(other) - TOKENS.height(one));
          return (
            <>
              <Table label="Models" columns={MODEL_COLUMNS} rows={models} />
              <OtherNote names={models.map(([name]) => name)} />
            </>
          );
        }}
      </Panel>
    </>
  );
}

import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../format.ts';

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  /** Figures align to the right, and prose may wrap. */
  kind?: 'figure' | 'prose';
}

export function figure<Row>(title: string, cell: Column<Row>['cell']): Column<Row> {
  return { title, cell, kind: 'figure' };
}

interface TableProps<Row> {
  label: string;
  columns: Column<NoInfer<Row>>[];
  rows: readonly Row[];
}

const ROWS_AT_A_TIME = 500;

/** It scrolls inside its own frame, which therefore takes the keyboard's focus. */
export function Table<Row>({ label, columns, rows }: TableProps<Row>): JSX.Element {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: WCAG 2.1.1 wants a scrolling region to be focusable */}
      <section class="table" aria-label={`${label}: table`} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ title, kind }, index) => (
                <th key={index} scope="col" class={kind}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, position) => (
              <tr key={position}>
                {columns.map(({ cell, kind }, index) => (
                  <td key={index} class={kind}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {rows.length > shown && (
        <p class="actions muted">
          The first {count(shown)} of {count(rows.length)} rows.
          <button type="button" class="small" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}

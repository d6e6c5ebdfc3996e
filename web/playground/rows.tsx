import type { JSX } from 'preact';
import { keyOf, type Row } from './local.ts';

function nameOf({ item: { pk, sk } }: Row): string {
  if (pk.startsWith('account#')) return 'link to the account';
  return pk.startsWith('files#') ? 'marker for files' : sk.replace(/#0*(\d+)$/, ' $1').replace(/#.*/, '');
}

interface RowsProps {
  rows: Row[];
  /** After an erasure: the keys that the database still has. */
  remaining?: Set<string>;
}

export function Rows({ rows, remaining }: RowsProps): JSX.Element {
  if (rows.length === 0) return <p class="text muted">Nothing yet.</p>;
  return (
    <ul class="rows">
      {rows.map((row, index) => {
        const isGone = remaining?.has(keyOf(row)) === false;
        const ciphertext = row.item.sealed ?? row.item.wrapped_key;
        return (
          <li key={keyOf(row)} class={isGone ? 'gone' : undefined} style={{ animationDelay: `${index * 120}ms` }}>
            <details>
              <summary>
                <b>{nameOf(row)}</b> <span class="muted">in {row.table}</span>{' '}
                {remaining && <span class="badge warning">{isGone ? 'gone' : 'being purged'}</span>}
              </summary>
              <pre>{JSON.stringify(row.item, null, 1)}</pre>
            </details>
            {typeof ciphertext === 'string' && <code>{ciphertext}</code>}
          </li>
        );
      })}
    </ul>
  );
}

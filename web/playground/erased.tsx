import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Aftermath } from './chat.ts';
import { keyOf } from './local.ts';
import { Rows } from './rows.tsx';
import { Stage } from './stage.tsx';

function Facts({ of }: { of: object }): JSX.Element {
  return (
    <dl class="facts">
      {Object.entries(of).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{typeof value === 'string' ? value : JSON.stringify(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

interface ErasedProps extends Aftermath {
  hasAnalytics: boolean;
  onRestart(): void;
}

export function Erased(props: ErasedProps): JSX.Element {
  const { receipt, erasure, rows, remaining, snapshots, hasAnalytics, onRestart } = props;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const gone = rows.filter((row) => !remaining.has(keyOf(row))).length;

  return (
    <>
      <div class="top">
        <h1 ref={heading} tabIndex={-1}>
          The conversation is erased
        </h1>
        <button type="button" class="primary" onClick={onRestart}>
          Start again
        </button>
      </div>
      <div class="stages">
        <Stage title="The rows" about={`${gone} of ${rows.length} are gone. The key went first, with the head.`}>
          <Rows rows={rows} remaining={remaining} />
        </Stage>
        <Stage title="The receipt" about="Whoever holds it can check on the erasure. It names no session.">
          {receipt ? <Facts of={{ receipt, ...erasure }} /> : <p class="text">None: the session was gone already.</p>}
        </Stage>
        <Stage title="The snapshot" about="All that is left: counts and days, under a random id.">
          {snapshots.map(({ item: { pk, sk, ...snapshot } }) => (
            <Facts key={pk + sk} of={snapshot} />
          ))}
          {snapshots.length === 0 && <p class="text">{hasAnalytics ? 'None.' : 'None: you declined analytics.'}</p>}
        </Stage>
      </div>
    </>
  );
}

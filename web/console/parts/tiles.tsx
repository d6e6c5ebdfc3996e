import type { ComponentChildren, JSX } from 'preact';
import { percent } from '../format.ts';

interface TileProps {
  label: string;
  value: ComponentChildren;
  hint?: ComponentChildren;
}

export function Tile({ label, value, hint }: TileProps): JSX.Element {
  return (
    <div class="card tile">
      <dt>{label}</dt>
      <dd class="value">{value}</dd>
      {hint && <dd class="muted">{hint}</dd>}
    </div>
  );
}

export function Tiles({ children }: { children: ComponentChildren }): JSX.Element {
  return <dl class="tiles">{children}</dl>;
}

export function Share({ of }: { of: number }): JSX.Element {
  return (
    <span class="share">
      <span class="track">
        <span style={{ width: `${of * 100}%` }} />
      </span>
      {percent(of)}
    </span>
  );
}

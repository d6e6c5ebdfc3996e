import type { JSX } from 'preact';
import { OTHER } from '../reports.ts';

export function OtherNote({ names }: { names: readonly string[] }): JSX.Element | null {
  if (!names.includes(OTHER)) return null;
  return (
    <p class="muted">
      “other” stands for names that Lethe did not keep: they could have held personal data, were too long, or came after
      the day’s limit of names.
    </p>
  );
}

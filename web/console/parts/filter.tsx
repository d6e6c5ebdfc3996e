import type { JSX } from 'preact';

interface FilterProps {
  label: string;
  /** The name of the empty choice, if there is one. */
  any?: string;
  value: string;
  options: readonly string[];
  onChange(value: string): void;
}

export function Filter({ label, any, value, options, onChange }: FilterProps): JSX.Element {
  // A link may name a value that this range lacks.
  const choices = [...new Set([...options, value])].filter(Boolean);
  return (
    <label class="filter">
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {any && <option value="">{any}</option>}
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    </label>
  );
}

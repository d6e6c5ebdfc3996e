import type { ComponentChildren, JSX } from 'preact';
import { linkTo, type Move, type ViewProps } from '../place.ts';

interface LinkProps extends Pick<ViewProps, 'go'> {
  to: Move;
  isCurrent?: boolean;
  children: ComponentChildren;
}

export function Link({ to, go, isCurrent, children }: LinkProps): JSX.Element {
  function follow(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  }

  return (
    <a href={linkTo(to)} aria-current={isCurrent ? 'page' : undefined} onClick={follow}>
      {children}
    </a>
  );
}

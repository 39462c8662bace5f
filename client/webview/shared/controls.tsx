import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

/** A codicon. Without a label it is decoration, and screen readers pass over it. */
export function Icon({ name, label, tone }: { name: string; label?: string; tone?: string }): VNode {
  const classes = `codicon codicon-${name} ${tone ?? ''}`;
  return label ? (
    <span class={classes} role="img" aria-label={label} title={label} />
  ) : (
    <span class={classes} aria-hidden="true" />
  );
}

interface ButtonProps {
  icon?: string;
  secondary?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

export function Button({ icon, secondary, onClick, children }: ButtonProps): VNode {
  return (
    <button type="button" class={secondary ? 'button secondary' : 'button'} onClick={onClick}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface IconButtonProps {
  icon: string;
  label: string;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, disabled, onClick }: IconButtonProps): VNode {
  return (
    <button type="button" class="tool" title={label} aria-label={label} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

export function Tag({ tone, hint, children }: { tone?: string; hint?: string; children: string }): VNode {
  return (
    <span class={`tag ${tone ?? ''}`} title={hint}>
      {children}
    </span>
  );
}

export function Notice({ icon, tone, children }: { icon: string; tone?: string; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone ?? ''}`}>
      <Icon name={icon} />
      <div>{children}</div>
    </div>
  );
}

interface EmptyStateProps {
  icon: string;
  title: string;
  text: string;
  /** Buttons. */
  children?: ComponentChildren;
}

export function EmptyState({ icon, title, text, children }: EmptyStateProps): VNode {
  return (
    <div class="empty-state">
      <Icon name={icon} />
      <h2>{title}</h2>
      <p>{text}</p>
      {children}
    </div>
  );
}

const pageSize = 100;

/** A list of any length that stays quick: it shows the first hundred, and more on demand. */
export function LongList<T>({ items, children }: { items: readonly T[]; children: (item: T) => VNode }): VNode {
  const [limit, setLimit] = useState(pageSize);
  const left = items.length - limit;
  const showMore = (event: Event) => {
    // The button moves far down or goes, so the focus stays with the last row before it.
    (event.currentTarget as HTMLElement).parentElement?.previousElementSibling?.querySelector('button')?.focus();
    setLimit(limit * 2);
  };
  return (
    <ul>
      {items.slice(0, limit).map((item, index) => (
        <li key={index}>{children(item)}</li>
      ))}
      {left > 0 && (
        <li key="more">
          <button type="button" class="row link" onClick={showMore}>
            <Icon name="unfold" />
            Show {Math.min(left, limit).toLocaleString('en')} more
            <span class="muted">{left.toLocaleString('en')} not shown</span>
          </button>
        </li>
      )}
    </ul>
  );
}

import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'plain' | 'quiet' | 'danger';
  icon?: LucideIcon;
  small?: boolean;
}

export function Button({ variant, icon: Icon, small, className, children, ...rest }: ButtonProps): ReactElement {
  const classes = ['button', variant, small && 'small', className].filter(Boolean).join(' ');
  return (
    <button type="button" className={classes} {...rest}>
      {Icon && <Icon size={small ? 14 : 16} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  pressed?: boolean;
}

export function IconButton({ label, pressed, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Button
      variant="quiet"
      className={`icon-only ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      {...rest}
    />
  );
}

import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { Button } from './Button';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon: LucideIcon;
}

export function IconButton({ label, icon: Icon, className = '', ...rest }: Props): ReactNode {
  return (
    <Button look={`icon small ${className}`} aria-label={label} title={label} {...rest}>
      <Icon />
    </Button>
  );
}

import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from './Button';

const FEEDBACK_MS = 2500;

interface Props {
  text: string;
  label: string;
  look: string;
  type?: 'button' | 'submit';
}

export function CopyButton({ text, label, look, type = 'button' }: Props): ReactNode {
  const [outcome, setOutcome] = useState<'Copied' | 'Copy it by hand'>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      setOutcome('Copy it by hand');
    }
    setTimeout(() => setOutcome(undefined), FEEDBACK_MS);
  }
  return (
    <Button look={look} type={type} onClick={() => void copy()}>
      {outcome === 'Copied' ? <Check /> : <Copy />}
      <span aria-live="polite">{outcome ?? label}</span>
    </Button>
  );
}

'use client';

import { Check, Copy } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { Button } from './button';
import { toast } from './toast';

type CopyButtonProps = Omit<ComponentProps<typeof Button>, 'children'> & {
  text: string | (() => string);
  label?: string;
};

export function CopyButton({ text, label = 'Copy', icon = Copy, ...props }: CopyButtonProps) {
  const [copied, setCopied] = useState(false);
  async function copy() {
    try {
      await navigator.clipboard.writeText(typeof text === 'string' ? text : text());
      setCopied(true);
      setTimeout(setCopied, 1500, false);
    } catch {
      toast.error('The browser did not allow copying. Select the text and copy it by hand.');
    }
  }
  return (
    <Button size="sm" icon={copied ? Check : icon} onClick={copy} aria-live="polite" {...props}>
      {copied ? 'Copied' : label}
    </Button>
  );
}

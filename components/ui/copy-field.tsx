"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "./button";
import { Input } from "./inputs";
import { toast } from "./toast";

interface CopyProps {
  value: string;
  onCopied?: () => void;
}

export function CopyButton({
  value,
  onCopied,
  onRefused,
}: CopyProps & { onRefused?: () => void }): ReactNode {
  const [copied, setCopied] = useState(false);

  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
      onCopied?.();
    } catch {
      onRefused?.();
      toast.error("The browser refused the clipboard. Copy the text by hand.");
    }
  }

  return (
    <Button icon={copied ? Check : Copy} onClick={copy} aria-live="polite">
      {copied ? "Copied" : "Copy"}
    </Button>
  );
}

export function CopyField({ label, value, onCopied }: CopyProps & { label: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <div className="flex gap-2">
      <Input
        ref={input}
        readOnly
        aria-label={label}
        value={value}
        onFocus={(event) => event.target.select()}
        onCopy={({ currentTarget: { selectionStart, selectionEnd } }) =>
          selectionStart === 0 && selectionEnd === value.length && onCopied?.()
        }
        className="font-mono text-xs"
      />
      <CopyButton value={value} onCopied={onCopied} onRefused={() => input.current?.select()} />
    </div>
  );
}

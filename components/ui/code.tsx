import type { ReactNode } from "react";

export function Code({ children }: { children: ReactNode }): ReactNode {
  return (
    <code className="wrap-anywhere rounded bg-ink/6 px-1 py-px font-mono text-[0.92em]">{children}</code>
  );
}

/** Text from a machine, such as a server's answer. It wraps, so there is nothing to scroll. */
export function CodeBlock({ children }: { children: string }): ReactNode {
  return (
    <pre className="wrap-anywhere whitespace-pre-wrap rounded-lg border bg-sunken p-3 font-mono text-xs">
      {children}
    </pre>
  );
}

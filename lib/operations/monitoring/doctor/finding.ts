export const checks = ["settings", "database", "key", "url", "tls", "mail", "clock"] as const;

export interface Finding {
  check: (typeof checks)[number];
  /** `skipped`: it depends on something that is bad. */
  status: "ok" | "warning" | "bad" | "skipped";
  /** What was found and, unless all is well, what to do. */
  message: string;
}

export function findingsOf(check: Finding["check"]): Record<Finding["status"], (message: string) => Finding> {
  const as = (status: Finding["status"]) => (message: string) => ({ check, status, message });
  return { ok: as("ok"), warning: as("warning"), bad: as("bad"), skipped: as("skipped") };
}

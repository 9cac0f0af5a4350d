"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { createQueryClient } from "@/components/api/query-client";
import { Toasts } from "@/components/ui/toast";
import { UnsavedGuard } from "@/components/ui/unsaved/unsaved-guard";

// Zod tries `eval` unless told not to, which the Content-Security-Policy reports. It reads this global when it
// loads; importing it here to call `z.config` would put it into every page.
if (typeof window !== "undefined") Object.assign(window, { __zod_globalConfig: { jitless: true } });

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  return (
    <QueryClientProvider client={client}>
      {children}
      <UnsavedGuard />
      <Toasts />
    </QueryClientProvider>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAskedAction } from "@/components/ui/url-state";

interface UntestedProps {
  /** The connection that was just saved. Otherwise this is about the default one. */
  saved: string | undefined;
  onTest: (name: string) => void;
}

export function UntestedNotice({ saved, onTest }: UntestedProps): ReactNode {
  const { data = [] } = useQuery({
    queryKey: ["connections"],
    queryFn: () => allPages((query) => call(api["mail-connections"].$get, { query })),
  });
  const unproven = data.filter(({ status }) => status !== "working");
  const connection = unproven.find(({ name }) => name === saved) ?? unproven.find((one) => one.default);
  useAskedAction("test", connection !== undefined, () => connection && onTest(connection.name));
  if (!connection) return null;
  const { name, status } = connection;
  return (
    <Notice
      tone={status === "failed" ? "warning" : "info"}
      action={
        <Button size="small" icon={Send} onClick={() => onTest(name)}>
          Send a test
        </Button>
      }
    >
      {status === "failed"
        ? `The last attempt through ${name} failed. A test shows the server's answer.`
        : `No mail has gone through ${name} with these settings yet.`}
    </Notice>
  );
}

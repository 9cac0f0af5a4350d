import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert, Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { hasCode } from "@/components/api/problem";
import { Button } from "./button";
import { EmptyState } from "./empty-state";

const widths = ["w-2/5", "w-3/5", "w-1/3", "w-1/2"];

export function Skeleton(): ReactNode {
  return (
    <div role="status" aria-busy aria-label="Loading" className="space-y-5 p-4 motion-safe:animate-pulse">
      {widths.map((width) => (
        <div key={width} className={`h-3.5 rounded bg-hover ${width}`} />
      ))}
    </div>
  );
}

export function LoadFailure({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  if (hasCode(error, "not_found", "permission_denied")) {
    const missing = hasCode(error, "not_found");
    return (
      <EmptyState icon={missing ? SearchX : Lock} title={missing ? "Not found" : "Not open to you"}>
        {error.message}
      </EmptyState>
    );
  }
  const action = <Button onClick={() => retry()}>Try again</Button>;
  return (
    <EmptyState icon={CloudAlert} title="This could not be loaded" action={action}>
      {error.message}
    </EmptyState>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Data that has loaded stays when a refresh fails, so a half-filled form is never taken away. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <LoadFailure error={query.error} retry={query.refetch} /> : <Skeleton />;
}

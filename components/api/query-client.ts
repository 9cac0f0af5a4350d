import { QueryCache, QueryClient } from "@tanstack/react-query";
import { hasUnsaved } from "@/components/ui/unsaved/registry";

/**
 * What a page has shown is kept, so that it shows at once the next time while it is read again. If that reading fails,
 * the old answer goes: the record may be deleted, or no longer green. Only a half-filled form keeps it.
 */
function createQueryCache(): QueryCache {
  const fromEarlierVisit = new WeakSet<object>();
  const cache = new QueryCache({
    onSuccess: (_data, query) => fromEarlierVisit.delete(query),
    onError(_error, query): void {
      if (fromEarlierVisit.has(query) && !hasUnsaved()) query.setState({ data: undefined });
    },
  });
  cache.subscribe(({ type, query }) => {
    if (type === "observerRemoved" && query.getObserversCount() === 0) fromEarlierVisit.add(query);
  });
  return cache;
}

export function createQueryClient(): QueryClient {
  return new QueryClient({
    queryCache: createQueryCache(),
    defaultOptions: {
      // The portal may be on this very machine, so the browser's idea of being offline says nothing.
      queries: { retry: false, networkMode: "always", gcTime: Number.POSITIVE_INFINITY },
      mutations: { networkMode: "always" },
    },
  });
}

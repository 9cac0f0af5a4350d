"use client";

import { useQuery } from "@tanstack/react-query";
import { api, call } from "@/components/api/client";

/** The signed-in person's address: undefined while it loads, and empty if they have none. */
export function useOwnAddress(): string | undefined {
  const { data, isPending } = useQuery({ queryKey: ["profile"], queryFn: () => call(api.me.profile.$get) });
  return isPending ? undefined : (data?.email ?? "");
}

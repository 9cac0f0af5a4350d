"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, useContext } from "react";
import { api, call } from "@/components/api/client";
import { accentProperties } from "@/lib/core/branding/accent";
import { logoPath, noBranding, organisationOf } from "@/lib/core/branding/branding";
import type { Branding } from "@/lib/core/branding/schema";

export interface Look {
  /** The organisation's name, or else "Keystead". */
  name: string;
  logoAddress: string | undefined;
}

function lookOf(branding: Branding): Look {
  return { name: organisationOf(branding), logoAddress: branding.logo ? logoPath(branding.logo) : undefined };
}

/** A preview gives its own value. */
export const LookContext = createContext(lookOf(noBranding));

export function useBranding(): Look {
  return useContext(LookContext);
}

export const brandingQuery = { queryKey: ["branding"], queryFn: () => call(api.branding.$get) };

/** Starts with what the server rendered, and follows each change that is saved in this tab. */
export function BrandingProvider({ first, children }: { first: Branding; children: ReactNode }): ReactNode {
  const { data } = useQuery({ ...brandingQuery, initialData: first, staleTime: Number.POSITIVE_INFINITY });
  const look = lookOf(data);
  const properties = data.accent ? Object.entries(accentProperties(data.accent)) : [];
  return (
    <LookContext value={look}>
      <link rel="icon" href={look.logoAddress ?? "/icon.svg"} />
      {properties.length > 0 && (
        <style>{`:root{${properties.map((pair) => pair.join(":")).join(";")}}`}</style>
      )}
      {children}
    </LookContext>
  );
}
